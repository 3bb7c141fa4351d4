using Dent.Control;
using Dent.Metric.Bounding;
using Dent.Systems;

namespace Dent.Metric;

/// <summary>The timed weak bisimulation metric between the two initials of a transition system.</summary>
internal sealed class Distance
{
    private readonly MeasurementBuilder result;

    public Distance(ISystemSource source, Goal goal, Tuning tuning, Budget budget)
    {
        Bounds = new ProvenBounds(goal, source.QuietSlots);
        Schedule = new Schedule(source, Bounds, tuning, budget);
        result = new MeasurementBuilder(Bounds);
    }

    public ProvenBounds Bounds { get; }

    public Schedule Schedule { get; }

    public static Measurement Between(TransitionSystem system, Goal goal, Tuning tuning, Budget budget) =>
        new Distance(new FixedSource(system), goal, tuning, budget).Measure();

    /// <summary>
    /// Tightens the bounds until they answer the question. They are proven at every turn, so if the budget runs out
    /// they are the result as they stand. Call it once.
    /// </summary>
    /// <param name="afterTurn">Is told which prover has just had its turn.</param>
    public Measurement Measure(Action<IProver>? afterTurn = null)
    {
        try
        {
            // Even if the quiet slots are all that is asked for, exploring begins, so that a model's faults are found.
            var prover = Schedule.Next();
            while (result.NextGap() is { } gap)
            {
                var hasMoreToGive = prover.TryTighten(gap, Bounds);
                afterTurn?.Invoke(prover);
                if (!hasMoreToGive && result.NextGap() is not null)
                {
                    prover = Schedule.Next();
                }
            }

            return result.Complete();
        }
        catch (OutOfBudgetException exhausted)
        {
            return result.SoFar() with { Stop = exhausted.Stop };
        }
    }
}
