using Dent.Control;
using Dent.Metric.Answers;
using Dent.Metric.Duels;
using Dent.Numerics;
using Dent.Semantics;
using Dent.Semantics.Rules;
using Dent.Systems;

namespace Dent.Analysis.Explaining;

/// <summary>Divides an impact, and plays the likeliest duel of the largest kind on the model's own states.</summary>
/// <param name="strategies">Those of the solved game.</param>
/// <param name="abstraction">How its classes relate to the model's states.</param>
/// <param name="overAllTime">Gives the whole state space, unless a horizon or a limit cuts it short.</param>
/// <param name="budget">What may be spent.</param>
internal sealed class WitnessFinder(
    Strategies strategies, Abstraction abstraction, Func<StateSpace?> overAllTime, Budget budget)
{
    private readonly Replayer honest = new(abstraction, new Start(0, IsAttacked: false));
    private readonly Replayer attacked = new(abstraction, new Start(0, IsAttacked: true));

    public Witness Find(Rational impact)
    {
        var plays = new Plays(strategies, abstraction.Classes.Initials[0], abstraction.Classes.Initials[1], budget);
        var shares = Division.Of(plays, impact, abstraction, budget);
        var largest = shares[0].Kind;
        var duel = DuelFinder.Find(
            plays, strategies.Moves, (round, end) => Clash.Of(round, end, abstraction).Kind == largest, budget);
        foreach (var exchange in duel.Exchanges.SkipLast(1))
        {
            Side(exchange.RightChallenges).Take(exchange.Challenge);
            exchange.Answer.ToList().ForEach(Side(!exchange.RightChallenges).Take);
        }

        var mismatch = Finish(duel, strategies.Moves);
        var sides = honest.Slots.Zip(attacked.Slots);
        RunSlot[] slots = [.. sides.Select((both, i) => new RunSlot(i + 1, both.First, both.Second))];
        return new Witness(shares, slots, mismatch, duel.Probability, Outlook());
    }

    private Replayer Side(bool isAttacked) => isAttacked ? attacked : honest;

    /// <summary>
    /// Plays the last exchange, and lets the defender do the nearest thing to the challenge that it can.
    /// </summary>
    private Mismatch Finish(Duel duel, WeakMoves moves)
    {
        var (byAttacked, challenge, answer) = duel.Exchanges[^1];
        var (challenger, defender) = (Side(byAttacked), Side(!byAttacked));
        var clash = Clash.Of(duel.LastRound, duel.DefendersEnd, abstraction);
        answer.ToList().ForEach(defender.Take);
        defender.Settle();
        challenger.TakeLast(challenge, clash.Challenge);
        if (clash.Instead is { } instead)
        {
            defender.TakeLast(WeakPaths.Likeliest(moves.System, instead), clash.Challenge);
        }

        var isMutual = clash.Instead is { } other && !moves.CanPerform(duel.LastRound.Challenger, other.Label);
        var (does, otherDoes) = (clash.Phrase(byAttacked), clash.Phrase(!byAttacked));
        return new Mismatch(challenger.Slot, byAttacked, does, clash.Challenge.Name, otherDoes, isMutual);
    }

    /// <summary>The run does not show where its last tick leads, so all that it can lead to counts.</summary>
    private DeadlockOutlook Outlook()
    {
        if (Layout.IsDead(attacked.State))
        {
            return new(DeadlockRisk.Certain, attacked.Slot);
        }

        if (abstraction.Stepper.Layout.Network.Tables.Model.Invariants.Count == 0)
        {
            return new(DeadlockRisk.Impossible);
        }

        if (overAllTime() is not { } space)
        {
            return new(DeadlockRisk.Unknown);
        }

        return attacked.HasEndedSlot
            ? DeadlockOutlook.From(space.System, attacked.Ticks(space.Locate), attacked.Slot + 1, budget)
            : DeadlockOutlook.From(
                space.System, [[new Outcome(space.Locate(attacked.State), 1)]], attacked.Slot, budget);
    }
}
