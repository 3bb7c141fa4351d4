using System.Globalization;
using System.Text.RegularExpressions;
using Dent.Analysis;
using Dent.Analysis.Bounding;
using Dent.Analysis.Reasons;
using Dent.Metric;
using Dent.Semantics.Reduction;
using Dent.Semantics.Rules;
using Dent.Tests.Generators;
using Dent.Tests.Reference;
using Dent.Tests.Semantics;

namespace Dent.Tests.Analysis.Reasons;

/// <summary>Each claim is held against the unreduced reference, and none that it shows may be missing.</summary>
public partial class RandomReasonTests
{
    private const int MostStates = 500;

    // Stands for all time. The models are so small that whatever can happen has happened by then.
    private const int ManySlots = 24;

    private readonly HashSet<string> seen = [];

    public static TheoryData<Delivery, int?> Questions => new()
    {
        { Delivery.Offered, null }, { Delivery.Offered, 2 }, { Delivery.Forced, null }, { Delivery.Forced, 3 },
    };

    [Theory]
    [MemberData(nameof(Questions))]
    public void EachReasonIsWhatTheReferenceShows(Delivery delivery, int? horizon)
    {
        var options = new AnalysisOptions { Delivery = delivery, Horizon = horizon, Threads = 1 };
        RandomModelTests.ForModels(200, RandomModels.Fragile, model =>
        {
            if (Reference(model, options) is var (honest, attacked))
            {
                var (system, attack) = (model.ChooseSystem("Sys"), model.ChooseAttack("Attack"));
                var bound = BoundAnalysis.Run(model.Bound, system, attack, options, null, default).Bound;
                foreach (var measurement in new[] { ImpactTests.Impact(model, "Sys", "Attack", options), bound })
                {
                    CheckBreach(measurement, honest);
                    CheckReason(measurement, honest, attacked);
                }
            }
        });

        string[] kinds = ["HonestDeadlock", "NeverActs", "UnobservedChange", "NoObservedChange", "breaks", "can break"];
        Assert.Empty(kinds.Except(seen));
    }

    [Theory]
    [MemberData(nameof(Questions))]
    public void PartsNoteAllThatTheAttackDoesAndTheSearchNoMore(Delivery delivery, int? horizon)
    {
        var options = new AnalysisOptions { Delivery = delivery, Horizon = horizon };
        RandomModelTests.ForModels(100, InParts, model =>
        {
            var network = Spaces.NetworkOf(model, delivery).WithRelevantPhysics();
            if (Clusters.Of(network) is { } clusters && Composer.TryBuild(network, clusters, horizon) is { } composed
                && Reference(model, options) is var (_, attacked))
            {
                var acts = attacked.Exists(slot => slot.AttackActs);
                Assert.True(!acts || composed.Involvement.HasFlag(Involvement.Acts));
                var confirmed = AttackInvolvement.Of(network, [composed], isExact: false, horizon);
                Assert.Equal(acts, confirmed.HasFlag(Involvement.Acts));
                seen.Add(acts ? "acts" : "never acts");
            }
        });

        Assert.Equal(["acts", "never acts"], seen.Order());
    }

    private static RandomModel InParts(int seed) =>
        seed % 2 == 0 ? RandomModels.Network(seed) : RandomModels.RacesApart(seed);

    private static (List<ReferenceSlot> Honest, List<ReferenceSlot> Attacked)? Reference(
        Model model, AnalysisOptions options)
    {
        List<ReferenceSlot>? Slots(string? attack) => ReferenceSemantics.Slots(
            model.Bound,
            model.ChooseSystem("Sys").Definition,
            attack is null ? null : model.ChooseAttack(attack).Definition,
            options.Delivery,
            options.Horizon ?? ManySlots,
            MostStates);

        return Slots("Attack") is { } attacked && Slots(null) is { } honest ? (honest, attacked) : null;
    }

    /// <summary>The slot by which every run is deadlocked, or 0 if there is none.</summary>
    private static int DeadBy(List<ReferenceSlot> slots) => slots.FindIndex(slot => !slot.CanEnd) + 1;

    [GeneratedRegex(@"slot (\d+) can end with (.+ = .+), which")]
    private static partial Regex Change();

    private void CheckBreach(Measurement measurement, List<ReferenceSlot> honest)
    {
        var (first, last) = (honest.FindIndex(slot => slot.CanBreak) + 1, DeadBy(honest));
        var expected = first == 0 ? null
            : last == 0 ? $"with no attack, Sys can break an invariant, first in slot {first}"
            : last == first ? $"with no attack, Sys breaks an invariant in slot {first}"
            : $"with no attack, Sys breaks an invariant in every run, in one of slots {first}..{last}";
        Assert.Equal(expected, measurement.Warnings.SingleOrDefault(warning => warning.Code == "D509")?.Message);
        seen.Add(first == 0 ? "holds" : last == 0 ? "can break" : "breaks");
    }

    private void CheckReason(Measurement measurement, List<ReferenceSlot> honest, List<ReferenceSlot> attacked)
    {
        Assert.Equal(measurement.Verdict == Verdict.Tolerant, measurement.Reason is not null);
        if (measurement.Reason is not { Kind: not (ReasonKind.CannotInteract or ReasonKind.ShowsNothing) } reason)
        {
            return;
        }

        seen.Add(reason.Kind.ToString());
        var acts = attacked.Exists(slot => slot.AttackActs);
        Assert.Equal(acts, reason.Kind is ReasonKind.UnobservedChange or ReasonKind.NoObservedChange);
        var changes = attacked.Zip(honest, (under, without) => under.EndValues.Except(without.EndValues)).ToList();
        Assert.Equal(changes.Exists(values => values.Any()), reason.Kind == ReasonKind.UnobservedChange);
        if (reason.Kind == ReasonKind.UnobservedChange)
        {
            var claim = Change().Match(reason.Sentence).Groups;
            Assert.Contains(claim[2].Value, changes[int.Parse(claim[1].Value, CultureInfo.InvariantCulture) - 1]);
        }
        else if (reason.Kind == ReasonKind.HonestDeadlock)
        {
            Assert.Contains($"deadlocked by slot {DeadBy(honest)},", reason.Sentence);
        }
        else if (reason.Kind == ReasonKind.NeverActs)
        {
            var onlyWaits = reason.Sentence.Contains("only waits") || reason.Sentence.Contains("begins only after");
            Assert.Equal(attacked.Exists(slot => slot.AttackIsReady), !onlyWaits);
        }
    }
}
