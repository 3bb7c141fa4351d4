using Dent.Control;
using Dent.Metric.Answers;
using Dent.Metric.Duels;
using Dent.Semantics;
using Dent.Semantics.Rules;
using Dent.Systems;

namespace Dent.Analysis.Explaining;

/// <summary>Plays the best duel of a solved game on the model's own states, and says how it ends.</summary>
internal static class WitnessFinder
{
    /// <param name="strategies">Those of the solved game.</param>
    /// <param name="abstraction">How its classes relate to the model's states.</param>
    /// <param name="overAllTime">Gives the whole state space, unless a horizon or a limit cuts it short.</param>
    /// <param name="budget">What may be spent.</param>
    public static Witness Find(Strategies strategies, Abstraction abstraction, Func<StateSpace?> overAllTime, Budget budget)
    {
        var classes = abstraction.Classes;
        var duel = new DuelFinder(strategies, budget).Find(classes.Initials[0], classes.Initials[1]);
        Replayer honest = new(abstraction, new Start(0, IsAttacked: false)), attacked = new(abstraction, new Start(0, IsAttacked: true));
        (Replayer Challenger, Replayer Defender) Roles(Exchange exchange) => exchange.RightChallenges ? (attacked, honest) : (honest, attacked);
        foreach (var exchange in duel.Exchanges.SkipLast(1))
        {
            Roles(exchange).Challenger.Take(exchange.Challenge);
            exchange.Answer.ToList().ForEach(Roles(exchange).Defender.Take);
        }

        var (challenger, defender) = Roles(duel.Exchanges[^1]);
        var mismatch = Finish(duel.Exchanges[^1], challenger, defender, strategies.Moves, abstraction);
        var deadlock = Layout.IsDead(attacked.State) ? new DeadlockOutlook(DeadlockRisk.Certain, attacked.Slot)
            : abstraction.Stepper.Layout.Network.Tables.Model.Invariants.Count == 0 ? new DeadlockOutlook(DeadlockRisk.Impossible)
            : overAllTime() is { } space ? DeadlockOutlook.From(space.System, space.Locate(attacked.State), attacked.Slot, budget)
            : new DeadlockOutlook(DeadlockRisk.Unknown);
        RunSlot[] slots = [.. honest.Slots.Zip(attacked.Slots).Take(mismatch.Slot).Select((sides, i) => new RunSlot(i + 1, sides.First, sides.Second))];
        return new Witness(slots, mismatch, duel.Probability, deadlock);
    }

    /// <summary>Plays the last exchange, and lets the defender do the nearest thing to the challenge that it can.</summary>
    private static Mismatch Finish(Exchange last, Replayer challenger, Replayer defender, WeakMoves moves, Abstraction abstraction)
    {
        var (slot, before, challenge) = (challenger.Slot, challenger.Class, abstraction.Meanings[last.Challenge.Move.Label]);
        challenger.Take(last.Challenge);
        last.Answer.ToList().ForEach(defender.Take);
        defender.Settle();

        int Likeness(LabelMeaning other) => other.Kind == StepKind.Tick
            ? challenge.Parts?.Count(part => other.Parts!.Any(its => its.Name == part.Name && its.Value == part.Value)) + 2 ?? 0
            : other.Kind == challenge.Kind && other.Port == challenge.Port ? 1 : -1;
        var instead = moves.System.Moves(defender.Class).ToArray().Where(move => move.Label != Labels.Tau && move.Label != last.Challenge.Move.Label)
            .Where(move => challenge.Kind != StepKind.Tick || SameInputs(challenge, abstraction.Meanings[move.Label]))
            .Select(move => (Move?)move).MaxBy(move => Likeness(abstraction.Meanings[move!.Value.Label]));
        var other = instead is { } chosen ? abstraction.Meanings[chosen.Label] : null;
        if (instead is not null)
        {
            defender.Take(WeakPaths.Likeliest(moves.System, instead.Value));
        }

        var insteadText = other is not null ? Phrase(other, challenge) : Layout.IsDead(defender.State) ? "is deadlocked" : "cannot";
        return new Mismatch(slot, last.RightChallenges, Phrase(challenge, other), challenge.Name, insteadText, instead is { } move && !moves.CanPerform(before, move.Label));
    }

    private static bool SameInputs(LabelMeaning tick, LabelMeaning other) =>
        other.Parts is { } parts && tick.Parts!.Zip(parts).All(pair => pair.First.Order.IsObservation || pair.First.Value == pair.Second.Value);

    /// <summary>What a label does, dwelling on where it differs from the other side's.</summary>
    private static string Phrase(LabelMeaning label, LabelMeaning? other)
    {
        if (label.Kind != StepKind.Tick)
        {
            return $"{(label.Kind == StepKind.Send ? "outputs" : "accepts")} {label.Name}";
        }

        List<string> differences = [.. label.Parts!.Zip(other?.Parts ?? []).Where(pair => pair.First.Value != pair.Second.Value).Select(pair => $"{pair.First.Name} = {pair.First.Value}")];
        return differences.Count > 0 ? $"shows {string.Join(", ", differences)}" : other is null ? "lets time pass" : "lets the slot end without it";
    }
}
