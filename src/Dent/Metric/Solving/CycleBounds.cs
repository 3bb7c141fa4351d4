using System.Diagnostics;
using Dent.Control;
using Dent.Metric.Games;
using Dent.Numerics;

namespace Dent.Metric.Solving;

/// <summary>
/// Bounds the values on a cycle from one side, without the long fractions of an exact solution. Floating point proposes
/// values, shifted by a small toll on each step so that they have room for its errors. One pass of enclosures, or
/// failing those of exact arithmetic, then proves them or rejects them. The bound is off by the toll for each expected
/// step.
/// </summary>
/// <remarks>
/// Values that no equation raises are at least the least solution. For the other side, take a node where the values
/// exceed the least solution by most. It is not the defender's if its equation would strictly raise it. If it is a pair
/// that is no higher than one of its challenges, then that challenge exceeds it by as much. So such values are at most
/// the least solution, provided that loops of pairs alone are at 0.
/// </remarks>
internal sealed class CycleBounds
{
    private const int MostRepairSweeps = 2000;

    // Twice what one operation on values up to 1 can lose.
    private const double RoundingError = 1.0 / (1L << 52);

    // The first is above the error of one step in floating point and of the grid. A cyclic plan multiplies that error,
    // so a lower bound may need the others. An upper bound is repaired instead.
    private static readonly double[] Tolls = [1.0 / (1L << 44), 1.0 / (1L << 40), 1.0 / (1L << 36)];

    private readonly Game game;
    private readonly Rational[] values;
    private readonly Func<int, Rational> valueOf;
    private readonly NodeEvaluator<Rational>[] evaluators;
    private readonly Budget budget;
    private readonly CycleProposal proposal;
    private readonly bool hasCyclicPlan;

    public CycleBounds(
        Game game, Rational[] values, NodeEvaluator<Rational>[] evaluators, CycleProposal proposal, Budget budget)
    {
        this.game = game;
        this.values = values;
        this.evaluators = evaluators;
        this.proposal = proposal;
        this.budget = budget;
        valueOf = node => values[node];
        hasCyclicPlan = game.HasCyclicPlan;
    }

    private Encloser[] Enclosers => field ??= Encloser.ForEachWorker(game, budget);

    private Enclosure[] Table => field ??= new Enclosure[game.Count];

    /// <summary>
    /// Writes bounds for the cycle last proposed, and says what proved them. If nothing did, its values are in
    /// disarray.
    /// </summary>
    public CycleProof Bound(int[] cycle, Rounding rounding)
    {
        Debug.Assert(rounding != Rounding.None, "A bound is on one side.");
        if (!proposal.IsFinite)
        {
            return CycleProof.None;
        }

        return rounding == Rounding.Up ? BoundFromAbove(cycle) : BoundFromBelow(cycle);
    }

    private CycleProof BoundFromBelow(int[] cycle)
    {
        foreach (var toll in Tolls)
        {
            proposal.AddToll(-toll);
            TakeProposal(cycle);
            LowerPairsToTheirChallenges(cycle);
            Debug.Assert(Array.TrueForAll(cycle, IsZeroOrLeadsToAnAnswer), "Loops of pairs alone are at 0.");
            int[] claims = [.. cycle.Where(node => !IsPair(node) && !values[node].IsZero)];
            FillTable(cycle);
            if (!hasCyclicPlan && AllEnclosures(claims, (bounds, claimed) => bounds.Low > claimed))
            {
                return CycleProof.Enclosures;
            }

            if (All(claims, (worker, node) => evaluators[worker].Evaluate(node, valueOf) > values[node]))
            {
                return CycleProof.Fractions;
            }
        }

        return CycleProof.None;

        bool IsZeroOrLeadsToAnAnswer(int start)
        {
            var node = start;
            for (var steps = 0; steps < cycle.Length && IsPair(node); steps++)
            {
                node = proposal.Challenges[node];
            }

            return values[start].IsZero || !IsPair(node) || !cycle.Contains(node);
        }
    }

    private CycleProof BoundFromAbove(int[] cycle)
    {
        proposal.AddToll(Tolls[0]);
        TakeProposal(cycle);
        FillTable(cycle);
        RaisePairsToTheirChallenges(cycle);
        if (!hasCyclicPlan && AllEnclosures(cycle, (bounds, claimed) => bounds.High <= claimed))
        {
            return CycleProof.Enclosures;
        }

        return TryRepair(cycle) ? CycleProof.Repair : CycleProof.None;
    }

