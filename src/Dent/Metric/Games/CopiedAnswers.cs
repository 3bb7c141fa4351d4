using Dent.Metric.Answers;
using Dent.Systems;

namespace Dent.Metric.Games;

/// <summary>
/// Makes the node for a defender who copies: it answers a move with one move like it, so the two sides stay in step and
/// a state meets only a few others. These are all answers that the defender really has, so they bound the best one from
/// above, and where the two systems are built alike one of them usually is the best. There must be no cycle of taus.
/// </summary>
internal sealed class CopiedAnswers(WeakMoves moves, GameNodes nodes, Pairs pairs, FullAnswers fullAnswers)
{
    private readonly TransitionSystem system = moves.System;
    private readonly Dictionary<Challenge, int> catchingUp = [];
    private readonly Stack<int> pendingStates = [];

    public int To(Challenge challenge) => challenge.Label == Labels.Tau ? ToTau(challenge) : ToVisible(challenge);

    /// <summary>
    /// The position of each of the challenger's probabilities among the defender's, if both have the same ones.
    /// </summary>
    private static bool TryLineUp(Distribution challenge, Distribution answer, Span<int> partners)
    {
        if (challenge.Count != answer.Count)
        {
            return false;
        }

        for (var i = 0; i < challenge.Count; i++)
        {
            var partner = 0;
            while (answer.ProbabilityId(partner) != challenge.ProbabilityId(i) || partners[..i].Contains(partner))
            {
                if (++partner == answer.Count)
                {
                    return false;
                }
            }

            partners[i] = partner;
        }

        return true;
    }

    private static bool HasEqualChances(Distribution distribution)
    {
        for (var i = 1; i < distribution.Count; i++)
        {
            for (var j = 0; j < i; j++)
            {
                if (distribution.ProbabilityId(i) == distribution.ProbabilityId(j))
                {
                    return true;
                }
            }
        }

        return false;
    }

    /// <summary>Any tau with the same probabilities, or standing still.</summary>
    private int ToTau(Challenge challenge)
    {
        var outcomes = system.Distributions[challenge.Target];
        var partners = outcomes.Count <= 16 ? stackalloc int[16] : new int[outcomes.Count];
        List<int> options = [];
        foreach (var move in moves.Moves(challenge.Defender, Labels.Tau))
        {
            if (TryLineUp(outcomes, system.Target(move), partners))
            {
                // Equal probabilities do not say which outcome goes with which.
                options.Add(HasEqualChances(outcomes)
                    ? fullAnswers.Match(challenge.Target, move.Target, timed: false)
                    : InStep(outcomes, system.Target(move), partners));
            }
        }

        // Standing still at will would pair every state of the slot with every other.
        if (options.Count == 0 || IsStillBehind(outcomes, challenge.Defender))
        {
            options.Add(nodes.Mix(outcomes, state => pairs.NodeAfter(state, challenge.Defender)));
        }

        return nodes.Choice(options, timed: false);
    }

    private int InStep(Distribution challenge, Distribution answer, ReadOnlySpan<int> partners)
    {
        for (var i = 0; i < challenge.Count; i++)
        {
            var pair = pairs.NodeAfter(challenge.State(i), answer.State(partners[i]));
            nodes.Mixtures.Add(pair, challenge.ProbabilityId(i));
        }

        return nodes.Mixtures.Finish();
    }

    /// <summary>Whether the challenger can have as many taus left after its move as the defender has now.</summary>
    private bool IsStillBehind(Distribution outcomes, int defender)
    {
        foreach (var (state, _) in outcomes)
        {
            if (moves.Depth(state) >= moves.Depth(defender))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>The same label as soon as the defender has it, and no tau after it.</summary>
    private int ToVisible(Challenge challenge)
    {
        pendingStates.Push(challenge.Defender);
        while (pendingStates.TryPeek(out var defender))
        {
            var here = challenge with { Defender = defender };
            if (!catchingUp.ContainsKey(here))
            {
                var (steps, waiting) = (StepsTowards(here), pendingStates.Count);
                steps.ForEach(step => PushUnknown(here, step));
                if (pendingStates.Count > waiting)
                {
                    continue;
                }

                catchingUp[here] = Step(here, steps);
            }

            pendingStates.Pop();
        }

        return catchingUp[challenge];
    }

    private void PushUnknown(Challenge challenge, Move step)
    {
        foreach (var (successor, _) in system.Target(step))
        {
            if (!catchingUp.ContainsKey(challenge with { Defender = successor }))
            {
                pendingStates.Push(successor);
            }
        }
    }

    /// <summary>
    /// The taus by which a defender who lacks the label may get to it: its sure ones, and one of the others.
    /// </summary>
    private List<Move> StepsTowards(Challenge challenge)
    {
        List<Move> steps = [];
        var canPerformAtOnce = !moves.Moves(challenge.Defender, challenge.Label).IsEmpty;
        if (!canPerformAtOnce && moves.CanPerform(challenge.Defender, challenge.Label))
        {
            var hasRandomStep = false;
            foreach (var move in moves.Moves(challenge.Defender, Labels.Tau))
            {
                var isRandom = system.Target(move).OnlyState is null;
                if (!isRandom || !hasRandomStep)
                {
                    steps.Add(move);
                    hasRandomStep |= isRandom;
                }
            }
        }

        return steps;
    }

    private int Step(Challenge challenge, List<Move> steps)
    {
        List<int> options = [];
        foreach (var move in moves.Moves(challenge.Defender, challenge.Label))
        {
            options.Add(fullAnswers.Match(challenge.Target, move.Target, system.IsTimed(move.Label)));
        }

        foreach (var step in steps)
        {
            options.Add(nodes.Mix(system.Target(step), state => catchingUp[challenge with { Defender = state }]));
        }

        return nodes.Choice(options, timed: false);
    }
}
