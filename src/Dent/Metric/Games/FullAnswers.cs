using System.Runtime.InteropServices;
using Dent.Control;
using Dent.Metric.Answers;
using Dent.Systems;

namespace Dent.Metric.Games;

/// <summary>
/// Makes the node in which the defender picks the best of all its answers to a challenge. If the challenge leads to one
/// state, that is a backward pass over the defender's moves, so it becomes a chain of small
/// <see cref="NodeKind.Choice"/> nodes that all pairs share. Only a random challenge against a random defender needs a
/// linear program.
/// </summary>
internal sealed class FullAnswers(WeakMoves moves, GameNodes nodes, Pairs pairs, Tuning tuning, Budget budget)
{
    private readonly TransitionSystem system = moves.System;
    private readonly Dictionary<Challenge, int> known = [];
    private readonly Dictionary<(int Left, int Right, bool Timed), int> transports = [];
    private readonly Stack<int> pendingStates = [];
    private readonly List<int> cells = [];

    public int To(Challenge challenge)
    {
        var outcomes = system.Distributions[challenge.Target];
        if (outcomes.OnlyState is not null)
        {
            return ToSureChallenge(challenge);
        }

        if (OnlyAnswerWorthMaking(challenge) is { } only)
        {
            return Match(challenge.Target, only, system.IsTimed(challenge.Label));
        }

        if (known.TryGetValue(challenge, out var node))
        {
            return node;
        }

        var canOnlyStandStill = challenge.Label == Labels.Tau && !moves.HasTau(challenge.Defender);
        if (!canOnlyStandStill && moves.PlanFor(challenge.Defender, challenge.Label).HasChance)
        {
            return Program(challenge);
        }

        // A defender who meets no chance can toss the challenger's coin itself, and then answer each outcome apart.
        var apart = nodes.Mix(outcomes, state => ToSureChallenge(challenge with { Target = state }));
        return known[challenge] = nodes.Choice([apart], timed: false);
    }

    /// <summary>
    /// The Kantorovich distance of two targets. It is symmetric, so the two sides of a pair of chains share it.
    /// </summary>
    public int Match(int left, int right, bool timed)
    {
        budget.Check();
        if (left == right)
        {
            return Game.Zero;
        }

        // A target of one state has the higher number.
        (left, right) = (Math.Min(left, right), Math.Max(left, right));
        if (system.Distributions[right].OnlyState is { } only)
        {
            var mixture = nodes.Mix(system.Distributions[left], state => pairs.NodeOf(Matchup.Of(state, only)));
            return nodes.Choice([mixture], timed);
        }

        if (transports.TryGetValue((left, right, timed), out var node))
        {
            return node;
        }

        cells.Clear();
        foreach (var (source, _) in system.Distributions[left])
        {
            budget.Check();
            foreach (var (sink, _) in system.Distributions[right])
            {
                cells.Add(pairs.NodeOf(Matchup.Of(source, sink)));
            }
        }

        return transports[(left, right, timed)] = AddMatrix(new Node(NodeKind.Transport, timed, left, right));
    }

    /// <summary>The target of the defender's one weak move, or of the one that is as good as any other.</summary>
    private int? OnlyAnswerWorthMaking(Challenge challenge)
    {
        if (challenge.Label != Labels.Tau)
        {
            return moves.OnlyAnswer(challenge.Defender, challenge.Label);
        }

        // If the challenger is out of taus, a defender who holds back its one move is made to take it next, and can
        // then no longer match its outcomes with the challenger's.
        return tuning.SkipsDominated && system.Moves(challenge.Defender) is [{ Label: Labels.Tau } last]
            && moves.IsOutOfTaus(last.Target) && moves.IsOutOfTaus(challenge.Target) ? last.Target : null;
    }

    /// <summary>
    /// The answer to a challenge whose target is one state. It works backwards along the defender's taus.
    /// </summary>
    private int ToSureChallenge(Challenge challenge)
    {
        var bottom = pendingStates.Count;
        pendingStates.Push(challenge.Defender);
        var node = Game.One;
        while (pendingStates.Count > bottom)
        {
            var here = challenge with { Defender = pendingStates.Peek() };
            if (!TryKnown(here, out node))
            {
                if (PushUnknownSuccessors(here))
                {
                    continue;
                }

                node = known[here] = Step(here);
            }

            pendingStates.Pop();
        }

        return node;
    }

    private bool PushUnknownSuccessors(Challenge challenge)
    {
        var waiting = pendingStates.Count;
        foreach (var successor in moves.Taus[challenge.Defender])
        {
            if (!TryKnown(challenge with { Defender = successor }, out _))
            {
                pendingStates.Push(successor);
            }
        }

        return pendingStates.Count > waiting;
    }

    private bool TryKnown(Challenge challenge, out int node)
    {
        var (label, target, defender) = challenge;
        if (label == Labels.Tau && (target == defender || !moves.HasTau(defender)))
        {
            node = pairs.NodeAfter(target, defender);
        }
        else if (!moves.CanPerform(defender, label))
        {
            node = Game.One;
        }
        else if (!known.TryGetValue(challenge, out node))
        {
            // Equations along a cycle of taus would let the defender go round it for ever at no cost.
            if (!moves.IsOnTauCycle(defender))
            {
                return false;
            }

            node = Program(challenge);
        }

        return true;
    }

    /// <summary>The defender's options in one state, given the answers from the states that its taus lead to.</summary>
    private int Step(Challenge challenge)
    {
        budget.Check();
        var (label, target, defender) = challenge;
        var options = Options(challenge, moves.Moves(defender, Labels.Tau));
        if (label == Labels.Tau)
        {
            options.Add(pairs.NodeAfter(target, defender));
        }
        else
        {
            var performing = Options(challenge with { Label = Labels.Tau }, moves.Moves(defender, label));
            options.Add(nodes.Choice(performing, system.IsTimed(label)));
        }

        return nodes.Choice(options, timed: false);
    }

    private List<int> Options(Challenge challenge, ReadOnlySpan<Move> choices)
    {
        List<int> options = [];
        foreach (var choice in choices)
        {
            var outcomes = system.Target(choice);
            options.Add(nodes.Mix(outcomes, state => ToSureChallenge(challenge with { Defender = state })));
        }

        return options;
    }

    private int Program(Challenge challenge)
    {
        var plan = moves.PlanFor(challenge.Defender, challenge.Label);
        cells.Clear();
        foreach (var (state, _) in system.Distributions[challenge.Target])
        {
            budget.Check();
            foreach (var stop in plan.Stops)
            {
                cells.Add(pairs.NodeAfter(state, stop));
            }
        }

        var isTimed = system.IsTimed(challenge.Label);
        var node = new Node(NodeKind.Answer, isTimed, challenge.Target, nodes.Plans.Intern(plan));
        return known[challenge] = AddMatrix(node);
    }

    private int AddMatrix(Node node)
    {
        var id = nodes.Add(node);
        nodes.SetChildren(id, CollectionsMarshal.AsSpan(cells));
        return id;
    }
}
