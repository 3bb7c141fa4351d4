using Dent.Analysis.Sweeps;
using Dent.Cli.Hosting;
using Dent.Cli.Views;
using Dent.Numerics;

namespace Dent.Cli.Sweeps;

/// <summary>A sweep's exit code and its last words.</summary>
internal static class SweepOutcome
{
    // Only the rows count, so that a resumed or merged sweep ends as one that ran in one go.
    public static ExitCode Judge(Host host, SweepTable table, Rational? most)
    {
        var (all, failed, stopped, above, undecided) = (0, 0, 0, 0, 0);
        foreach (var row in table.Rows)
        {
            var exceeds = most is null || row.Status == PointStatus.Error
                ? false
                : row.ExceedsIn(table.Identity, most.Value);
            all++;
            failed += row.Status == PointStatus.Error ? 1 : 0;
            stopped += row.Status == PointStatus.Limit ? 1 : 0;
            above += exceeds == true ? 1 : 0;
            undecided += exceeds is null ? 1 : 0;
        }

        host.Report(table.ReasonSummaries);
        var areEstimates = table.Cells is RiskCells { AreEstimates: true };
        if (areEstimates)
        {
            TextLayout.WriteParagraph(host.Error, Origin(table));
        }

        Tell(failed, "The model has an error");
        Tell(stopped, "A limit stopped the analysis");
        var isAbove = $"is above --max-{table.Cells.By} {most?.ToLiteral()}";
        Tell(undecided, $"The rows do not show whether the {table.Cells.By} {isAbove}");
        if (table.Cells is RiskCells && undecided > stopped)
        {
            host.Error.WriteLine(areEstimates
                ? $"A confidence interval contains the threshold. {EstimateOutcome.Remedy(most!.Value)}"
                : "A risk is too near to the threshold for a decimal to tell. A sweep with --exact can.");
        }

        var judged = areEstimates ? "estimated risk, with its whole confidence interval," : table.Cells.By;
        Tell(above, $"The {judged} {isAbove}");
        if (above > 0)
        {
            return ExitCode.ThresholdExceeded;
        }

        if (failed > 0)
        {
            return ExitCode.BadInput;
        }

        // With a threshold, a limit matters only where it leaves the comparison open.
        var unanswered = most is null ? stopped : undecided;
        return unanswered > 0 ? ExitCode.LimitReached : ExitCode.Finished;

        void Tell(int count, string what)
        {
            if (count != 0)
            {
                var points = all == 1 ? "point" : "points";
                host.Error.Write($"{what} at {Numbers.Count(count)} of {Numbers.Count(all)} {points}.\n");
            }
        }
    }

    /// <summary>The CSV has no room to say what its estimates are of.</summary>
    private static string Origin(SweepTable table)
    {
        var runs = table.Identity?.Risk?.Sampling is { } sampling
            ? $"{EstimateWords.Runs(sampling.Runs)} at each point, with seed {sampling.Seed} and "
                + $"{EstimateNumbers.Percent(sampling.Confidence)} confidence intervals"
            : "random runs";
        return $"The numbers are estimates from {runs}. {EstimateWords.NoWorstCase}";
    }
}
