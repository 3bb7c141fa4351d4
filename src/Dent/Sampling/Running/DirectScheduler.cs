using System.Runtime.CompilerServices;

namespace Dent.Sampling.Running;

/// <summary>
/// Plays a slot that has no race, as <see cref="RaceCheck"/> has shown, by running each process until it has to wait.
/// It keeps the order that forced delivery asks for: the attack goes on before the system does, and its commands come
/// last.
/// </summary>
internal sealed class DirectScheduler(Machine machine, bool[] isPublic)
{
    private readonly ProcessPool processes = machine.Processes;

    // Processes that have come to an action and have yet to be looked at, and those of the attack that wait to write.
    // Each is a stack that is linked through the processes, which wait at no port meanwhile.
    private int arrived = Process.Nobody;
    private int forgers = Process.Nobody;

    /// <summary>Processes that are due must have been withdrawn from their ports.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Play()
    {
        var (own, slot) = (machine, machine.Slot);
        foreach (var process in processes.All)
        {
            if (process.Due <= slot)
            {
                own.Resume(process, Way.TimingOut);
                if (process.Role.IsAtAction() ? !Settle(process) : own.IsDead)
                {
                    return;
                }
            }
        }

        if (forgers != Process.Nobody)
        {
            Forge();
        }
    }

    /// <summary>Forgets what a run that ended in the middle of a slot left undone.</summary>
    public void Reset() => arrived = forgers = Process.Nobody;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Push(Process process, ref int stack) => (process.NextWaiting, stack) = (stack, process.Number);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Process Pop(ref int stack)
    {
        var process = processes.All[stack];
        stack = process.NextWaiting;
        return process;
    }

    private void Forge()
    {
        machine.NoteAttack();
        while (forgers != Process.Nobody && !machine.IsDead)
        {
            var forger = Pop(ref forgers);
            machine.Resume(forger, Way.Alone);
            Settle(forger);
        }
    }

    /// <summary>
    /// Goes on with a process that has stopped, and all those that it sets going. Returns false if the run deadlocks.
    /// </summary>
    private bool Settle(Process process)
    {
        while (!machine.IsDead)
        {
            if (process.Role.IsAtAction() && Serve(process) is { } next)
            {
                process = next;
            }
            else if (arrived == Process.Nobody)
            {
                return true;
            }
            else
            {
                process = Pop(ref arrived);
            }
        }

        return false;
    }

    /// <summary>
    /// Lets a process take its action, or parks it. Returns the process to look at next, if there is one.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Process? Serve(Process process)
    {
        var (role, room) = (process.Role, process.Hidden.RoomOf(process.Port));
        for (var other = processes.FirstAt(process.Port); other is not null; other = processes.After(other))
        {
            var isBarred = process.IsAttack && other.IsAttack;
            if (other.Role.IsSend() != role.IsSend() && other.Room == room && !isBarred)
            {
                processes.Withdraw(other);
                var (sender, receiver) = role.IsSend() ? (process, other) : (other, process);
                return Meet(sender, receiver);
            }
        }

        if (role == Role.Writing && process.IsAttack)
        {
            Push(process, ref forgers);
            return null;
        }

        if (role is Role.Reading or Role.Writing
            || (role == Role.Sending && isPublic[process.Port] && room == HiddenChannels.NoRoom))
        {
            machine.Resume(process, Way.Alone);
            return process;
        }

        process.Room = room;
        processes.Park(process);
        return null;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Process Meet(Process sender, Process receiver)
    {
        if (sender.Partner != receiver)
        {
            sender.Partner = receiver;
        }

        if (sender.IsAttack || receiver.IsAttack)
        {
            machine.NoteAttack();
        }

        machine.Resume(sender, Way.Meeting);
        if (!machine.IsDead)
        {
            machine.Resume(receiver, Way.Meeting);
        }

        var (first, second) = receiver.IsAttack ? (receiver, sender) : (sender, receiver);
        if (second.Role.IsAtAction())
        {
            Push(second, ref arrived);
        }

        return first;
    }
}
