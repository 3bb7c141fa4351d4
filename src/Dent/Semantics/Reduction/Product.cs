using System.Diagnostics;
using System.Runtime.InteropServices;
using Dent.Control;
using Dent.Semantics.Rules;
using Dent.Systems;

namespace Dent.Semantics.Reduction;

/// <summary>
/// Two minimised subsystems in parallel: they interleave, meet on channels, and tick together when neither has a tau.
/// </summary>
/// <remarks>
/// This repeats three rules of <see cref="Stepper"/>: handshakes, the ranks of forced delivery, and that time waits for
/// internal steps. It cannot call them, since they work on what processes offer, and a minimised state stands for many
/// states of the processes. Only labels are left. The tests hold the two against each other on random models.
/// </remarks>
internal sealed class Product
{
    private const int NoLabel = -1;

    private readonly Subsystem left;
    private readonly Subsystem right;
    private readonly SequenceTable pairs = new();
    private readonly SystemWriter writer = new();
    private readonly List<LabelMeaning> meanings = [LabelMeaning.Tau];
    private readonly Dictionary<(int Left, int Right), int> ticks = [];
    private readonly List<Outcome> outcomes = [];

    // For each untimed label of a side, its number here, or NoLabel if its channel is now closed.
    private readonly int[] leftLabels;
    private readonly int[] rightLabels;

    // For each label of the left, the label of the right that it meets.
    private readonly int[] complements;

    private Product(Subsystem left, Subsystem right, Predicate<int> isClosed, bool isWhole)
    {
        this.left = left;
        this.right = right;
        int Own(LabelMeaning meaning) => meaning.Kind switch
        {
            StepKind.Send or StepKind.Receive => isClosed(meaning.Port) ? NoLabel : Label(meaning),
            StepKind.Tick => NoLabel,
            _ => isWhole ? Labels.Tau : Label(meaning),
        };

        leftLabels = [.. left.Meanings.Select(Own)];
        rightLabels = [.. right.Meanings.Select(Own)];
        complements = Complements(left, right);
    }

    /// <summary>The reachable product, or null if it has more than <paramref name="mostStates"/> states.</summary>
    /// <param name="left">A subsystem.</param>
    /// <param name="right">Another.</param>
    /// <param name="isClosed">Whether a channel is hidden, and of no more use to any other subsystem.</param>
    /// <param name="isWhole">Whether there is no other subsystem, so that ranks need not be shown any more.</param>
    /// <param name="mostStates">How large it may be.</param>
    /// <param name="budget">What else may be spent.</param>
    public static Subsystem? Of(
        Subsystem left, Subsystem right, Predicate<int> isClosed, bool isWhole, int mostStates, Budget budget)
    {
        var product = new Product(left, right, isClosed, isWhole);
        var pairs = product.pairs;
        int[] initials = [.. left.System.Initials.Zip(right.System.Initials, product.Pair)];
        for (var state = 0; state < pairs.Count; state++)
        {
            budget.Report("Composing parts", state, "states");
            if (pairs.Count > mostStates)
            {
                return null;
            }

            product.Expand(pairs[state][0], pairs[state][1]);
            product.writer.EndState(state);
        }

        var (locateLeft, locateRight) = (left.Locate, right.Locate);
        int Locate(int[] state) => pairs.Find([locateLeft(state), locateRight(state)]);
        return new Subsystem(product.writer.Build(pairs.Count, initials), product.meanings, Locate);
    }

    private static int[] Complements(Subsystem left, Subsystem right)
    {
        // The labels of the right, by the action that would meet them.
        Dictionary<(StepKind Kind, int Port, int Value), int> partners = [];
        foreach (var (label, meaning) in right.Meanings.Index())
        {
            if (meaning.Kind is StepKind.Send or StepKind.Receive)
            {
                var opposite = meaning.Kind == StepKind.Send ? StepKind.Receive : StepKind.Send;
                partners.Add((opposite, meaning.Port, meaning.Value), label);
            }
        }

        return [.. left.Meanings.Select(own => partners.GetValueOrDefault((own.Kind, own.Port, own.Value), NoLabel))];
    }

