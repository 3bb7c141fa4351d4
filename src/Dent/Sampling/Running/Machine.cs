using System.Runtime.CompilerServices;
using Dent.Binding;
using Dent.Numerics;
using Dent.Sampling.Compiling;

namespace Dent.Sampling.Running;

/// <summary>The state of a run, and what compiled code calls to change it. Its cells hold the world, by port.</summary>
internal sealed class Machine : Cells
{
    public readonly RandomSource Random;
    public readonly SlotOutputs Outputs = new();
    public readonly RunRecord Record;
    public int Slot;
    public int CallsLeft;

    /// <summary>For each port, the sides that may act there at once in this slot.</summary>
    public Party[] Gates = [];

    private readonly CompiledModel model;
    private readonly Resume[] methods;
    private long rooms;

    public Machine(CompiledModel model, int points)
        : base(model.InitialWorld.Counts)
    {
        this.model = model;
        methods = model.Methods;
        Random = new RandomSource(model.Layout.Ports.Count);
        Record = new RunRecord(model.Watches, points);
        Processes = new ProcessPool(model.Layout.Ports.Count);
        Strays = new Strays(model, this);
    }

    public ProcessPool Processes { get; }

    /// <summary>Processes that have been forked, and have yet to run.</summary>
    public Stack<Process> Forked { get; } = [];

    public Strays Strays { get; }

    public CallMemory Calls => field ??= new();

    /// <summary>The position of the invariant that is broken, or -1.</summary>
    public int Broken { get; private set; }

    public bool IsDead => Broken >= 0;

    /// <summary>
    /// For each slot, whether the attack has done more there than read a sensor, in any run. Slots beyond the end of
    /// the array are not noted.
    /// </summary>
    public bool[] AttackSlots { get; init; } = [];

    /// <summary>Hears of each step, if the code is narrated.</summary>
    public Action<Deed>? Listener { get; set; }

    /// <summary>Puts the world and the processes as they are in slot 1.</summary>
    public void Reset()
    {
        CopyValuesFrom(model.InitialWorld);
        Processes.Reset(model.InitialProcesses);
        Forked.Clear();
        Record.Reset();
        Strays.Clear();
        (rooms, Broken) = (model.Layout.Rooms, model.Layout.Network.StartsDead ? Strays.BrokenAtStart() : -1);
    }

    /// <summary>Takes the state of a run that is at the start of a slot, and not deadlocked.</summary>
    public void CopyFrom(Machine other)
    {
        CopyValuesFrom(other);
        Processes.CopyFrom(other.Processes);
        Record.CopyFrom(other.Record);
        Strays.Clear();
        (Slot, rooms, Broken) = (other.Slot, other.rooms, other.Broken);
    }

    /// <summary>Takes a process on until it waits or ends, or the run deadlocks.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Resume(Process process, Way way)
    {
        var entry = process.Entry + (int)way;
        methods[entry](this, process, entry);
    }

    public void NoteAttack()
    {
        if (Slot < AttackSlots.Length)
        {
            AttackSlots[Slot] = true;
        }
    }

    public void Fork(Process parent, int entry) => Forked.Push(Processes.Add(parent, entry, Slot));

    public void Hide(Process process, int firstPort, int count) =>
        process.Hidden = process.Hidden.Hiding(firstPort, count, ++rooms);

    /// <summary>Checks the invariants after the world has changed.</summary>
    /// <exception cref="EvaluationException">They hold, but a value is outside its type.</exception>
    public bool Survives()
    {
        Broken = Strays.Any ? Strays.Broken() : model.FirstBroken!(this);
        return !IsDead;
    }

    public void Tell(Process actor, ProcessDefinition definition, Role role, Way way, int port, Rational value)
    {
        if (Listener is not null)
        {
            var partner = way == Way.Meeting
                ? new Participant(actor.Partner!.Start.Component, model.Definitions[actor.Partner.Entry])
                : null;
            Listener(new Deed(new(actor.Start.Component, definition), role, model.Layout.Ports[port], value, partner));
        }
    }
}
