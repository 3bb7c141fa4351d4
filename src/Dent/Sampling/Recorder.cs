using Dent.Binding;
using Dent.Sampling.Compiling;
using Dent.Sampling.Running;

namespace Dent.Sampling;

/// <summary>Makes whole runs for one thread, and keeps what each shows.</summary>
internal sealed class Recorder(CompiledModel model, Gates gates, SamplingPlan plan, Action check)
{
    private readonly Timeline timeline = plan.Timeline;

    // Until the attack wakes, the honest and the attacked run are the same. That stretch is run once, and its end is
    // kept.
    private readonly long sharedSlots = plan.SharesSlots ? SlotsBeforeAttack(model) : 0;

    private readonly Machine parting = new(model, plan.Points);

    public Runner Runner { get; } = new(model, gates, check, plan);

    /// <summary>Makes one run of the honest system and, if there are two records, the same run under attack.</summary>
    /// <exception cref="FaultyRunException">The model has a fault.</exception>
    public void Run(int run, RunRecord[] records)
    {
        var (machine, isAttacked) = (Runner.Machine, false);
        try
        {
            Runner.Begin(plan.Seed, run);
            var isOver = PlayThrough(sharedSlots);
            if (!isOver)
            {
                parting.CopyFrom(machine);
                Runner.CallOffAttack();
                PlayThrough(timeline.Horizon);
            }

            records[0].CopyFrom(machine.Record);
            isAttacked = records.Length > 1;
            if (isAttacked && !isOver)
            {
                Runner.Rewind(parting);
                PlayThrough(timeline.Horizon);
            }

            records[^1].CopyFrom(machine.Record);
        }
        catch (EvaluationException fault)
        {
            throw new FaultyRunException(fault, run, isAttacked, machine.Slot);
        }
    }

    private static long SlotsBeforeAttack(CompiledModel model) => model.InitialProcesses
        .Where(process => process.IsAttack)
        .Select(process => process.Due - 1)
        .DefaultIfEmpty(long.MaxValue)
        .Min();

    /// <summary>
    /// Goes on to the start of the slot after the given one, or to the end of the run. Returns whether the run is over.
    /// </summary>
    private bool PlayThrough(long last)
    {
        var (runner, machine) = (Runner, Runner.Machine);
        while (machine.Slot <= last || machine.IsDead)
        {
            var point = timeline.PointFrom(machine.Slot);
            var nextStop = plan.Points > 0 ? timeline.SlotAt(point) : timeline.Horizon;
            runner.PlayAndJudgeUpTo((int)Math.Min(nextStop, last));
            if (plan.Points > 0 && machine.Slot == nextStop)
            {
                machine.Record.Sample(point++);
            }

            machine.Record.Deadlock = machine.IsDead ? machine.Slot : RunRecord.Never;
            if (machine.Slot == timeline.Horizon)
            {
                return true;
            }

            if (machine.IsDead)
            {
                FinishDeadlocked(point);
                return true;
            }

            runner.Tick();
        }

        return false;
    }

    /// <summary>All slots after that of the deadlock are alike, so one is judged for all.</summary>
    private void FinishDeadlocked(int nextPoint)
    {
        var record = Runner.Machine.Record;
        Runner.Tick();
        Runner.Judge();
        record.Repeat(timeline.Horizon - Runner.Machine.Slot);
        for (var point = nextPoint; point < plan.Points; point++)
        {
            record.Sample(point);
        }
    }
}
