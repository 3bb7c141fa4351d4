using System.Diagnostics;
using System.Globalization;
using Dent.Control;

namespace Dent.Cli.Views;

/// <summary>The table of <c>--stats</c>.</summary>
internal static class StatisticsView
{
    public static void Write(TextWriter writer, IReadOnlyList<StageStatistics> stages)
    {
        List<string[]> rows = [["Stage", "Time", "Heap", "Size"]];
        foreach (var stage in stages)
        {
            var size = string.Join(", ", stage.Counts.Select(count => $"{Numbers.Count(count.Count)} {count.Unit}"));
            var time = string.Create(CultureInfo.InvariantCulture, $"{stage.Time.TotalSeconds:F3} s");
            rows.Add([stage.Stage, time, Megabytes(stage.HeapBytes), size]);
        }

        TextLayout.WriteTable(writer, rows, rightAligned: [1, 2]);

        // Some systems do not keep the peak, and report 0.
        using var process = Process.GetCurrentProcess();
        writer.WriteLine($"Peak memory: {Megabytes(Math.Max(process.PeakWorkingSet64, process.WorkingSet64))}");
    }

    private static string Megabytes(long bytes) =>
        string.Create(CultureInfo.InvariantCulture, $"{bytes / (double)(1 << 20):N1} MB");
}
