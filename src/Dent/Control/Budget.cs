using System.Diagnostics;
using System.Globalization;
using System.Runtime.ExceptionServices;

namespace Dent.Control;

/// <summary>What one analysis may spend, and where it reports. Every stage takes one and checks it often.</summary>
internal sealed class Budget
{
    public const int DefaultMaxStates = 20_000_000;

    /// <summary>How the reason for a stop on memory begins.</summary>
    public const string MemoryLimitWords = "the memory limit of";

    // Reading the heap's size and redrawing a progress line are too slow to do on every check.
    private const int SlowCheckMilliseconds = 50;

    // Growing an array briefly needs the old and the new one, so stop well short of the machine's memory.
    private const double UsableShareOfMemory = 0.6;

    private readonly long started = Stopwatch.GetTimestamp();
    private readonly List<StageStatistics> statistics = [];
    private long nextSlowCheck = Environment.TickCount64 + SlowCheckMilliseconds;
    private long nextReport;

    // Threads at work besides the first. Loops inside loops share them, and take up those that others have finished with.
    private int helpersAtWork;

    public int MaxStates { get; init; } = DefaultMaxStates;

    public TimeSpan? Timeout { get; init; }

    public int Threads { get; init; } = Environment.ProcessorCount;

    public IProgress<AnalysisProgress>? Progress { get; init; }

    public CancellationToken Cancellation { get; init; }

    /// <summary>How many threads besides this one have nothing to do at the moment.</summary>
    public int IdleThreads => Threads - 1 - Volatile.Read(ref helpersAtWork);

    public IReadOnlyList<StageStatistics> Statistics => statistics;

    /// <summary>Throws if the analysis was cancelled or is out of time or memory. Cheap, and safe on any thread.</summary>
    public void Check()
    {
        Cancellation.ThrowIfCancellationRequested();
        var now = Environment.TickCount64;
        if (now < nextSlowCheck)
        {
            return;
        }

        if (Timeout is { } timeout && Stopwatch.GetElapsedTime(started) > timeout)
        {
            throw new LimitReachedException(LimitKind.Time, string.Create(CultureInfo.InvariantCulture, $"the time limit of {timeout.TotalSeconds} s was reached"));
        }

        var usable = (long)(GC.GetGCMemoryInfo().TotalAvailableMemoryBytes * UsableShareOfMemory);
        if (GC.GetTotalMemory(forceFullCollection: false) > usable && GC.GetTotalMemory(forceFullCollection: true) > usable * 0.8)
        {
            throw new LimitReachedException(LimitKind.Memory, $"{MemoryLimitWords} {usable >> 20} MB was reached");
        }

        nextSlowCheck = now + SlowCheckMilliseconds;
    }

    /// <summary>Does <see cref="Check"/>, and now and then reports progress.</summary>
    public void Report(string stage, long count, string unit)
    {
        Check();
        if (Progress is not null && Environment.TickCount64 >= nextReport)
        {
            nextReport = Environment.TickCount64 + SlowCheckMilliseconds;
            Progress.Report(new AnalysisProgress(stage, count, unit));
        }
    }

    /// <summary>Notes that a stage, begun at the <see cref="Stopwatch"/> timestamp <paramref name="since"/>, has ended.</summary>
    public void Record(string stage, long since, params (string Unit, long Count)[] counts) =>
        Record(stage, Stopwatch.GetElapsedTime(since), counts);

    /// <summary>Notes that a stage has ended after so much work.</summary>
    public void Record(string stage, TimeSpan time, params (string Unit, long Count)[] counts)
    {
        lock (statistics)
        {
            statistics.Add(new StageStatistics(stage, counts, time, GC.GetTotalMemory(forceFullCollection: false)));
        }
    }

    /// <summary>Does two independent jobs, at the same time if there are threads for it.</summary>
    public (TFirst, TSecond) Both<TFirst, TSecond>(Func<TFirst> first, Func<TSecond> second)
    {
        (TFirst, TSecond) results = default;
        Action[] jobs = [() => results.Item1 = first(), () => results.Item2 = second()];
        ForEach(jobs.Length, 1, (_, job) => jobs[job]());
        return results;
    }

    /// <summary>
    /// Runs <c>body(worker, index)</c> for each index below <paramref name="count"/>, with <c>worker</c> below
    /// <see cref="Threads"/> naming the scratch space to use. Exceptions arrive unwrapped.
    /// </summary>
    /// <param name="count">The number of indices.</param>
    /// <param name="grain">How many indices are worth handing to another thread.</param>
    /// <param name="body">The work for one index.</param>
    public void ForEach(int count, int grain, Action<int, int> body)
    {
        var workers = 1 + HireHelpers((count / grain) - 1);
        if (workers == 1)
        {
            for (var index = 0; index < count; index++)
            {
                body(0, index);
            }

            return;
        }

        var (next, unfinished) = (0, workers);
        ExceptionDispatchInfo? failure = null;
        Parallel.For(0, workers, worker =>
        {
            try
            {
                int end;
                while (failure is null && (end = Interlocked.Add(ref next, grain)) - grain < count)
                {
                    for (var index = end - grain; index < Math.Min(end, count); index++)
                    {
                        body(worker, index);
                    }
                }
            }
            catch (Exception exception)
            {
                failure ??= ExceptionDispatchInfo.Capture(exception);
            }

            if (Interlocked.Decrement(ref unfinished) > 0)
            {
                Interlocked.Decrement(ref helpersAtWork);
            }
        });
        failure?.Throw();
    }

    private int HireHelpers(int wanted)
    {
        while (true)
        {
            var busy = Volatile.Read(ref helpersAtWork);
            var hired = Math.Min(wanted, Threads - 1 - busy);
            if (hired <= 0 || Interlocked.CompareExchange(ref helpersAtWork, busy + hired, busy) == busy)
            {
                return Math.Max(0, hired);
            }
        }
    }
}
