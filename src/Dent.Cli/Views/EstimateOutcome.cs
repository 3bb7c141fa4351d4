using Dent.Cli.Hosting;
using Dent.Numerics;

namespace Dent.Cli.Views;

/// <summary>The exit code of an estimate, and its last words. <c>--max-risk</c> judges whole intervals.</summary>
internal static class EstimateOutcome
{
    public static ExitCode Judge(Host host, EstimateAnswer answer, Rational? threshold)
    {
        if (threshold is not { } most)
        {
            return answer.Result.Stop is null ? ExitCode.Finished : ExitCode.LimitReached;
        }

        // The ends count as the decimals that the JSON and a sweep have for them, so that all three agree.
        var worst = answer.Result.Subject.Hazards.MaxBy(hazard => hazard.Unwarned!.Value.Value)!;
        var risk = worst.Unwarned!.Value;
        if (Rational.ShortestFor(risk.High) <= most)
        {
            return ExitCode.Finished;
        }

        var isAbove = Rational.ShortestFor(risk.Low) > most;
        var flag = $"--max-risk {most.ToLiteral()}";
        var level = EstimateNumbers.Percent(answer.Sampling.Confidence);
        var interval = $"{level} confidence interval for {RiskWords.Hazard(worst.Name)}";
        host.Output.Flush();
        TextLayout.WriteParagraph(host.Error, isAbove
            ? $"The estimated risk is above {flag}, and so is the whole {interval}."
            : $"The runs do not show whether the risk is above {flag}, which lies within the {interval}. "
                + Remedy(most));
        return isAbove ? ExitCode.ThresholdExceeded : ExitCode.LimitReached;
    }

    /// <summary>What to do when an interval contains the threshold.</summary>
    public static string Remedy(Rational threshold) => threshold.IsZero
        ? "No number of runs can show that a risk is 0."
        : "More runs would settle it, unless the risk is just that.";
}
