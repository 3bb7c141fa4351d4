using System.Runtime.ExceptionServices;

namespace Dent.Control;

/// <summary>
/// The threads of one analysis. Loops inside loops share them, and take up those that others have finished with.
/// </summary>
internal sealed class Workers(int threads)
{
    // Threads at work besides the first.
    private int helpersAtWork;

    public int Count => threads;

    /// <summary>How many threads besides this one have nothing to do at the moment.</summary>
    public int Idle => Count - 1 - Volatile.Read(ref helpersAtWork);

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
    /// <see cref="Count"/> naming the scratch space to use. Exceptions arrive unwrapped.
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
                while (failure is null)
                {
                    var end = Interlocked.Add(ref next, grain);
                    var start = end - grain;
                    if (start >= count)
                    {
                        break;
                    }

                    for (var index = start; index < Math.Min(end, count); index++)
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
            var hired = Math.Min(wanted, Count - 1 - busy);
            if (hired <= 0 || Interlocked.CompareExchange(ref helpersAtWork, busy + hired, busy) == busy)
            {
                return Math.Max(0, hired);
            }
        }
    }
}
