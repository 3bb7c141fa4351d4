using System.Runtime.InteropServices;
using Dent.Control;
using Dent.Numerics;
using Dent.Systems;

namespace Dent.Metric.Answers;

/// <summary>What the states of a <see cref="Quotient"/> can do through their taus.</summary>
internal sealed class WeakMoves
{
    private readonly StrongComponents tauComponents;
    private readonly bool[] onTauCycle;
    private readonly SequenceTable labelSets = new();

    // For each component of taus, the labels that its states can reach.
    private readonly int[] reachableLabels;
    private readonly Dictionary<long, Plan> plans = [];
    private int[]? depths;

    public WeakMoves(TransitionSystem system, Budget budget)
    {
        System = system;
        Taus = system.Graph(label => label == Labels.Tau);
        tauComponents = new StrongComponents(Taus);
        reachableLabels = new int[tauComponents.Count];
        onTauCycle = new bool[system.StateCount];
        List<int> labels = [];
        for (var component = 0; component < tauComponents.Count; component++)
        {
            budget.Check();
            labels.Clear();
            labels.Add(Labels.Tau);
            foreach (var state in tauComponents[component])
            {
                onTauCycle[state] = tauComponents.IsCyclic(component);
                foreach (var move in system.Moves(state))
                {
                    labels.Add(move.Label);
                }

                foreach (var successor in Taus[state])
                {
                    if (tauComponents.Of(successor) != component)
                    {
                        labels.AddRange(labelSets[LabelSet(successor)]);
                    }
                }
            }

            reachableLabels[component] = labelSets.Intern(labels.SortDistinct());
        }
    }

    public TransitionSystem System { get; }

    public Digraph Taus { get; }

    public bool HasTau(int state) => !Taus[state].IsEmpty;

    /// <summary>The most taus in a row that the state can take, with a cycle of them counted as one state.</summary>
    public int Depth(int state) => (depths ??= tauComponents.Levels())[tauComponents.Of(state)];

    /// <summary>
    /// Some states and those that their taus lead to. The search ends once it has found <paramref name="enough"/>.
    /// </summary>
    public IReadOnlyList<int> RestOfSlot(IEnumerable<int> states, int enough = int.MaxValue)
    {
        var reached = new Interner<int>();
        foreach (var state in states)
        {
            reached.Intern(state);
        }

        for (var next = 0; next < reached.Count && reached.Count < enough; next++)
        {
            foreach (var successor in Taus[reached[next]])
            {
                reached.Intern(successor);
            }
        }

        return reached.Values;
    }

    public bool IsOnTauCycle(int state) => onTauCycle[state];

    /// <summary>Whether some weak move from the state performs the label with any probability at all.</summary>
    public bool CanPerform(int state, int label) => labelSets[LabelSet(state)].BinarySearch(label) >= 0;

    /// <summary>
    /// Whether one state has a move that the other cannot begin to answer, which puts them at distance 1.
    /// </summary>
    public bool AreApart(int left, int right) =>
        LabelSet(left) != LabelSet(right) && !(CanAnswerAll(left, right) && CanAnswerAll(right, left));

    public ReadOnlySpan<Move> Moves(int state, int label)
    {
        var moves = System.Moves(state);

        // No target is int.MinValue, so these searches miss and give the bounds of the label's run.
        var start = ~moves.BinarySearch(new Move(label, int.MinValue));
        var end = ~moves.BinarySearch(new Move(label + 1, int.MinValue));
        return moves[start..end];
    }

    /// <summary>The target of the state's only weak move with a visible or timed label, if it has just one.</summary>
    public int? OnlyAnswer(int state, int label) =>
        !HasTau(state) && Moves(state, label) is [var move] && IsOutOfTaus(move.Target) ? move.Target : null;

    /// <summary>Whether no state of a target has a tau.</summary>
    public bool IsOutOfTaus(int target)
    {
        foreach (var (state, _) in System.Distributions[target])
        {
            if (HasTau(state))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Safe on any thread.</summary>
    public Plan PlanFor(int state, int label)
    {
        lock (plans)
        {
            var key = ((long)state * System.LabelNames.Count) + label;
            return CollectionsMarshal.GetValueRefOrAddDefault(plans, key, out _) ??= new Plan(this, state, label);
        }
    }

    private int LabelSet(int state) => reachableLabels[tauComponents.Of(state)];

    private bool CanAnswerAll(int challenger, int defender)
    {
        foreach (var move in System.Moves(challenger))
        {
            if (!CanPerform(defender, move.Label))
            {
                return false;
            }
        }

        return true;
    }
}
