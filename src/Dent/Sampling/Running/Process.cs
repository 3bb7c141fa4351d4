namespace Dent.Sampling.Running;

/// <summary>
/// Takes a process on from an entry of the compiled code, until it waits or ends, or the run deadlocks.
/// </summary>
internal delegate void Resume(Machine machine, Process process, int entry);

/// <summary>A sequential process during a run. Its cells hold its variables.</summary>
internal sealed class Process(CellCounts counts) : Cells(counts)
{
    /// <summary>Stands for no process, in place of a number.</summary>
    public const int Nobody = -1;

    public Party Party;
    public Role Role;

    /// <summary>Where it goes on.</summary>
    public int Entry;

    /// <summary>The port of its action, if it is at one.</summary>
    public int Port;

    /// <summary>The slot in which time moves it on, unless it acts before.</summary>
    public long Due;

    /// <summary>During a handshake, the receiver of this sender.</summary>
    public Process? Partner;

    private Queue<double>? tape;

    /// <summary>The process that it was forked from, or is.</summary>
    public required StartingProcess Start { get; set; }

    public required HiddenChannels Hidden { get; set; }

    /// <summary>Its position in the <see cref="ProcessPool"/>.</summary>
    public int Number { get; init; }

    /// <summary>While it waits at a port: the restriction that the port belongs to.</summary>
    public long Room { get; set; }

    /// <summary>While it waits at a port: the number of the next process that waits there.</summary>
    public int NextWaiting { get; set; }

    public bool IsAttack => Party == Party.Attack;

    /// <summary>Becomes a copy of another process, which goes on at an entry in a slot.</summary>
    public void Become(Process other, int entry, long due)
    {
        CopyValuesFrom(other);
        (Start, Hidden, Party) = (other.Start, other.Hidden, other.Party);
        (Role, Entry, Due) = (Role.Sleeping, entry, due);
        tape?.Clear();
    }

    /// <summary>Adds a reading to the tape of <c>Replay</c>, and returns it.</summary>
    public double Record(double reading)
    {
        (tape ??= new()).Enqueue(reading);
        return reading;
    }

    public double TakeOldest() => tape!.Dequeue();
}