    /// <summary>
    /// The toll made room only along the chosen challenges, and enclosures are too loose where the challenger can
    /// stall. So this fixes an exact answer to each challenge, and raises values until no challenge exceeds them.
    /// </summary>
    private bool TryRepair(int[] cycle)
    {
        var answers = new Weighted<double>[cycle.Length][];
        budget.Workers.ForEach(cycle.Length, Valuation.Grain, (worker, i) =>
            answers[i] = ExactAnswer(worker, cycle[i]));
        for (var sweep = 0; sweep < MostRepairSweeps; sweep++)
        {
            budget.Check();
            var raised = false;
            for (var i = 0; i < cycle.Length; i++)
            {
                raised |= TryRaise(cycle[i], IsPair(cycle[i]) ? HighestChallenge(cycle[i]) : MostCostOf(answers[i]));
            }

            if (!raised)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Rounding may have left a pair below one of its challenges, which may be a pair too.</summary>
    private void RaisePairsToTheirChallenges(int[] cycle)
    {
        var pairs = Array.FindAll(cycle, IsPair);
        for (var raised = true; raised;)
        {
            raised = false;
            foreach (var pair in pairs)
            {
                raised |= TryRaise(pair, HighestChallenge(pair));
            }
        }
    }

    private bool TryRaise(int node, double needed)
    {
        Debug.Assert(needed <= 1, "The grid ends at 1.");
        if (needed <= Table[node].High)
        {
            return false;
        }

        values[node] = Grid.Above(needed);
        Table[node] = Enclose(values[node]);
        return true;
    }

    /// <summary>
    /// A play that the defender can really make, with its probabilities rounded to the nearest doubles.
    /// </summary>
    private Weighted<double>[] ExactAnswer(int worker, int node)
    {
        if (IsPair(node))
        {
            return [];
        }

        List<Weighted<Rational>> play = [];
        evaluators[worker].GuessPlay(node, valueOf, play);
        Debug.Assert(play.Aggregate(Rational.Zero, (sum, term) => sum + term.Weight).IsOne, "A play has all the mass.");
        return [.. play.Select(term => new Weighted<double>(term.Index, term.Weight.ToDouble()))];
    }

    private double HighestChallenge(int pair)
    {
        var highest = 0.0;
        foreach (var child in game.Children[pair])
        {
            highest = Math.Max(highest, Table[child].High);
        }

        return highest;
    }

    /// <summary>
    /// A mean is at most its greatest term, which lets a loop of equal values stand without any room.
    /// </summary>
    private double MostCostOf(Weighted<double>[] play)
    {
        double mean = 0, most = 0;
        foreach (var (child, probability) in play)
        {
            mean += probability * Table[child].High;
            most = Math.Max(most, Table[child].High);
        }

        return Math.Min(most, mean + ((play.Length + 2) * RoundingError));
    }

    private bool IsPair(int node) => game.Nodes[node].Kind == NodeKind.Pair;

    private void TakeProposal(int[] cycle)
    {
        foreach (var node in cycle)
        {
            values[node] = Grid.Below(proposal.ValueOf(node).Estimate());
        }
    }

    /// <summary>Rounding may have left a pair above its challenge, which may be a pair too.</summary>
    private void LowerPairsToTheirChallenges(int[] cycle)
    {
        var pairs = Array.FindAll(cycle, IsPair);
        for (var lowered = true; lowered;)
        {
            lowered = false;
            foreach (var pair in pairs.Where(pair => values[pair] > values[proposal.Challenges[pair]]))
            {
                values[pair] = values[proposal.Challenges[pair]];
                lowered = true;
            }
        }
    }

    /// <summary>Whether the enclosure of each claim's equation fits its value.</summary>
    private bool AllEnclosures(int[] claims, Func<Enclosure, double, bool> fits)
    {
        var (enclosers, table) = (Enclosers, Table);
        return All(claims, (worker, node) => fits(enclosers[worker].Enclose(node, table), table[node].Low));
    }

    private void FillTable(int[] cycle)
    {
        foreach (var node in cycle)
        {
            foreach (var child in game.Children[node])
            {
                Table[child] = Enclose(values[child]);
            }
        }

        Debug.Assert(
            Array.TrueForAll(cycle, node => IsPair(node) || Table[node].IsPoint), "A claim is exactly a double.");
    }

    private static Enclosure Enclose(Rational value)
    {
        var near = value.ToDouble();
        return Grid.Holds(value) ? new(near, near) : new(Math.BitDecrement(near), Math.Min(1, Math.BitIncrement(near)));
    }

    /// <summary>
    /// Whether <c>holds(worker, node)</c> for all the nodes. It gives up only between batches, as solvers remember what
    /// they last solved and that must not depend on the threads.
    /// </summary>
    private bool All(int[] nodes, Func<int, int, bool> holds)
    {
        var allHold = true;
        for (int start = 0, size = 4 * Valuation.Grain; start < nodes.Length && allHold; start += size, size *= 2)
        {
            budget.Workers.ForEach(Math.Min(size, nodes.Length - start), Valuation.Grain, (worker, i) =>
            {
                if (!holds(worker, nodes[start + i]))
                {
                    allHold = false;
                }
            });
        }

        return allHold;
    }
}
