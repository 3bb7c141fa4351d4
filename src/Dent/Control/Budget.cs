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

    private long nextSlowCheck = Environment.TickCount64 + SlowCheckMilliseconds;

    public int MaxStates { get; init; } = DefaultMaxStates;

    public Deadline Deadline { get; init; } = Deadline.None;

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
            Deadline.Check();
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
    /// Call it between stages that each make large arrays. Otherwise the collector leaves the arrays of one stage in
    /// memory while the next makes its own, which nearly doubles the peak.
    /// </summary>
    public void FreeGarbageIfLarge()
    {
        if (GC.GetTotalMemory(forceFullCollection: false) > LargeHeap)
        {
            // Nothing can interrupt a collection, so none begins once the time is up.
            Deadline.Check();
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
}
