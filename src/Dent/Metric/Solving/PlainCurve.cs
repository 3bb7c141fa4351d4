using Dent.Control;
using Dent.Metric.Games;
using Dent.Numerics;

namespace Dent.Metric.Solving;

/// <summary>The curve from the values of all nodes.</summary>
internal sealed class PlainCurve(Game game, Rounding rounding, Budget budget)
{
    // In changes of value, so that the result does not depend on the machine. A change on a cycle costs far more.
    private const int MostEffortToComeClose = 1_000_000;
    private const long FewestPassesToComeClose = 40;
    private const int MostEffortWithCycles = 2_000;

    private readonly SlotSolver slots = new(game, rounding, budget);
    private bool isExact = rounding == Rounding.None;

    /// <summary>The value over all time, if the curve has come to rest without any rounding.</summary>
    public Rational? ExactLimit => isExact && slots.IsStill ? At(slots.Slot) : null;

    public Rational At(int slot) => slots.ValuesAt(slot)[game.Roots[0]];

    /// <summary>Looks among the slots after the latest. From here on, values are rounded down.</summary>
    public int? FirstSlotAtLeast(Rational threshold)
    {
        slots.RoundDownFromNow();
        isExact = false;
        var effort = game.HasCycleWithinSlot
            ? MostEffortWithCycles
            : Math.Max(MostEffortToComeClose, FewestPassesToComeClose * game.Count);
        var mostChanges = slots.Changes + effort;
        while (slots.Changes < mostChanges && !slots.IsStill)
        {
            if (At(slots.Slot + 1) >= threshold)
            {
                return slots.Slot;
            }
        }

        return null;
    }
}
