using System.Collections;
using Dent.Sampling.Compiling;
using Dent.Sampling.Running;

namespace Dent.Sampling;

/// <summary>Makes whole runs for one thread, and keeps what each shows.</summary>
internal sealed class Recorder(CompiledModel model, Gates gates, SamplingPlan plan, Action check)
{
    private readonly Timeline timeline = plan.Timeline;

    public Runner Runner { get; } = new(model, gates, check, plan.Points);

    /// <summary>For each slot, whether the attack has acted there in any of this thread's runs.</summary>
    public BitArray AttackSlots { get; } = new(plan.Timeline.Horizon + 1);

    /// <summary>The record is overwritten by the next run.</summary>
    public RunRecord Run(int run, bool isAttacked)
    {
        var (runner, machine, horizon) = (Runner, Runner.Machine, timeline.Horizon);
        var (point, slotOfPoint) = (0, plan.Points > 0 ? timeline.SlotAt(0) : 0);
        runner.Begin(plan.Seed, run, isAttacked);
        while (true)
        {
            runner.PlaySlot();
            runner.Judge();
            if (machine.HasAttackActed)
            {
                AttackSlots[machine.Slot] = true;
            }

            if (machine.Slot == slotOfPoint)
            {
                machine.Record.Sample(point++);
                slotOfPoint = timeline.SlotAt(point);
            }

            if (machine.Slot == horizon)
            {
                return machine.Record;
            }

            if (machine.IsDead)
            {
                return FinishDeadlocked(point);
            }

            runner.Tick();
        }
    }

    /// <summary>All slots after that of the deadlock are alike, so one is judged for all.</summary>
    private RunRecord FinishDeadlocked(int nextPoint)
    {
        var record = Runner.Machine.Record;
        Runner.Tick();
        Runner.Judge();
        record.Repeat(timeline.Horizon - Runner.Machine.Slot);
        for (var point = nextPoint; point < plan.Points; point++)
        {
            record.Sample(point);
        }

        return record;
    }
}