    private static bool HasTau(ReadOnlySpan<Move> sortedMoves) => sortedMoves is [{ Label: Labels.Tau }, ..];

    private int Pair(int leftState, int rightState) => pairs.Intern([leftState, rightState]);

    private int Label(LabelMeaning meaning)
    {
        var label = writer.Label(meaning.Name);
        if (label == meanings.Count)
        {
            meanings.Add(meaning);
        }

        return label;
    }

    private void Expand(int leftState, int rightState)
    {
        if (left.IsUrgent(leftState) || right.IsUrgent(rightState))
        {
            AddInterleaved(leftState, rightState, Rank.Urgent);
            return;
        }

        AddInterleaved(leftState, rightState, Rank.Ordinary);
        var meet = AddHandshakes(leftState, rightState);
        if (!meet && !HasTau(left.System.Moves(leftState)) && !HasTau(right.System.Moves(rightState)))
        {
            // A side on which the attack has a command left has no tick.
            AddInterleaved(leftState, rightState, Rank.Last);
            AddTicks(leftState, rightState);
        }
    }

    /// <summary>Adds the untimed moves of one rank that either side makes alone.</summary>
    private void AddInterleaved(int leftState, int rightState, Rank rank)
    {
        foreach (var move in left.System.Moves(leftState))
        {
            if (leftLabels[move.Label] != NoLabel && left.Meanings[move.Label].Rank == rank)
            {
                Add(leftLabels[move.Label], move.Target, rightState);
            }
        }

        foreach (var move in right.System.Moves(rightState))
        {
            if (rightLabels[move.Label] != NoLabel && right.Meanings[move.Label].Rank == rank)
            {
                Add(rightLabels[move.Label], leftState, move.Target);
            }
        }
    }

    /// <summary>
    /// Returns whether there is any. Under forced delivery the attack is in one subsystem with all whom it meets.
    /// </summary>
    private bool AddHandshakes(int leftState, int rightState)
    {
        var found = false;
        foreach (var move in left.System.Moves(leftState))
        {
            foreach (var partner in complements[move.Label] == NoLabel ? [] : right.System.Moves(rightState))
            {
                if (partner.Label == complements[move.Label])
                {
                    Add(Labels.Tau, move.Target, partner.Target);
                    found = true;
                }
            }
        }

        return found;
    }

    private void AddTicks(int leftState, int rightState)
    {
        foreach (var move in left.System.Moves(leftState))
        {
            foreach (var partner in left.System.IsTimed(move.Label) ? right.System.Moves(rightState) : [])
            {
                if (right.System.IsTimed(partner.Label))
                {
                    Add(Tick(move.Label, partner.Label), move.Target, partner.Target);
                }
            }
        }
    }

    private int Tick(int leftLabel, int rightLabel)
    {
        if (!ticks.TryGetValue((leftLabel, rightLabel), out var label))
        {
            TickPart[] parts = [.. left.Meanings[leftLabel].Parts!, .. right.Meanings[rightLabel].Parts!];
            label = Label(LabelMeaning.Tick(parts));
            ticks[(leftLabel, rightLabel)] = label;
        }

        return label;
    }

    private void Add(int label, int leftTarget, int rightTarget)
    {
        Debug.Assert(label != NoLabel, "A closed channel has no move of its own.");
        var leftOutcomes = left.System.Distributions[leftTarget];
        var rightOutcomes = right.System.Distributions[rightTarget];
        outcomes.Clear();
        for (var i = 0; i < leftOutcomes.Count; i++)
        {
            for (var j = 0; j < rightOutcomes.Count; j++)
            {
                var state = Pair(leftOutcomes.State(i), rightOutcomes.State(j));
                outcomes.Add(new(state, leftOutcomes.Probability(i) * rightOutcomes.Probability(j)));
            }
        }

        var target = outcomes.Count == 1
            ? outcomes[0].State
            : writer.Distributions.Intern(CollectionsMarshal.AsSpan(outcomes));
        writer.Add(label, target);
    }
}
