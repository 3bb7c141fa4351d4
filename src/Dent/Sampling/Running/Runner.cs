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
    private readonly Side[] shutGates;
    private readonly DirectScheduler direct;
    private readonly RandomScheduler random;
    private readonly Action check;
    private readonly int callsInSlot;
    private readonly int workOfSlot;
    private bool isAttacked;
    private long work;

    /// <param name="model">The model.</param>
    /// <param name="gates">Which slots have no race.</param>
    /// <param name="check">Called often. It throws to stop the run.</param>
    /// <param name="points">For how many slots the record keeps the measures' values.</param>
    /// <param name="attackFirst">Whether the attack acts whenever it can, under offered delivery.</param>
    public Runner(CompiledModel model, Gates gates, Action check, int points = 0, bool attackFirst = false)
    {
        (this.model, this.gates, this.check) = (model, gates, check);
        Machine = new Machine(model, points);
        shutGates = new Side[model.Layout.Ports.Count];
        direct = new DirectScheduler(Machine, model.Resume, model.Layout.IsPublic);
        random = new RandomScheduler(Machine, model.Resume, model.Layout, attackFirst);
        callsInSlot = MostCallsInSlot + (MoreCallsForEachProcess * Math.Min(MostCallsInSlot, model.InitialProcesses.Count));
        workOfSlot = 1 + model.Layout.Ports.Count + model.InitialProcesses.Count + model.Watches.InOrder.Count;
    }

    public Machine Machine { get; }

    /// <summary>How many slots have been played by drawing each step, because they might have had a race.</summary>
    public long DrawnSlots { get; private set; }

    /// <summary>Goes to the start of slot 1.</summary>
    public void Begin(ulong seed, int run, bool isAttacked)
    {
        this.isAttacked = isAttacked;
        Machine.Reset(isAttacked);
        Machine.Random.BeginRun(seed, run);
        direct.Reset();
        BeginSlot(1);
    }

    /// <summary>Takes all steps of the slot, unless the run is deadlocked.</summary>
    /// <exception cref="EvaluationException">The model has a fault.</exception>
    /// <exception cref="OutOfBudgetException">The budget ran out.</exception>
    public void PlaySlot()
    {
        if (Machine.IsDead)
        {
            return;
        }

        var isAttackAwake = (isAttacked || Machine.Processes.WaitingCount > 0) && TimeOut();
        var open = isAttackAwake ? gates.UnderAttack : gates.Alone;
        if (Machine.Gates != (open ?? shutGates))
        {
            Machine.Gates = open ?? shutGates;
        }

        if (open is null)
        {
            DrawnSlots++;
            random.Play(isAttackAwake);
        }
        else
        {
            direct.Play();
        }

        if ((work += workOfSlot + (callsInSlot - Machine.CallsLeft)) > WorkBetweenChecks)
        {
            work = 0;
            check();
        }
    }

    /// <summary>Notes the watches' values as the slot ends.</summary>
    /// <exception cref="EvaluationException">A watch has a fault.</exception>
    public void Judge()
    {
        if (Machine.IsDead && model.Watches.Invariant is { } invariant)
        {
            Machine.Record.NoteHazard(invariant, Machine.Slot);
        }

        if (Machine.IsDead && Machine.Strays.Any)
        {
            Machine.Strays.Judge();
        }
        else
        {
            model.Judge(Machine);
        }
    }

    /// <summary>Goes to the start of the next slot. The world of a deadlocked run stays as it is.</summary>
    /// <exception cref="EvaluationException">The model has a fault.</exception>
    public void Tick()
    {
        BeginSlot(Machine.Slot + 1);
        if (!Machine.IsDead)
        {
            model.Tick(Machine);
            if (model.FirstBroken is not null)
            {
                Machine.Survives();
            }
        }
    }

    private void BeginSlot(int slot)
    {
        (Machine.Slot, Machine.CallsLeft, Machine.HasAttackActed) = (slot, callsInSlot, false);
        Machine.Random.BeginSlot(slot);
        Machine.Outputs.Clear();
    }

    /// <summary>Withdraws the offers that end with the last slot. Returns whether the attack might do anything in this one.</summary>
    private bool TimeOut()
    {
        var isAttackAwake = false;
        foreach (var process in Machine.Processes.All)
        {
            var (isDue, isWaiting) = (process.Due <= Machine.Slot, process.Role.IsAtAction());
            isAttackAwake |= process.IsAttack && (isDue || isWaiting);
            if (isDue && isWaiting)
            {
                Machine.Processes.Withdraw(process);
            }
        }

        return isAttackAwake;
    }
}
