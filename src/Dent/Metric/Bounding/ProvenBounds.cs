using System.Diagnostics;
using Dent.Numerics;

namespace Dent.Metric.Bounding;

/// <summary>Whether some slot reaches the distance over all time.</summary>
internal enum Ending
{
    /// <summary>Not asked yet, or the two games disagree.</summary>
    Open,
    Reached,
    NeverReached,

    /// <summary>A cycle within a slot leaves it open.</summary>
    Undecidable,

    /// <summary>Time plays no part, so the first slot has it.</summary>
    AtOnce,
}

/// <summary>
/// All that is proven so far: a lower and an upper bound for each slot and for the value that was asked for. Bounds
/// only ever tighten. The curve never falls, so a lower bound holds for all later slots, and an upper for all earlier.
/// </summary>
internal sealed class ProvenBounds
{
    private readonly List<Interval> slots = [];
    private int settled;

    public ProvenBounds(Goal goal, int quietSlots)
    {
        Goal = goal;
        QuietSlots = Math.Min(quietSlots, goal.Horizon ?? quietSlots);
        if (QuietSlots > 0)
        {
            Tighten(QuietSlots, new Interval(0));
        }
    }

    public Goal Goal { get; }

    /// <summary>The first slots, which were known to be at 0 from the start.</summary>
    public int QuietSlots { get; }

    /// <summary>The distance at the goal's horizon, or over all time.</summary>
    public Interval Value { get; private set; } = Interval.Anything;

    public Ending Ending { get; set; }

    /// <summary>Null until it has been looked for. Its <c>Slot</c> is null if none was found.</summary>
    public SlotSearch? CloseFrom { get; set; }

    /// <summary>How many slots have bounds of their own.</summary>
    public int SlotCount => slots.Count;

    public Interval this[int slot] => slot <= slots.Count
        ? new(slots[slot - 1].Lower, Rational.Min(slots[slot - 1].Upper, Value.Upper))
        : new(slots.Count == 0 ? 0 : slots[^1].Lower, Value.Upper);

    /// <summary>
    /// Whether the bounds in a slot, or for null those on <see cref="Value"/>, are as good as was asked.
    /// </summary>
    public bool IsSettled(int? slot) => Goal.IsMetBy(slot is { } one ? this[one] : Value);

    /// <summary>The first slot up to <paramref name="last"/> whose bounds are not yet good enough.</summary>
    public int? FirstOpenSlot(int last)
    {
        while (settled < last && IsSettled(settled + 1))
        {
            settled++;
        }

        return settled < last ? settled + 1 : null;
    }

    /// <summary>The first slot whose lower bound passes a test that any higher value passes too.</summary>
    public int? FirstSlotWhere(Predicate<Rational> lowerBoundPasses)
    {
        var (failing, passing) = (0, slots.Count + 1);
        while (passing - failing > 1)
        {
            var middle = (failing + passing) / 2;
            (failing, passing) = lowerBoundPasses(slots[middle - 1].Lower) ? (failing, middle) : (middle, passing);
        }

        return passing <= slots.Count ? passing : null;
    }

    /// <summary>Takes in proven bounds on a slot, or for null on <see cref="Value"/>.</summary>
    public void Tighten(int? slot, Interval proven)
    {
        if (slot is not { } one)
        {
            Value = Value.Intersect(proven);
            return;
        }

        Debug.Assert(one >= 1 && one <= (Goal.Horizon ?? one), "The slot is not among those asked for.");
        while (slots.Count < one)
        {
            slots.Add(this[slots.Count + 1]);
        }

        var (above, below) = (proven.AndAbove, proven.AndBelow);
        for (var later = one - 1; later < slots.Count && slots[later].Lower < proven.Lower; later++)
        {
            slots[later] = slots[later].Intersect(above);
        }

        for (var earlier = one - 1; earlier >= 0 && slots[earlier].Upper > proven.Upper; earlier--)
        {
            slots[earlier] = slots[earlier].Intersect(below);
        }

        Value = Value.Intersect(one == Goal.Horizon ? proven : above);
    }
}

/// <summary>The outcome of looking for a slot with modest effort.</summary>
internal readonly record struct SlotSearch(int? Slot);
