using System.Runtime.CompilerServices;
using Dent.Control;

namespace Dent.Sampling.Running;

/// <summary>
/// The processes of a run, and who waits at each port. Processes are used again, so that a run allocates none.
/// </summary>
internal sealed class ProcessPool(int ports)
{
    private const int MostForked = 10_000;

    private readonly int[] firstWaiting = [.. Enumerable.Repeat(Process.Nobody, ports)];
    private readonly List<int> finished = [];
    private Process[] processes = [];
    private int count;
    private int limit;

    /// <summary>Finished ones may be among them.</summary>
    public ReadOnlySpan<Process> All => new(processes, 0, count);

    public int WaitingCount { get; private set; }

    /// <summary>Begins a run with copies of some processes, in order.</summary>
    public void Reset(Process[] initial)
    {
        Clear(limit: initial.Length + MostForked);
        foreach (var process in initial)
        {
            Add(process, process.Entry, process.Due);
        }
    }

    public void CopyFrom(ProcessPool other)
    {
        Clear(other.limit);
        foreach (var original in other.All)
        {
            var copy = Add(original, original.Entry, original.Due);
            copy.Role = original.Role;
            copy.Port = original.Port;
            copy.Room = original.Room;
            copy.NextWaiting = original.NextWaiting;
            if (copy.Role.IsAtAction())
            {
                firstWaiting[copy.Port] = other.firstWaiting[copy.Port];
            }
        }

        finished.AddRange(other.finished);
        WaitingCount = other.WaitingCount;
    }

    /// <summary>Adds a copy of a process, which goes on at an entry in a slot.</summary>
    /// <exception cref="OutOfBudgetException">There are too many.</exception>
    public Process Add(Process original, int entry, long due)
    {
        var process = finished.Count > 0 ? TakeFinished() : Append(original);
        process.Become(original, entry, due);
        return process;
    }

    /// <summary>Lets a later fork have the place of a process that has finished.</summary>
    public void Release(Process process) => finished.Add(process.Number);

    /// <summary>The first of the processes that wait at a port, in any room.</summary>
    public Process? FirstAt(int port) => At(firstWaiting[port]);

    public Process? After(Process waiting) => At(waiting.NextWaiting);

    /// <summary>The process's room must be set.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Park(Process process)
    {
        process.NextWaiting = firstWaiting[process.Port];
        firstWaiting[process.Port] = process.Number;
        WaitingCount++;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Withdraw(Process process)
    {
        WaitingCount--;
        if (firstWaiting[process.Port] == process.Number)
        {
            firstWaiting[process.Port] = process.NextWaiting;
            return;
        }

        var before = processes[firstWaiting[process.Port]];
        while (before.NextWaiting != process.Number)
        {
            before = processes[before.NextWaiting];
        }

        before.NextWaiting = process.NextWaiting;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Process? At(int number) => number == Process.Nobody ? null : processes[number];

    private void Clear(int limit)
    {
        foreach (var process in All)
        {
            if (process.Role.IsAtAction())
            {
                firstWaiting[process.Port] = Process.Nobody;
            }
        }

        finished.Clear();
        (count, WaitingCount, this.limit) = (0, 0, limit);
    }

    private Process TakeFinished()
    {
        var process = processes[finished[^1]];
        finished.RemoveAt(finished.Count - 1);
        return process;
    }

    private Process Append(Process like)
    {
        if (count == limit)
        {
            throw new OutOfBudgetException(
                StopCause.States,
                $"a process keeps forking: {like.Start.Component.Name} has grown to more than {MostForked} "
                    + "parallel processes");
        }

        if (count == processes.Length)
        {
            Array.Resize(ref processes, Math.Max(4, 2 * count));
        }

        processes[count] ??= new Process(like.Counts) { Number = count, Start = like.Start, Hidden = like.Hidden };
        return processes[count++];
    }
}
