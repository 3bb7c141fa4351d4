using Dent.Analysis.Explaining;
using Dent.Metric;
using Dent.Text;

namespace Dent.Cli.Views;

/// <summary>
/// One line of one side of a run, with the line of the model that it comes from. The attack's steps are marked.
/// </summary>
internal readonly record struct RunLine(string Text, int? SourceLine = null, bool IsMarked = false);

/// <summary>
/// An explanation in words, for the terminal and the report alike. The text is not yet escaped for either.
/// </summary>
internal static class ExplanationWords
{
    private const int MostValues = 12;
    private const int StepsAtEachEnd = 10;

    public static string Title(Witness? run) =>
        run?.Shares.Count > 1 ? "The likeliest run of the largest kind" : "The likeliest run";

    public static string WhyNoRun(Measurement impact) =>
        impact.Verdict == Verdict.Tolerant
            ? "No run tells the two systems apart, so there is none to show."
            : "A run can be shown only once the analysis has finished.";

    /// <summary>What the run shows, as headed sentences.</summary>
    public static IEnumerable<(string Heading, string Text)> Findings(Explanation explanation, Witness run)
    {
        var mismatch = run.Mismatch;
        var (actor, other) = mismatch.ByAttacked ? ("attacked", "honest") : ("honest", "attacked");
        yield return (
            "Mismatch",
            $"In slot {mismatch.Slot} the {actor} system {mismatch.Action}, and the {other} one {mismatch.Instead}.");
        yield return ("Probability", Share(run));
        yield return ("Harm", (mismatch.HarmsIntegrity, mismatch.HarmsAvailability) switch
        {
            (true, false) => "Integrity: the attacked system does what the honest one does not.",
            (false, _) => "Availability: the attacked system fails to do what the honest one does.",
            _ => "Integrity and availability: "
                + "the attacked system does what the honest one does not, and fails to do what it does.",
        });
        yield return ("Timing", Timing(explanation));
        yield return ("Deadlock", run.Slots[^1].Attacked.Breach is null
            ? DeadlockWords.Of(run.Deadlock)
            : $"The attacked run ends in deadlock, in slot {run.Deadlock.EarliestSlot}.");
    }

    /// <summary>Both columns of a slot. Neither is empty, and the second does not repeat the first.</summary>
    public static (List<RunLine> Honest, List<RunLine> Attacked) Sides(RunSlot slot, SourceText model, bool showsAll)
    {
        var honest = Lines(slot.Honest, model, showsAll);
        var attacked = Lines(slot.Attacked, model, showsAll);
        if (attacked.Count > 0 && honest.SequenceEqual(attacked))
        {
            return (honest, [new("the same")]);
        }

        List<RunLine> nothing = [new("nothing happens")];
        return (honest.Count == 0 ? nothing : honest, attacked.Count == 0 ? nothing : attacked);
    }

    /// <summary>The world, the events and the observations of one side in one slot.</summary>
    public static List<RunLine> Lines(SlotSide side, SourceText model, bool showsAll) =>
    [
        .. Values("world", [.. side.Inputs, .. side.State]),
        .. Steps(side, model, showsAll),
        .. Values("observed", side.Observed),
        .. side.Breach is { } breach ? [new RunLine($"deadlock: {breach}")] : Array.Empty<RunLine>(),
    ];

    /// <summary>Null for a step written in a flag or in the library.</summary>
    public static int? LineOf(RunEvent step, SourceText model) =>
        step.Place is { } place && place.Source == model ? place.Line : null;

    private static string Share(Witness run)
    {
        var isWholeShare = run.Shares[0].Share.Exact == run.Probability;
        var isOnlyKind = run.Shares.Count == 1;
        var rest = (isWholeShare, isOnlyKind) switch
        {
            (true, true) => "That is the whole impact.",
            (true, false) => "That is all of its kind.",
            (false, true) => "Other runs make up the rest of the impact.",
            (false, false) => "Other runs make up the rest of its kind.",
        };
        return $"{Numbers.Short(run.Probability)}. {rest}";
    }

    private static string Timing(Explanation explanation)
    {
        var shows = $"The attack first shows in slot {explanation.Impact.Window?.From}";
        return explanation switch
        {
            { StealthSlots: { } lead, Activity.LastSlot: var last } =>
                $"{shows}, {lead} slot{(lead == 1 ? "" : "s")} after the last in which it can act, slot {last}.",
            { Activity: null } => $"{shows}. It has too many states of its own to tell when it ends.",
            { Activity.LastSlot: { } last } => $"{shows}, and can act until slot {last}.",
            _ => $"{shows}, and has no last slot.",
        };
    }

    /// <summary>The first and the last steps of a slot that has very many.</summary>
    private static IEnumerable<RunLine> Steps(SlotSide side, SourceText model, bool showsAll)
    {
        var lines = side.Events.Select(step => new RunLine(step.Text, LineOf(step, model), step.InvolvesAttack));
        var hidden = side.Events.Count - (2 * StepsAtEachEnd);
        if (showsAll || hidden <= 1)
        {
            return lines;
        }

        var gap = new RunLine($"… {Numbers.Count(hidden)} more steps …");
        return [.. lines.Take(StepsAtEachEnd), gap, .. lines.TakeLast(StepsAtEachEnd)];
    }

    private static RunLine[] Values(string heading, IReadOnlyList<(string Name, string Value)> values)
    {
        if (values.Count == 0)
        {
            return [];
        }

        var listed = string.Join(", ", values.Take(MostValues).Select(entry => $"{entry.Name}={entry.Value}"));
        var more = values.Count > MostValues ? $" and {values.Count - MostValues} more" : "";
        return [new($"{heading}: {listed}{more}")];
    }
}
