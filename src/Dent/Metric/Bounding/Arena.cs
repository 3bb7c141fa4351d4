using Dent.Control;
using Dent.Metric.Narrowing;
using Dent.Systems;

namespace Dent.Metric.Bounding;

/// <summary>Proves bounds by playing the metric's game on one system, as long as the game fits its allowance.</summary>
internal sealed class Arena : IProver
{
    private readonly Budget budget;
    private Bracket? bracket;

    /// <param name="system">The system, with two initials.</param>
    /// <param name="goal">The question.</param>
    /// <param name="lastSlot">
    /// If the system stands for fewer slots than the question is about, the last of them.
    /// </param>
    /// <param name="tuning">When to take the fast paths.</param>
    /// <param name="budget">What may be spent.</param>
    public Arena(TransitionSystem system, Goal goal, int? lastSlot, Tuning tuning, Budget budget)
    {
        this.budget = budget;
        LastSlot = lastSlot;
        Classes = Classes.Of(system, budget);
        Games = new NarrowedGames(Classes.Moves, goal with { Horizon = lastSlot ?? goal.Horizon }, tuning, budget);
    }

    public Classes Classes { get; }

    public NarrowedGames Games { get; }

    public int? LastSlot { get; }

    /// <summary>How many edges each game may have.</summary>
    public long Allowance { get; set; }

    public bool TryTighten(Gap gap, ProvenBounds bounds)
    {
        // The first slots can do nothing for a later gap but be settled, in the hope that one of them reaches 1.
        if (LastSlot is { } last)
        {
            if (bounds.FirstOpenSlot(last) is not { } open)
            {
                return false;
            }

            gap = Gap.In(open);
        }

        if (Games.UpperWithin(Allowance) is not { } upper)
        {
            return false;
        }

        // At 0 no lower bound is needed, so the second game may never have to be built.
        if (gap.Kind is GapKind.Slot or GapKind.AllTime && upper.IsZeroIn(gap.Slot))
        {
            var isTimeless = LastSlot is null && !upper.Game.HasTime;
            bounds.Tighten(isTimeless ? null : gap.Slot, new Interval(0));
            bounds.Ending = isTimeless ? Ending.AtOnce : bounds.Ending;
            return true;
        }

        if (Games.LowerWithin(Allowance, gap.Slot) is not { } lower)
        {
            return false;
        }

        bracket ??= new Bracket(lower, upper, budget);
        if (!bracket.TryClose(gap, bounds, isWholeQuestion: LastSlot is null))
        {
            bracket = null;
            Games.Widen(gap.Slot);
        }

        return true;
    }
}
