using Dent.Numerics;

namespace Dent.Metric.Bounding;

/// <summary>Says what a full answer still lacks, and turns the bounds into a <see cref="Measurement"/>.</summary>
internal sealed class MeasurementBuilder(ProvenBounds bounds)
{
    /// <summary>A curve that never ends is given for at least this many slots of its window.</summary>
    public const int ShortStretch = 10;

    // It goes on to this many, until it is close to its limit or its fractions are too long to read.
    private const int LongStretch = 30;
    private const int LongFractionBits = 400;

    // How far to look for an end that a cycle within a slot leaves undecided.
    private const int UndecidedStretch = 60;

    private static readonly Rational Closeness = new(1, 1_000_000);

    private readonly Goal goal = bounds.Goal;

    private Interval Value => bounds.Value;

    /// <summary>
    /// The first slot that is proven to be above 0. It starts the window once those before it are settled.
    /// </summary>
    private int? FirstPositive => bounds.FirstSlotWhere(lower => lower.Sign > 0);

    /// <summary>The first slot that is proven to have the final value, where that is asked for exactly.</summary>
    private int? FirstFinal => goal.IsExact ? bounds.FirstSlotWhere(lower => lower == Value.Upper) : null;

    /// <summary>From this value up, the curve counts as close to its limit.</summary>
    public static Rational CloseTo(Interval limit) => limit.Upper - Closeness;

    /// <summary>What to prove next, or null if the answer is complete.</summary>
    public Gap? NextGap()
    {
        if (goal.Horizon is { } horizon)
        {
            return OpenSlotUpTo(horizon);
        }

        // The first slots come before the limit: they may settle it, or be all there is time for.
        if (OpenSlotUpTo(ShortStretch) is { } early)
        {
            return early;
        }

        if (!goal.IsMetBy(Value))
        {
            return Gap.AllTime;
        }

        if (Value.Upper.IsZero)
        {
            return null;
        }

        return OpenSlotUpTo(FirstPositive ?? int.MaxValue) ?? GapInWindow(FirstPositive.GetValueOrDefault());
    }

    /// <summary>The result, once there is no <see cref="NextGap"/>.</summary>
    public Measurement Complete()
    {
        if (FirstPositive is not { } start)
        {
            return new(Value, Curve(goal.Horizon ?? (bounds.Ending == Ending.AtOnce ? 1 : ShortStretch)), null);
        }

        if (goal.Horizon is not null || FirstFinal is not null || bounds.Ending == Ending.AtOnce)
        {
            return new(Value, Curve(goal.Horizon ?? FirstFinal ?? 1), new Window(start, FirstFinal));
        }

        if (bounds.Ending == Ending.Undecidable)
        {
            return new(Value, Curve(start + ShortStretch), new Window(start, null));
        }

        var isEndless = bounds.Ending == Ending.NeverReached;
        return new(Value, Curve(EndOfStretch(start)), new Window(start, null, isEndless))
        {
            CloseFrom = isEndless ? FirstClose(start) ?? bounds.CloseFrom?.Slot : null,
        };
    }

    /// <summary>What is proven when the budget has run out.</summary>
    public Measurement SoFar()
    {
        var settled = bounds.FirstOpenSlot(bounds.SlotCount) - 1 ?? bounds.SlotCount;
        var window = FirstPositive is { } start && start <= settled + 1 ? new Window(start, null) : null;
        return new(Value, Curve(settled), window);
    }

    private Gap? GapInWindow(int start)
    {
        if (FirstFinal is { } end)
        {
            return OpenSlotUpTo(end);
        }

        if (!goal.IsExact)
        {
            return OpenSlotUpTo(EndOfStretch(start));
        }

        return bounds.Ending switch
        {
            Ending.Open => new Gap(GapKind.Ending),
            Ending.Undecidable => OpenSlotUpTo(start + UndecidedStretch),
            Ending.NeverReached => OpenSlotUpTo(EndOfStretch(start)) ?? GapInCloseness(start),
            _ => OpenSlotUpTo(int.MaxValue),
        };
    }

    private Gap? GapInCloseness(int start) =>
        FirstClose(start) is null && bounds.CloseFrom is null ? new Gap(GapKind.CloseFrom) : null;

    /// <summary>The first slot of the window that is close to the limit, if it is among the settled ones.</summary>
    private int? FirstClose(int start)
    {
        var close = CloseTo(Value);
        var first = bounds.FirstSlotWhere(lower => lower >= close);
        return first is { } slot && bounds.FirstOpenSlot(slot) is null ? Math.Max(start, slot) : null;
    }

    /// <summary>The last slot to show of a window without a known end, as far as the settled slots tell.</summary>
    private int EndOfStretch(int start)
    {
        var last = start + ShortStretch - 1;
        while (last < start + LongStretch - 1 && bounds.FirstOpenSlot(last) is null && IsWorthFollowing(bounds[last]))
        {
            last++;
        }

        return last;
    }

    private bool IsWorthFollowing(Interval point) =>
        point.Lower < CloseTo(Value) && point.Lower.Denominator.GetBitLength() < LongFractionBits;

    private Gap? OpenSlotUpTo(int last) => bounds.FirstOpenSlot(last) is { } slot ? Gap.In(slot) : null;

    private Interval[] Curve(int slots) => [.. Enumerable.Range(1, slots).Select(slot => bounds[slot])];
}
