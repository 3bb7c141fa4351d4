using Dent.Semantics.Rules;

namespace Dent.Sampling.Running;

/// <summary>
/// Plays any slot, by drawing one step after another: first a port that has one, and then one of those who can act
/// there. That is how <c>dent simulate</c> does it, and the ranks are those of <see cref="Precedence"/>.
/// </summary>
internal sealed class RandomScheduler
{
    private readonly Machine machine;
    private readonly SystemLayout layout;
    private readonly ProcessPool processes;
    private readonly Referee referee;
    private readonly Agenda[] byRank = [new(turn: Rank.Urgent), new(turn: Rank.Ordinary), new(turn: Rank.Last)];
    private readonly Agenda[] withoutRanks;

    // The steps at one port. One with no receiver is taken alone.
    private readonly List<(Process Actor, Process? Receiver, Rank? Rank)> steps = [];

    // The public channels on which the surroundings send nothing more in this slot.
    private readonly HashSet<int> silent = [];
    private bool hasRanks;

    public RandomScheduler(Machine machine, SystemLayout layout, bool attackFirst)
    {
        (this.machine, this.layout) = (machine, layout);
        processes = machine.Processes;
        referee = new Referee(HighestAt);
        withoutRanks = attackFirst ? [new(isForAttack: true), new()] : [new()];
    }

    private Agenda[] Agendas => hasRanks ? byRank : withoutRanks;

    /// <summary>Processes that are due must have been withdrawn from their ports.</summary>
    public void Play(bool isAttackAwake)
    {
        hasRanks = isAttackAwake && layout.Network.IsForced;
        machine.Random.BeginChoices();
        silent.Clear();
        referee.Clear();
        Array.ForEach(Agendas, agenda => agenda.Clear());

        // Forks lengthen the list, but those are started as they arise.
        foreach (var process in processes.All)
        {
            if (process.Due <= machine.Slot)
            {
                Advance(process, Way.TimingOut);
            }
            else if (process.Role.IsAtAction())
            {
                Wake(process.Port);
            }
        }

        while (!machine.IsDead && TakeStep())
        {
        }
    }

    private bool TakeStep()
    {
        var turn = hasRanks ? referee.Turn() : Rank.Ordinary;
        foreach (var agenda in Agendas)
        {
            while (agenda.Turn == turn && agenda.Count > 0)
            {
                var place = machine.Random.Choose(agenda.Count);
                if (TakeStepAt(agenda[place], agenda))
                {
                    return true;
                }

                agenda.RemoveAt(place);
            }
        }

        return false;
    }

    private bool TakeStepAt(int port, Agenda agenda)
    {
        ListSteps(port);
        while (KeepAllowed(port, agenda) is > 0 and var count)
        {
            var (actor, receiver, _) = steps[machine.Random.Choose(count)];
            if (actor.Role == Role.Receiving && machine.Random.Choose(2) != 0)
            {
                silent.Add(port);
                continue;
            }

            Take(actor, receiver);
            return true;
        }

        return false;
    }

    /// <summary>
    /// Lists all steps at a port. One with the surroundings has no rank, since it may come in any turn but the urgent
    /// one.
    /// </summary>
    private void ListSteps(int port)
    {
        steps.Clear();
        for (var actor = processes.FirstAt(port); actor is not null; actor = processes.After(actor))
        {
            if (actor.Role is Role.Reading or Role.Writing)
            {
                steps.Add((actor, null, RankOfAccess(actor)));
            }
            else if (actor.Room == HiddenChannels.NoRoom && layout.IsPublic[port])
            {
                steps.Add((actor, null, null));
            }

            if (!actor.Role.IsSend())
            {
                continue;
            }

            for (var other = processes.FirstAt(port); other is not null; other = processes.After(other))
            {
                if (!other.Role.IsSend() && other.Room == actor.Room)
                {
                    steps.Add((actor, other, RankOfHandshake(actor, other)));
                }
            }
        }
    }

    /// <summary>Strikes off the steps that may not be taken now, and returns how many are left.</summary>
    private int KeepAllowed(int port, Agenda agenda)
    {
        for (var i = steps.Count - 1; i >= 0; i--)
        {
            var (actor, receiver, rank) = steps[i];
            var hasTurn = rank is null ? agenda.Turn != Rank.Urgent : rank == agenda.Turn;
            var isSilenced = actor.Role == Role.Receiving && silent.Contains(port);
            var isOfAgenda = !agenda.IsForAttack || actor.IsAttack || receiver is { IsAttack: true };
            if (!hasTurn || isSilenced || !isOfAgenda)
            {
                steps[i] = steps[^1];
                steps.RemoveAt(steps.Count - 1);
            }
        }

        return steps.Count;
    }

    private bool IsForced(Process process) => hasRanks && process.IsAttack;

    private Rank RankOfAccess(Process actor) =>
        !IsForced(actor) ? Rank.Ordinary
        : actor.Role == Role.Reading ? Rank.Urgent
        : Rank.Last;

    private Rank RankOfHandshake(Process sender, Process receiver) => (IsForced(sender), IsForced(receiver)) switch
    {
        (false, false) => Rank.Ordinary,
        (true, true) when sender.Room == HiddenChannels.NoRoom && layout.IsSystems[sender.Port] => Rank.Barred,
        _ => Rank.Urgent,
    };

    private Rank HighestAt(int port)
    {
        ListSteps(port);
        var highest = Rank.Last;
        foreach (var (actor, _, rank) in steps)
        {
            // The surroundings take an output at once, so one of the system counts as its internal step.
            var counted = rank ?? (actor is { Role: Role.Sending, IsAttack: false } ? Rank.Ordinary : Rank.Last);
            highest = counted < highest ? counted : highest;
        }

        return highest;
    }

    private void Take(Process actor, Process? receiver)
    {
        if ((actor.IsAttack && actor.Role != Role.Reading) || receiver is { IsAttack: true })
        {
            machine.NoteAttack();
        }

        processes.Withdraw(actor);
        if (receiver is null)
        {
            Advance(actor, Way.Alone);
            return;
        }

        processes.Withdraw(receiver);
        actor.Partner = receiver;
        Advance(actor, Way.Meeting);
        Advance(receiver, Way.Meeting);
    }

    /// <summary>Takes a process, and all that it forks into, to the next action or tick.</summary>
    private void Advance(Process process, Way way)
    {
        for (var next = process; next is not null; next = machine.Forked.TryPop(out var forked) ? forked : null)
        {
            machine.Resume(next, way);
            if (next.Role == Role.Finished)
            {
                processes.Release(next);
            }
            else if (next.Role.IsAtAction())
            {
                next.Room = next.Hidden.RoomOf(next.Port);
                processes.Park(next);
                Wake(next.Port);
            }

            way = Way.TimingOut;
        }
    }

    private void Wake(int port)
    {
        foreach (var agenda in Agendas)
        {
            agenda.Add(port);
        }

        if (hasRanks)
        {
            referee.Wake(port);
        }
    }
}
