using System.Runtime.CompilerServices;

namespace Dent.Sampling.Running;

/// <summary>
/// Plays a slot that has no race, as <see cref="RaceCheck"/> has shown, by running each process until it has to wait. It keeps
/// the order that forced delivery asks for: the attack goes on before the system does, and its commands come last.
/// </summary>
internal sealed class DirectScheduler(Machine machine, bool[] isPublic)
{
    private readonly ProcessPool processes = machine.Processes;

    // Processes that have come to an action, and have yet to be looked at.
    private readonly Stack<Process> arrived = [];
    private readonly Stack<Process> forgers = [];

    /// <summary>Processes that are due must have been withdrawn from their ports.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Play()
    {
        foreach (var process in processes.All)
        {
            if (process.Due <= machine.Slot && !Run(process, Way.TimingOut))
            {
                return;
            }
        }

        while (forgers.Count > 0 && Run(forgers.Pop(), Way.Alone))
        {
        }
    }

    /// <summary>Forgets what a run that ended in the middle of a slot left undone.</summary>
    public void Reset()
    {
        arrived.Clear();
        forgers.Clear();
    }

    /// <summary>Runs a process and all those that it sets going. Returns false if the run deadlocks.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Run(Process process, Way way)
    {
        machine.Resume(process, way);
        return process.Role.IsAtAction() ? Settle(process) : !machine.IsDead;
    }

    private bool Settle(Process process)
    {
        var next = process;
        while (!machine.IsDead)
        {
            next = next.Role.IsAtAction() ? Serve(next) : null;
            if (next is null && !arrived.TryPop(out next))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Lets a process take its action, or parks it. Returns the process to look at next, if there is one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Process? Serve(Process process)
    {
        process.Room = process.Hidden.RoomOf(process.Port);
        if (PartnerOf(process) is { } partner)
        {
            processes.Withdraw(partner);
            return process.Role.IsSend() ? Meet(process, partner) : Meet(partner, process);
        }

        var isOutput = process.Role == Role.Sending && process.Room == HiddenChannels.NoRoom && isPublic[process.Port];
        if (process is { Role: Role.Writing, IsAttack: true })
        {
            machine.HasAttackActed = true;
            forgers.Push(process);
        }
        else if (process.Role is Role.Reading or Role.Writing || isOutput)
        {
            machine.Resume(process, Way.Alone);
            return process;
        }
        else
        {
            processes.Park(process);
        }

        return null;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Process? PartnerOf(Process process)
    {
        for (var other = processes.FirstAt(process.Port); other is not null; other = processes.After(other))
        {
            var isBarred = process.IsAttack && other.IsAttack;
            if (other.Role.IsSend() != process.Role.IsSend() && other.Room == process.Room && !isBarred)
            {
                return other;
            }
        }

        return null;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Process Meet(Process sender, Process receiver)
    {
        sender.Partner = receiver;
        machine.HasAttackActed |= sender.IsAttack || receiver.IsAttack;
        machine.Resume(sender, Way.Meeting);
        if (!machine.IsDead)
        {
            machine.Resume(receiver, Way.Meeting);
        }

        var (first, second) = receiver.IsAttack ? (receiver, sender) : (sender, receiver);
        if (second.Role.IsAtAction())
        {
            arrived.Push(second);
        }

        return first;
    }
}
