using Dent.Analysis.Estimating;
using Dent.Control;

namespace Dent.Cli.Views;

/// <summary>What is said around estimates, so that none passes for an exact value or for a worst case.</summary>
internal static class EstimateWords
{
    public const string OneChooser =
        "The runs draw the inputs evenly, and settle at random whatever else the model leaves open. So what is "
        + "estimated is one chooser's value, which lies within the exact range for --inputs random. The worst case "
        + "may be worse.";

    /// <summary>The same, where there is room for one line only.</summary>
    public const string NoWorstCase = "Inputs and open choices are random, so this is no worst case.";

    public const string EachOnItsOwn =
        "Each interval holds on its own, not all together, and that of a mean is approximate.";

    public static string Runs(int count) => $"{Numbers.Count(count)} run{(count == 1 ? "" : "s")}";

    /// <summary>As in "1,000 runs of each system, with seed 7".</summary>
    public static string Origin(SamplingOptions sampling, int made, bool isAttacked) =>
        $"{Runs(made)}{(isAttacked ? " of each system" : "")}, with seed {sampling.Seed}";

    /// <summary>The question, as a list of facts.</summary>
    public static List<(string, string)> Facts(EstimateAnswer answer)
    {
        var isAttacked = answer.Attack is not null;
        var asked = RiskWords.Facts(answer.Options.Horizon, drawsInputs: true, answer.Options.Delivery, isAttacked);
        return [.. Facts(answer.Sampling, answer.Result.Runs, isAttacked), .. asked];
    }

    public static List<(string, string)> Facts(SamplingOptions sampling, int made, bool isAttacked)
    {
        var shared = isAttacked ? " of each system, which share their random numbers" : "";
        return
        [
            ("Runs", $"{Numbers.Count(made)}{shared}"),
            ("Seed", $"{sampling.Seed}"),
            ("Confidence", EstimateNumbers.Percent(sampling.Confidence)),
        ];
    }

    /// <summary>How to read the table, a paragraph each.</summary>
    public static string[] Notes(EstimateAnswer answer) => [string.Join(' ', OnTheTable(answer)), OneChooser];

    /// <summary>What a limit stopped, and what to do about it.</summary>
    public static string AfterLimit(EstimateAnswer answer, Stop stop) =>
        $"{TerminalText.Safe(stop.Reason.TrimEnd('.'))}. The estimates and their intervals rest on the "
        + $"{Runs(answer.Result.Runs)} made so far, of {Numbers.Count(answer.Sampling.Runs)}. "
        + LimitAdvice.ForRuns;

    private static IEnumerable<string> OnTheTable(EstimateAnswer answer)
    {
        yield return "An estimate has its confidence interval in brackets, or is given as one end of that.";
        yield return EachOnItsOwn;
        var systems = answer.Systems.Select(each => each.Estimate).ToList();
        var seen = systems.SelectMany(system => system.Events).Where(each => each.FirstSlot is not null).ToList();
        if (seen.Count > 0 || answer.Result.Honest.Measures.Count > 0)
        {
            yield return "Other runs may go beyond what was seen.";
        }

        if (answer.HasDetectors && seen.Exists(each => each.Unwarned is not null))
        {
            yield return RiskWords.LateAlarm;
        }

        if (answer.Attack is not null && answer.Result.Honest.Detectors.Any(each => each.FirstSlot is not null))
        {
            yield return RiskWords.FalseAlarm;
        }

        if (seen.Exists(each => each.Chance.Value < 1))
        {
            yield return RiskWords.CappedMean;
        }
    }
}
