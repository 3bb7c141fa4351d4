using System.Diagnostics;
using System.Runtime.ExceptionServices;
using Dent.Binding;
using Dent.Control;
using Dent.Sampling.Compiling;
using Dent.Sampling.Running;
using Dent.Sampling.Tallying;

namespace Dent.Sampling;

/// <summary>Which runs to make, and what to keep of them.</summary>
/// <param name="Runs">How many of each system.</param>
/// <param name="Seed">Fixes them.</param>
/// <param name="Timeline">How long they are.</param>
/// <param name="KeepsBands">Whether the measures' values are kept for each point of the timeline.</param>
internal sealed record SamplingPlan(int Runs, ulong Seed, Timeline Timeline, bool KeepsBands)
{
    public int Points { get; } = KeepsBands ? Timeline.Count : 0;

    /// <summary>
    /// Whether the slots before the attack wakes are run once for both systems. No result depends on it.
    /// </summary>
    public bool SharesSlots { get; init; } = true;
}

/// <summary>A run has met a fault of the model.</summary>
internal sealed class FaultyRunException(EvaluationException fault, int run, bool isAttacked, int slot)
    : Exception(fault.Message, fault)
{
    public EvaluationException Fault => fault;

    public int Run => run;

    public bool IsAttacked => isAttacked;

    public int Slot => slot;
}

/// <summary>
/// Shares runs among threads. They are made in <em>waves</em>, and each wave is added up in the order of its runs. So
/// the result does not depend on the threads, a limit leaves the first so many runs, and memory is that of one wave.
/// </summary>
internal sealed class Sampler
{
    private const string Stage = "Sampling";
    private const long MostBytesInWave = 8 << 20;

    // Threads wait for each other as a wave ends, which must be seldom. Between waves is also when progress is shown.
    private static readonly TimeSpan LongEnoughWave = TimeSpan.FromMilliseconds(250);

    private readonly CompiledModel model;
    private readonly Gates gates;
    private readonly SamplingPlan plan;
    private readonly Budget budget;
    private readonly Recorder?[] recorders;
    private readonly List<RunRecord[]> wave = [];
    private readonly Lock failing = new();

    // Of the runs in this wave that threw, the first. Those after it need not be made.
    private ExceptionDispatchInfo? failure;
    private volatile int firstFailed;

    /// <param name="model">The model.</param>
    /// <param name="gates">Which slots have no race.</param>
    /// <param name="plan">The runs.</param>
    /// <param name="budget">The threads and the time.</param>
    public Sampler(CompiledModel model, Gates gates, SamplingPlan plan, Budget budget)
    {
        (this.model, this.gates, this.plan, this.budget) = (model, gates, plan, budget);
        recorders = new Recorder?[budget.Workers.Count];
        SystemTally NewTally() => new(model.Watches, plan.Timeline, plan.KeepsBands);
        Tallies = [.. model.Layout.Network.Starts.Select(_ => NewTally())];
    }

    /// <summary>For the honest system and then, if there is an attack, the attacked one.</summary>
    public IReadOnlyList<SystemTally> Tallies { get; }

    /// <summary>How many runs of each system the tallies hold.</summary>
    public int RunsMade { get; private set; }

    /// <inheritdoc cref="Runner.DrawnSlots"/>
    public long DrawnSlots => recorders.Sum(recorder => recorder?.Runner.DrawnSlots ?? 0);

    /// <summary>The slots in which the attack has acted in some run, in order.</summary>
    public IEnumerable<int> AttackSlots()
    {
        var acted = new bool[plan.Timeline.Horizon + 1];
        foreach (var own in recorders.OfType<Recorder>().Select(recorder => recorder.Runner.Machine.AttackSlots))
        {
            for (var slot = 1; slot < acted.Length; slot++)
            {
                acted[slot] |= own[slot];
            }
        }

        return Enumerable.Range(1, plan.Timeline.Horizon).Where(slot => acted[slot]);
    }

    /// <summary>Makes the runs. If it throws, the tallies hold those before the one that did.</summary>
    /// <exception cref="FaultyRunException">The model has a fault.</exception>
    /// <exception cref="OverflowException">The model needs to be compiled as wide.</exception>
    /// <exception cref="OutOfBudgetException">The budget ran out.</exception>
    public void Run()
    {
        var threads = budget.Workers.Count;
        var largest = (int)Math.Max(threads, MostBytesInWave / (Tallies.Count * NewRecord().Bytes));
        for (var size = Math.Min(largest, 4 * threads); RunsMade < plan.Runs;)
        {
            var started = Stopwatch.GetTimestamp();
            RunWave(Math.Min(size, plan.Runs - RunsMade));
            size = Stopwatch.GetElapsedTime(started) < LongEnoughWave ? Math.Min(largest, 4 * size) : size;
        }
    }

    private RunRecord NewRecord() => new(model.Watches, plan.Points);

    private void RunWave(int size)
    {
        budget.Report(Stage, RunsMade, "runs");
        while (wave.Count < size)
        {
            wave.Add([.. Tallies.Select(_ => NewRecord())]);
        }

        firstFailed = size;
        budget.Workers.ForEach(size, grain: Math.Max(1, size / (64 * budget.Workers.Count)), MakeRuns);
        for (var place = 0; place < firstFailed; place++, RunsMade++)
        {
            for (var system = 0; system < Tallies.Count; system++)
            {
                Tallies[system].Add(wave[place][system]);
            }
        }

        failure?.Throw();
    }

    /// <summary>Makes the run of each system for one place in the wave.</summary>
    private void MakeRuns(int worker, int place)
    {
        try
        {
            if (place < firstFailed)
            {
                (recorders[worker] ??= NewRecorder(worker)).Run(RunsMade + place, wave[place]);
            }
        }
        catch (Exception stop) when (stop is FaultyRunException or OutOfBudgetException or OverflowException)
        {
            NoteFailure(place, stop);
        }
    }

    /// <summary>
    /// Each thread makes its own, so that what it writes in every slot lies together, away from what others use.
    /// </summary>
    private Recorder NewRecorder(int worker) => new(model, gates, plan, worker == 0 ? ReportProgress : budget.Check);

    private void ReportProgress() => budget.Report(Stage, RunsMade, "runs");

    private void NoteFailure(int place, Exception exception)
    {
        lock (failing)
        {
            if (place < firstFailed)
            {
                (firstFailed, failure) = (place, ExceptionDispatchInfo.Capture(exception));
            }
        }
    }
}
