using Dent.Metric;
using Dent.Sampling;

namespace Dent.Cli.Views;

/// <summary>
/// An estimated risk in one sentence: on the worst hazard or, without any, on the likeliest detector or the first
/// measure. It sets the two systems side by side, and never says that one is worse.
/// </summary>
internal sealed class EstimateHeadline(EstimateAnswer answer)
{
    private readonly SystemEstimate subject = answer.Result.Subject;
    private readonly SystemEstimate honest = answer.Result.Honest;
    private readonly string span = RiskWords.Span(answer.Horizon);
    private readonly string confidence = $"{EstimateNumbers.Percent(answer.Sampling.Confidence)} confidence";

    /// <summary>Runs can show that a hazard comes about, but not that it cannot.</summary>
    public Verdict Verdict => subject.Hazards.Any(IsSeen) ? Verdict.Vulnerable : Verdict.Unknown;

    public string Sentence
    {
        get
        {
            var opening = RiskWords.Opening(answer.System, answer.Attack);
            var (claim, comparison) = Claims();
            return answer.Attack is null
                ? $"{opening}, {claim}."
                : $"{opening}, {claim}; in the honest {RiskWords.Clipped(answer.System)} {comparison}.";
        }
    }

    private static bool IsSeen(EventEstimate each) => each.FirstSlot is not null;

    private static EventEstimate Named(IEnumerable<EventEstimate> events, string name) =>
        events.First(each => each.Name == name);

    private static string Overlap(Estimate one, Estimate other) =>
        one.Low <= other.High && other.Low <= one.High ? ", and these intervals do not tell the two apart" : "";

    private static string Beside(Estimate inHonest, Estimate chance) =>
        inHonest == chance && EstimateNumbers.IsBound(chance)
            ? $"also {EstimateNumbers.Chance(inHonest)}"
            : EstimateNumbers.Chance(inHonest) + Overlap(inHonest, chance);

    /// <summary>What is said of the system in question, and the end of a clause on the honest one.</summary>
    private (string Claim, string Comparison) Claims()
    {
        if (subject.WorstBeside(honest) is { } hazard)
        {
            return IsSeen(hazard) ? OnSeenHazard(hazard) : OnUnseenHazards();
        }

        if (subject.Detectors.MaxBy(each => each.Chance.Value) is { } detector)
        {
            return (
                ChanceThat($"{RiskWords.Clipped(detector.Name)} raises an alarm", detector.Chance),
                $"it is {Beside(Named(honest.Detectors, detector.Name).Chance, detector.Chance)}");
        }

        var (measure, inHonest) = (subject.Measures[0], honest.Measures[0].Total);
        var level = EstimateNumbers.HasInterval(measure.Total) ? $" with {confidence}" : "";
        return (
            $"the mean total of {RiskWords.Clipped(measure.Name)}{span} is estimated to be "
                + $"{EstimateNumbers.Mean(measure.Total)}{level}",
            $"it is {EstimateNumbers.Mean(inHonest)}{Overlap(inHonest, measure.Total)}");
    }

    private (string, string) OnSeenHazard(EventEstimate hazard)
    {
        var (comes, inHonest) = ($"{RiskWords.Hazard(hazard.Name)} comes", Named(honest.Hazards, hazard.Name));
        var unwarned = hazard.Unwarned!.Value;
        if (unwarned.Value == 0)
        {
            return (
                $"{ChanceThat(comes, hazard.Chance)}, and the chance that it comes before any alarm to be "
                    + EstimateNumbers.Chance(unwarned),
                $"the first chance is {Beside(inHonest.Chance, hazard.Chance)}");
        }

        return (
            ChanceThat(answer.HasDetectors ? $"{comes} before any alarm" : comes, unwarned),
            $"it is {Beside(inHonest.Unwarned!.Value, unwarned)}");
    }

    private (string, string) OnUnseenHazards()
    {
        // No run showed any of them, so the bound for one holds for all together.
        var bound = subject.Hazards[0].Chance;
        var which = subject.Hazards is [var only] ? RiskWords.Hazard(only.Name) : "any of the hazards";
        var likeliest = honest.Hazards.MaxBy(hazard => hazard.Chance.Value)!;
        var isOther = IsSeen(likeliest) && subject.Hazards.Count > 1;
        var what = isOther ? $"the chance of {RiskWords.Hazard(likeliest.Name)}" : "it";
        return (ChanceThat($"{which} comes", bound), $"{what} is {Beside(likeliest.Chance, bound)}");
    }

    private string ChanceThat(string happening, Estimate chance)
    {
        var runs = answer.Result.Runs;
        var seen = Numbers.Count(chance.Value == 0 ? 0 : runs);
        var evidence = EstimateNumbers.IsBound(chance) ? $" (seen in {seen} of {EstimateWords.Runs(runs)})" : "";
        return $"the chance that {happening}{span} is estimated to be {EstimateNumbers.Chance(chance)} "
            + $"with {confidence}{evidence}";
    }
}
