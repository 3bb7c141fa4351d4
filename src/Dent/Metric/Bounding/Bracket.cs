using System.Diagnostics;
using Dent.Control;
using Dent.Metric.Solving;

namespace Dent.Metric.Bounding;

/// <summary>
/// A game whose values are at most the distances and one whose values are at least. They may be the same game.
/// </summary>
internal sealed class Bracket(GameSolver lower, GameSolver upper, Budget budget)
{
    // With this many slots gone and as many to come, a curve that has levelled off is worth comparing with its limit.
    private const int LongCurve = 200;

    private static readonly Accuracy[] Accuracies = [Accuracy.Enclosed, Accuracy.Rounded, Accuracy.Exact];

    private bool hasAskedForLimit;

    private bool IsTimeless => !lower.Game.HasTime && !upper.Game.HasTime;

    /// <summary>Closes the gap, or returns false if the two games differ on it.</summary>
    /// <param name="gap">What to prove.</param>
    /// <param name="bounds">Receives all that is proven on the way.</param>
    /// <param name="isWholeQuestion">Whether the games are about all the slots that the goal is.</param>
    public bool TryClose(Gap gap, ProvenBounds bounds, bool isWholeQuestion)
    {
        switch (gap.Kind)
        {
            case GapKind.Ending:
                bounds.Ending = FindEnding(bounds.Value);
                return bounds.Ending != Ending.Open;
            case GapKind.CloseFrom:
                bounds.CloseFrom = new SlotSearch(lower.FirstSlotAtLeast(MeasurementBuilder.CloseTo(bounds.Value)));
                return true;
            case GapKind.Slot when isWholeQuestion && bounds.Goal.Horizon is null && IsTimeless:
                bounds.Ending = TrySettle(slot: 1, solvedFor: null, bounds) ? Ending.AtOnce : Ending.Open;
                return bounds.Ending == Ending.AtOnce;
            default:
                if (isWholeQuestion && gap.Slot > LongCurve && bounds.Goal.Horizon - gap.Slot > LongCurve)
                {
                    CapByLimit(bounds);
                }

                return TrySettle(gap.Slot, gap.Slot, bounds);
        }
    }

    /// <summary>
    /// Tries the cheap arithmetic first, and stops as soon as it settles the slot or shows that nothing will.
    /// </summary>
    /// <param name="slot">What to settle.</param>
    /// <param name="solvedFor">
    /// What the games are solved for, which is usually the slot. A game without ticks is solved for all time, since
    /// its first slot has that value too. Both are then tightened.
    /// </param>
    /// <param name="bounds">Receives all that is proven on the way.</param>
    private bool TrySettle(int? slot, int? solvedFor, ProvenBounds bounds)
    {
        foreach (var accuracy in Accuracies)
        {
            var isCostly = accuracy == Accuracy.Exact || solvedFor is null;
            var (low, high) = Both(game => game.Bounds(solvedFor, accuracy), inParallel: isCostly);
            bounds.Tighten(slot, new Interval(low.Lower, high.Upper));
            bounds.Tighten(solvedFor, new Interval(low.Lower, high.Upper));
            if (bounds.IsSettled(slot) && bounds.IsSettled(solvedFor))
            {
                return true;
            }

            if (lower != upper && high.Lower - low.Upper > bounds.Goal.Precision.GetValueOrDefault())
            {
                break;
            }
        }

        return false;
    }

    /// <summary>
    /// No slot exceeds the limit, so a curve that has come up to it need not be followed to a distant horizon.
    /// </summary>
    private void CapByLimit(ProvenBounds bounds)
    {
        if (!hasAskedForLimit && upper.HasLevelledOff)
        {
            hasAskedForLimit = true;
            bounds.Tighten(null, upper.Bounds(null, bounds.Goal.IsExact ? Accuracy.Exact : Accuracy.Enclosed).AndBelow);
        }
    }

    /// <summary>
    /// If the upper curve stays below the limit, so does the true curve. If the lower reaches it, so does the true.
    /// </summary>
    private Ending FindEnding(Interval value)
    {
        Debug.Assert(lower.Bounds(null, Accuracy.Exact) == value, "The lower game has the limit.");
        Debug.Assert(upper.Bounds(null, Accuracy.Exact) == value, "The upper game has the limit.");
        if (WindowEnd.IsNeverReached(upper.Game, upper.Limit, budget))
        {
            return Ending.NeverReached;
        }

        var isOneGame = lower == upper;
        var isAlwaysDecided = isOneGame && !lower.Game.HasCycleWithinSlot;
        if (isAlwaysDecided || WindowEnd.IsReached(lower.Game, lower.Limit, budget))
        {
            return Ending.Reached;
        }

        // Two games that disagree are widened, and then asked again.
        return isOneGame ? Ending.Undecidable : Ending.Open;
    }

    private (Interval Low, Interval High) Both(Func<GameSolver, Interval> solve, bool inParallel)
    {
        if (lower == upper)
        {
            var both = solve(lower);
            return (both, both);
        }

        return inParallel ? budget.Workers.Both(() => solve(lower), () => solve(upper)) : (solve(lower), solve(upper));
    }
}
