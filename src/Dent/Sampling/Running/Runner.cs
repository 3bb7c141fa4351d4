using System.Runtime.CompilerServices;
using Dent.Binding;
using Dent.Control;
using Dent.Sampling.Compiling;

namespace Dent.Sampling.Running;

/// <summary>Makes runs of a compiled model, a slot at a time. Each thread has its own.</summary>
internal sealed class Runner
{
    private const int MostCallsInSlot = 1_000_000;
    private const int MoreCallsForEachProcess = 100;

    // Counted in ports and calls. Looking at the budget in every slot would slow a small model down.
    private const int WorkBetweenChecks = 20_000;

    private readonly CompiledModel model;
    private readonly Gates gates;
    private readonly Party[] shutGates;
    private readonly DirectScheduler direct;
    private readonly RandomScheduler random;
    private readonly Action check;
    private readonly Action<Machine> judge;
    private readonly Action<Machine> tick;
    private readonly bool hasInvariants;
    private readonly int callsInSlot;
    private readonly int workOfSlot;
    private int work;
    private bool hasRaces;

    // Before this slot, every process of the attack is asleep.
    private long attackMayWake;

    /// <param name="model">The model.</param>
    /// <param name="gates">Which slots have no race.</param>
    /// <param name="check">Called often. It throws to stop the run.</param>
    /// <param name="plan">What to keep of the runs, if anything.</param>
    /// <param name="attackFirst">Whether the attack acts whenever it can, under offered delivery.</param>
    public Runner(CompiledModel model, Gates gates, Action check, SamplingPlan? plan = null, bool attackFirst = false)
    {
        (this.model, this.gates, this.check) = (model, gates, check);
        Machine = new Machine(model, plan?.Points ?? 0) { AttackSlots = new bool[(plan?.Timeline.Horizon ?? 0) + 1] };
        (judge, tick, hasInvariants) = (model.Judge, model.Tick, model.FirstBroken is not null);
        shutGates = new Party[model.Layout.Ports.Count];
        direct = new DirectScheduler(Machine, model.Layout.IsPublic);
        random = new RandomScheduler(Machine, model.Layout, attackFirst);
        var countedProcesses = Math.Min(MostCallsInSlot, model.InitialProcesses.Length);
        callsInSlot = MostCallsInSlot + (MoreCallsForEachProcess * countedProcesses);
        workOfSlot = 1 + model.Layout.Ports.Count + model.InitialProcesses.Length + model.Watches.InOrder.Count;
    }

    public Machine Machine { get; }

    /// <summary>How many slots have been played by drawing each step, because they might have had a race.</summary>
    public long DrawnSlots { get; private set; }

    /// <summary>Goes to the start of slot 1.</summary>
    public void Begin(ulong seed, int run)
    {
        Machine.Reset();
        Machine.Random.BeginRun(seed, run);
        BeginAnew(slot: 1);
    }

    /// <summary>Goes back to the start of an earlier slot of this run, of which a copy was made.</summary>
    public void Rewind(Machine copy)
    {
        Machine.CopyFrom(copy);
        BeginAnew(copy.Slot);
    }

    /// <summary>Makes the run an honest one. The attack must not have woken yet.</summary>
    public void CallOffAttack()
    {
        foreach (var process in Machine.Processes.All[..model.Layout.AttackProcesses])
        {
            (process.Role, process.Due) = (Role.Finished, long.MaxValue);
        }
    }

    /// <summary>
    /// Plays and judges slots, and stops before the tick of the given one, or of the one that deadlocks.
    /// </summary>
    public void PlayAndJudgeUpTo(int last)
    {
        var machine = Machine;
        while (true)
        {
            PlaySlot();
            Judge();
            if (machine.Slot >= last || machine.IsDead)
            {
                return;
            }

            Tick();
        }
    }

    /// <summary>Takes all steps of the slot, unless the run is deadlocked.</summary>
    /// <exception cref="EvaluationException">The model has a fault.</exception>
    /// <exception cref="OutOfBudgetException">The budget ran out.</exception>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void PlaySlot()
    {
        if (Machine.IsDead)
        {
            return;
        }

        if (Machine.Slot >= attackMayWake || Machine.Processes.WaitingCount > 0)
        {
            TimeOut();
        }

        if (hasRaces)
        {
            DrawnSlots++;
            random.Play(isAttackAwake: Machine.Slot >= attackMayWake);
        }
        else
        {
            direct.Play();
        }

        work += workOfSlot + (callsInSlot - Machine.CallsLeft);
        if (work > WorkBetweenChecks)
        {
            work = 0;
            check();
        }
    }

    /// <summary>Notes the watches' values as the slot ends.</summary>
    /// <exception cref="EvaluationException">A watch has a fault.</exception>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Judge()
    {
        if (Machine.IsDead)
        {
            JudgeDeadlock();
        }
        else
        {
            judge(Machine);
        }
    }

    /// <summary>Goes to the start of the next slot. The world of a deadlocked run stays as it is.</summary>
    /// <exception cref="EvaluationException">The model has a fault.</exception>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Tick()
    {
        BeginSlot(Machine.Slot + 1);
        if (!Machine.IsDead)
        {
            tick(Machine);
            if (hasInvariants)
            {
                Machine.Survives();
            }
        }
    }

    private void JudgeDeadlock()
    {
        if (model.Watches.Invariant is { } invariant)
        {
            Machine.Record.NoteHazard(invariant, Machine.Slot);
        }

        if (Machine.Strays.Any)
        {
            Machine.Strays.Judge();
        }
        else
        {
            judge(Machine);
        }
    }

    private void BeginAnew(int slot)
    {
        direct.Reset();
        Machine.Outputs.Clear();
        attackMayWake = 0;
        BeginSlot(slot);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void BeginSlot(int slot)
    {
        Machine.Slot = slot;
        Machine.CallsLeft = callsInSlot;
        Machine.Random.BeginSlot(slot);
    }

    /// <summary>
    /// Withdraws the offers that ended with the last slot, and sets the gates by whether the attack is awake in this
    /// one.
    /// </summary>
    private void TimeOut()
    {
        var (slot, firstWaking) = (Machine.Slot, long.MaxValue);
        foreach (var process in Machine.Processes.All)
        {
            var isWaiting = process.Role.IsAtAction();
            if (process.IsAttack)
            {
                firstWaking = Math.Min(firstWaking, isWaiting ? slot : process.Due);
            }

            if (isWaiting && process.Due <= slot)
            {
                Machine.Processes.Withdraw(process);
            }
        }

        attackMayWake = firstWaking;
        var open = slot >= firstWaking ? gates.UnderAttack : gates.Alone;
        hasRaces = open is null;
        if (Machine.Gates != (open ?? shutGates))
        {
            Machine.Gates = open ?? shutGates;
        }
    }
}
