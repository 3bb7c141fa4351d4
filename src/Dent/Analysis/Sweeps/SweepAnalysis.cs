using System.Runtime.ExceptionServices;
using Dent.Control;
using Dent.Metric;
using Dent.Text;

namespace Dent.Analysis.Sweeps;

/// <summary>A point's row, with what the row has no room for.</summary>
/// <param name="Point">The point's number in the grid.</param>
/// <param name="Row">Its result.</param>
/// <param name="Warnings">Reasons to read the result with care.</param>
/// <param name="Stop">What is behind a row of <see cref="PointStatus.Limit"/>.</param>
/// <param name="Fault">The cause of a row of <see cref="PointStatus.Error"/>.</param>
internal sealed record PointResult(
    int Point, SweepRow Row, IReadOnlyList<Diagnostic> Warnings, Stop? Stop = null, Exception? Fault = null)
{
    /// <summary>
    /// The bounds on the impact or the risk, for which a row of <see cref="PointStatus.Limit"/> has no cell.
    /// </summary>
    public Interval Proven { get; init; } = Interval.Anything;

    /// <summary>What was measured. Null if the point did not get as far as that.</summary>
    public BoundPoint? Bound { get; init; }
}

/// <summary>
/// One question at many points. They share nothing that changes, so a thread for each scales better than threads within
/// one.
/// </summary>
internal static class SweepAnalysis
{
    // No less than a main thread has, so that whatever dent impact can do, a point can.
    private const int StackBytes = 16 << 20;

    /// <summary>
    /// Measures the points, and hands over each result as it finishes, one call at a time. Nothing is kept.
    /// </summary>
    public static void Run(
        SweepPlan plan,
        IEnumerable<int> points,
        Action<PointResult> finished,
        IProgress<AnalysisProgress>? progress,
        CancellationToken cancellation)
    {
        var threads = plan.Options.NewBudget(null, cancellation).Workers.Count;
        List<int> firstPoints = [.. points.Take(threads)];
        var workers = firstPoints.Count;
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        using var memory = new ReaderWriterLockSlim();
        using var remaining = points.GetEnumerator();
        var gate = new Lock();
        ExceptionDispatchInfo? failure = null;
        Thread NewWorker() => new(Work, StackBytes) { IsBackground = true };
        var crew = Enumerable.Range(0, workers).Select(_ => NewWorker()).ToList();
        crew.ForEach(thread => thread.Start());
        crew.ForEach(thread => thread.Join());
        failure?.Throw();

        void Work()
        {
            try
            {
                for (var next = Exchange(null); next is { } point;)
                {
                    var result = Holding(memory.EnterReadLock, memory.ExitReadLock, point, threads / workers);

                    // The heap is shared, so a neighbour may have been the one that filled it.
                    var crowded = workers > 1 && result.Stop?.Cause == StopCause.Memory;
                    var final = crowded ? Holding(memory.EnterWriteLock, memory.ExitWriteLock, point, threads) : result;
                    next = Exchange(final);
                }
            }
            catch (Exception fault)
            {
                Interlocked.CompareExchange(ref failure, ExceptionDispatchInfo.Capture(fault), null);
                stop.Cancel();
            }
        }

        int? Exchange(PointResult? result)
        {
            lock (gate)
            {
                stop.Token.ThrowIfCancellationRequested();
                try
                {
                    if (result is not null)
                    {
                        finished(result);
                    }

                    return remaining.MoveNext() ? remaining.Current : null;
                }
                catch (Exception fault)
                {
                    // Still under the lock: after a write that failed halfway, no other row may follow it.
                    failure ??= ExceptionDispatchInfo.Capture(fault);
                    stop.Cancel();
                    return null;
                }
            }
        }

        PointResult Holding(Action enter, Action exit, int point, int ownThreads)
        {
            enter();
            try
            {
                var options = plan.Options.ForJob(isFirst: firstPoints.Contains(point)) with { Threads = ownThreads };
                return Measure(plan, point, options, progress, stop.Token);
            }
            finally
            {
                exit();
            }
        }
    }

    private static PointResult Measure(
        SweepPlan plan,
        int point,
        AnalysisOptions options,
        IProgress<AnalysisProgress>? progress,
        CancellationToken cancellation)
    {
        var values = plan.Grid.ValuesAt(point);
        using var enforced = options.NewDeadline().Enforce();
        try
        {
            var bound = plan.Bind(point);
            return plan.Question.Answer(bound, options, progress, cancellation) with { Bound = bound };
        }
        catch (OutOfBudgetException exhausted)
        {
            return new(point, plan.Question.Unanswered(values, PointStatus.Limit), [], exhausted.Stop);
        }
        catch (OutOfMemoryException)
        {
            var stop = new Stop(StopCause.Memory, "memory ran out");
            return new(point, plan.Question.Unanswered(values, PointStatus.Limit), [], stop);
        }
        catch (Exception fault) when (fault is not (OperationCanceledException or IOException))
        {
            return new(point, plan.Question.Unanswered(values, PointStatus.Error), [], Fault: fault);
        }
    }
}
