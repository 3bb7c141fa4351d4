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

        host.Output.Flush();
        Tell(failed, "The model has an error");
        Tell(stopped, "A limit stopped the analysis");
        var claim = $"{table.Cells.By} is above --max-{table.Cells.By} {most?.ToLiteral()}";
        Tell(undecided, $"The rows do not show whether the {claim}");
        if (table.Cells is RiskCells && undecided > stopped)
        {
            host.Error.Write("A risk is too near to the threshold for a decimal to tell. A sweep with --exact can.\n");
        }

        Tell(above, $"The {claim}");
        return above > 0 ? ExitCode.ThresholdExceeded
            : failed > 0 ? ExitCode.BadInput
            : (most is null ? stopped : undecided) > 0 ? ExitCode.LimitReached
            : ExitCode.Finished;

        void Tell(int count, string what) => host.Error.Write(count == 0 ? "" : $"{what} at {Numbers.Count(count)} of {Numbers.Count(all)} point{(all == 1 ? "" : "s")}.\n");
    }
}
