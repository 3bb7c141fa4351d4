using System.Diagnostics;
using System.Globalization;

namespace Dent.Control;

/// <summary>
/// How many states and how much time and memory one analysis may spend. Every stage takes one and checks it often, so
/// it is also how a stage comes by the analysis's <see cref="Workers"/> and <see cref="Journal"/>.
/// </summary>
internal sealed class Budget
{
    public const int DefaultMaxStates = 20_000_000;

    // Reading the heap's size is too slow to do on every check.
    private const int SlowCheckMilliseconds = 50;

    // Growing an array briefly needs the old and the new one, so stop well short of the machine's memory.
    private const double UsableShareOfMemory = 0.6;

    private const long LargeHeap = 1L << 30;

    private readonly long started = Stopwatch.GetTimestamp();
    private long nextSlowCheck = Environment.TickCount64 + SlowCheckMilliseconds;

    public int MaxStates { get; init; } = DefaultMaxStates;

    public TimeSpan? Timeout { get; init; }

    public CancellationToken Cancellation { get; init; }

    public Workers Workers { get; init; } = new(Environment.ProcessorCount);

    public Journal Journal { get; init; } = new();

    /// <summary>
    /// Throws if the analysis was cancelled or is out of time or memory. Cheap, and safe on any thread.
    /// </summary>
    public void Check()
    {
        Cancellation.ThrowIfCancellationRequested();
        var now = Environment.TickCount64;
        if (now >= nextSlowCheck)
        {
            CheckTime();
            CheckMemory();
            nextSlowCheck = now + SlowCheckMilliseconds;
        }
    }

    /// <summary>Does <see cref="Check"/>, and tells the journal how far a stage has come.</summary>
    public void Report(string stage, long count, string unit)
    {
        Check();
        Journal.Report(stage, count, unit);
    }

    /// <summary>
    /// Call it between stages that each make large arrays. The collector would leave the first stage's lying while the next
    /// makes its own, which nearly doubles the peak.
    /// </summary>
    public static void FreeGarbageIfLarge()
    {
        if (GC.GetTotalMemory(forceFullCollection: false) > LargeHeap)
        {
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        }
    }

    private static void CheckMemory()
    {
        var usable = (long)(GC.GetGCMemoryInfo().TotalAvailableMemoryBytes * UsableShareOfMemory);
        var seemsFull = GC.GetTotalMemory(forceFullCollection: false) > usable;
        if (seemsFull && GC.GetTotalMemory(forceFullCollection: true) > usable * 0.8)
        {
            throw new OutOfBudgetException(StopCause.Memory, $"the memory limit of {usable >> 20} MB was reached");
        }
    }

    private void CheckTime()
    {
        if (Timeout is { } timeout && Stopwatch.GetElapsedTime(started) > timeout)
        {
            var seconds = timeout.TotalSeconds.ToString(CultureInfo.InvariantCulture);
            throw new OutOfBudgetException(StopCause.Time, $"the time limit of {seconds} s was reached");
        }
    }
}
