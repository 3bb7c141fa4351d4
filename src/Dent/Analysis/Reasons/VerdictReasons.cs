using Dent.Analysis.Explaining;
using Dent.Binding;
using Dent.Metric;
using Dent.Semantics;
using Dent.Semantics.Rules;
using Dent.Text;

namespace Dent.Analysis.Reasons;

/// <summary>
/// Adds to an impact or a bound what only running the model shows: that the honest system breaks an invariant, and why
/// an attack is tolerated. Each claim is proven, and a search that is cut short claims nothing.
/// </summary>
/// <param name="network">The honest and the attacked system.</param>
/// <param name="system">The system, for its name.</param>
/// <param name="horizon">The last slot that counts.</param>
/// <param name="spaces">What the verdict rests on: the network, or parts that hold all of the attack.</param>
/// <param name="isWhole">Whether that is the network itself.</param>
internal sealed class VerdictReasons(
    Network network, ProcessExpression system, int? horizon, IReadOnlyList<GrowingSpace> spaces, bool isWhole)
{
    private Network Sliced => field ??= network.Slice is null ? network.WithRelevantPhysics() : network;

    /// <summary>For a measurement of the network's own space, which has its <see cref="Caveats"/> already.</summary>
    public static Measurement AddTo(
        Measurement measurement, GrowingSpace space, ProcessExpression system, int? horizon) =>
        new VerdictReasons(space.Network, system, horizon, new[] { space }, isWhole: true).AddTo(measurement);

    /// <summary>The measurement must have its <see cref="Caveats"/> already.</summary>
    public Measurement AddTo(Measurement measurement) =>
        measurement.Verdict == Verdict.Tolerant || network.Tables.Model.Invariants.Count > 0
            ? WithFindings(measurement)
            : measurement;

    private Measurement WithFindings(Measurement measurement)
    {
        List<Diagnostic> warnings = [.. measurement.Warnings];
        var breach = HonestBreach.Find(network, isWhole ? spaces[0].Exploration : null, horizon);
        if (breach is not null)
        {
            warnings.Add(ReasonWords.Breach(system.Text, breach));
        }

        var reason = measurement.Verdict == Verdict.Tolerant ? Caveats.ReasonAmong(warnings) ?? Find(breach) : null;
        var isToldAlready = reason?.Kind == ReasonKind.NeverActs && Caveats.HasOutOfReach(warnings);
        if (reason?.Remark is { Severity: Severity.Warning } remark && !isToldAlready && !warnings.Contains(remark))
        {
            warnings.Add(remark);
        }

        return measurement with { Warnings = warnings, Reason = reason };
    }

    private ToleranceReason Find(HonestBreach? breach)
    {
        var quietSlots = network.QuietSlots;
        var waitsThroughout = (horizon is { } last && quietSlots >= last)
            || (breach?.LastSlot is { } lastAlive && quietSlots >= lastAlive);
        var isExact = isWhole && spaces[0].Exploration?.Known is { IsComplete: true };
        var involvement = waitsThroughout
            ? Involvement.None
            : AttackInvolvement.Of(network, spaces.Select(space => space.Known), isExact, horizon);
        if (involvement.HasFlag(Involvement.Acts))
        {
            var change = Search.Try(network, "unobserved change", () => PlantChangeSearch.Find(Sliced, horizon));
            return change is null ? ReasonWords.NoObservedChange(horizon) : ReasonWords.UnobservedChange(change);
        }

        return breach?.LastSlot is { } deadBy && MayGoOnUntil(deadBy) ? ReasonWords.DeadlockedFirst(deadBy)
            : horizon is { } judged && quietSlots >= judged ? ReasonWords.BeginsTooLate(judged)
            : involvement == Involvement.None ? ReasonWords.MomentNeverComes(horizon)
            : ReasonWords.NeverMeets(network, horizon);
    }

    /// <summary>A deadlock is not why an attack fails if the attack is over by then.</summary>
    private bool MayGoOnUntil(int slot) => network.QuietSlots + 1 >= slot
        || !(Search.Try(network, "attack's slots", () => AttackActivity.Of(network))?.LastSlot < slot);
}
