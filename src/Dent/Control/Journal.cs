using System.Diagnostics;

namespace Dent.Control;

/// <summary>Where an analysis says how far it has come, and what each of its stages cost.</summary>
internal sealed class Journal(IProgress<AnalysisProgress>? progress = null)
{
    // Redrawing a progress line is too slow to do on every report.
    private const int ReportMilliseconds = 50;

    private readonly List<StageStatistics> statistics = [];
    private long nextReport;

    public IReadOnlyList<StageStatistics> Statistics => statistics;

    /// <summary>Passes on a count, unless it has just passed on another.</summary>
    public void Report(string stage, long count, string unit)
    {
        if (progress is not null && Environment.TickCount64 >= nextReport)
        {
            nextReport = Environment.TickCount64 + ReportMilliseconds;
            progress.Report(new AnalysisProgress(stage, count, unit));
        }
    }

    /// <summary>Notes the end of a stage that began at a <see cref="Stopwatch"/> timestamp.</summary>
    public void Record(string stage, long since, params (string Unit, long Count)[] counts) =>
        Record(stage, Stopwatch.GetElapsedTime(since), counts);

    /// <summary>Notes the end of a stage that took this long.</summary>
    public void Record(string stage, TimeSpan time, params (string Unit, long Count)[] counts)
    {
        lock (statistics)
        {
            statistics.Add(new StageStatistics(stage, counts, time, GC.GetTotalMemory(forceFullCollection: false)));
        }
    }
}
