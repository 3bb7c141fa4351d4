using System.Diagnostics;
using Dent.Control;
using Dent.Metric.Answers;
using Dent.Systems;

namespace Dent.Metric;

/// <summary>A system with everything merged that the metric cannot tell apart. Games are played on these.</summary>
/// <param name="Moves">The system of classes.</param>
/// <param name="ClassOf">The class of each original state.</param>
internal sealed record Classes(WeakMoves Moves, int[] ClassOf)
{
    public static Classes Of(TransitionSystem system, Budget budget)
    {
        var started = Stopwatch.GetTimestamp();
        var quotient = Quotient.Of(system, budget);
        var merged = TickMerging.Merge(quotient.System, budget);
        var moves = new WeakMoves(merged, budget);
        budget.Journal.Record("quotient", started, ("classes", merged.StateCount), ("moves", merged.CountMoves()));
        return new(moves, quotient.ClassOf);
    }
}
