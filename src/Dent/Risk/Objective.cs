using Dent.Numerics;
using Dent.Systems;

namespace Dent.Risk;

/// <summary>What the end of a slot adds to a run's sum, and whether that is the last that the run adds.</summary>
internal readonly record struct Payoff(Rational Reward, bool Stops);

/// <summary>
/// A sum over the slots of a run, whose mean a chooser makes small or large. A chance, a mean slot and a total are all
/// of this form, so one solver serves them. No reward is negative.
/// </summary>
/// <param name="Payoffs">The payoffs that occur.</param>
/// <param name="PayoffOf">For each end, the position of its payoff among them.</param>
internal sealed record Objective(IReadOnlyList<Payoff> Payoffs, Func<int, int> PayoffOf)
{
    /// <summary>Whether the sum is 1 for a run that succeeds, and 0 for any other.</summary>
    public bool IsChance { get; private init; }

    /// <summary>What a run adds that has not stopped by the horizon.</summary>
    public Rational AtHorizon { get; private init; }

    /// <summary>What every slot adds besides its reward. It alone may be negative.</summary>
    public Rational EverySlot { get; private init; }

    /// <summary>
    /// The chance of an end that <paramref name="hits"/>, with none before it that <paramref name="warns"/>.
    /// </summary>
    public static Objective Chance(Func<int, bool> hits, Func<int, bool> warns)
    {
        const int GoesOn = 0, Succeeds = 1, Fails = 2;
        Payoff[] payoffs = [new(0, Stops: false), new(1, Stops: true), new(0, Stops: true)];
        return new(payoffs, PayoffOf) { IsChance = true };

        // A warning in the very slot that hits comes too late.
        int PayoffOf(int end)
        {
            if (hits(end))
            {
                return Succeeds;
            }

            return warns(end) ? Fails : GoesOn;
        }
    }

    /// <summary>The number of the first slot that hits.</summary>
    public static Objective FirstSlot(Func<int, bool> hits)
    {
        const int GoesOn = 0, Hits = 1;
        Payoff[] payoffs = [new(1, Stops: false), new(1, Stops: true)];
        return new(payoffs, end => hits(end) ? Hits : GoesOn) { AtHorizon = 1 };
    }

    public static Objective Total(SlotGraph graph, StateQuantity quantity)
    {
        var floor = Rational.Min(0, quantity.Values.Min());
        Payoff[] payoffs = [.. quantity.Values.Select(value => new Payoff(value - floor, Stops: false))];
        return new(payoffs, end => quantity.Positions[graph.StateOfEnd[end]]) { EverySlot = floor };
    }

    public bool Stops(int end) => Payoffs[PayoffOf(end)].Stops;

    /// <summary>Whether the end is one that a chance or a first slot waits for.</summary>
    public bool IsGoal(int end) => Payoffs[PayoffOf(end)] is { Stops: true, Reward.IsZero: false };
}
