using System.Collections.Concurrent;
using System.Diagnostics;
using Dent.Control;
using Dent.Metric.Answers;
using Dent.Numerics;

namespace Dent.Metric.Games;

/// <summary>Proven bounds on a value, in floating point.</summary>
internal readonly record struct Enclosure(double Low, double High)
{
    public static Enclosure One => new(1, 1);

    public bool IsPoint => Low == High;
}

/// <summary>
/// Encloses a node's value, given enclosures of its children's. The optimisers run in floating point and are not
/// trusted: whatever matching they return gives an upper bound, and whatever prices they return give a lower one, once
/// the rounding in checking those is allowed for. Plans must have no cycles. Each thread needs its own.
/// </summary>
internal sealed class Encloser
{
    /// <summary>
    /// Allows for one rounded operation on values up to 1, which errs by 1.2e-16, and for its share of the tolerance in
    /// <see cref="Approximate.Below"/>.
    /// </summary>
    public const double Slip = 2e-15;

    // A solver that leaves more than this between the bounds has not found the optimum.
    private const double LargestGap = 1e-10;

    private readonly Game game;
    private readonly Approximate[] probabilities;
    private readonly Action check;
    private readonly TwoRowAnswer twoRowAnswer;
    private readonly FlowAnswer<Approximate> flowAnswer;
    private readonly FlowFollower flowFollower;
    private readonly WeakAnswer<Approximate> weakAnswer;
    private readonly Transport<Approximate> transport = new();
    private readonly List<Weighted<Approximate>> matching = [];
    private Approximate[] costs = [];
    private Approximate[] supply = [];
    private Approximate[] demand = [];

    // The last program, if it was enclosed without finding its matching.
    private (int Node, Enclosure[] Table)? unmatched;

    private Encloser(Game game, Approximate[] probabilities, ConcurrentDictionary<int, int[]> lastBases, Action check)
    {
        this.game = game;
        this.probabilities = probabilities;
        this.check = check;
        twoRowAnswer = new(probabilities);
        flowAnswer = new(probabilities, lastBases, check);
        flowFollower = new(probabilities);
        weakAnswer = new(probabilities, check);
    }

    private enum Solver
    {
        Transport,
        Flows,
        Columns,
    }

    /// <summary>How many programs had to be solved again because their flows were far from the optimum.</summary>
    public int SpoiltFlows { get; private set; }

    /// <summary>
    /// After enclosing a linear program, the positions among its children of those that its best answer uses. Ask
    /// before changing the table, as the program may have to be solved again.
    /// </summary>
    public IEnumerable<int> Used
    {
        get
        {
            if (unmatched is var (node, table))
            {
                EncloseByMatching(node, table);
            }

            return matching.Where(term => term.Weight.Value > Slip).Select(term => term.Index);
        }
    }

    /// <summary>One for each worker of <see cref="Workers.ForEach"/>.</summary>
    public static Encloser[] ForEachWorker(Game game, Budget budget)
    {
        Approximate[] probabilities = [.. game.Probabilities.Select(Approximate.From)];
        ConcurrentDictionary<int, int[]> lastBases = [];
        var enclosers = new Encloser[budget.Workers.Count];
        for (var worker = 0; worker < enclosers.Length; worker++)
        {
            enclosers[worker] = new(game, probabilities, lastBases, budget.Check);
        }

        return enclosers;
    }

    /// <summary>
    /// The lower end is the node's value at its children's lower ends. The upper end of a linear program is the cost,
    /// at their upper ends, of the answer that is best at the lower ones. So it is tight only if the children are
    /// narrow.
    /// </summary>
    public Enclosure Enclose(int node, Enclosure[] table)
    {
        var (low, high) = game.Nodes[node].Kind switch
        {
            NodeKind.Pair => BestChallenge(node, table),
            NodeKind.Choice => BestOption(node, table),
            _ => BestMatching(node, table),
        };

        // Written so that a NaN gives the trivial bound.
        return new(low > 0 ? low : 0, high < 1 ? high : 1);
    }

    public Enclosure Mean(Option option, Enclosure[] table)
    {
        double low = 0, high = 0, least = 1, most = 0;
        for (var i = 0; i < option.Children.Length; i++)
        {
            var (child, probability) = (table[option.Children[i]], probabilities[option.ProbabilityId(i)].Value);
            (low, high) = (low + (probability * child.Low), high + (probability * child.High));
            (least, most) = (double.MinNative(least, child.Low), double.MaxNative(most, child.High));
        }

        // A mean lies between its extremes, which keeps an exact 0 or 1 exact.
        var slip = option.Children.Length * Slip;
        return new(double.MaxNative(least, low - slip), double.MinNative(most, high + slip));
    }

    private Enclosure BestChallenge(int node, Enclosure[] table)
    {
        double low = 0, high = 0;
        foreach (var child in game.Children[node])
        {
            (low, high) = (double.MaxNative(low, table[child].Low), double.MaxNative(high, table[child].High));
        }

        return new(low, high);
    }

    private Enclosure BestOption(int node, Enclosure[] table)
    {
        double bestLow = 1, bestHigh = 1;
        foreach (var option in game.Options(node))
        {
            var (low, high) = Mean(option, table);
            (bestLow, bestHigh) = (double.MinNative(bestLow, low), double.MinNative(bestHigh, high));
        }

        return new(bestLow, bestHigh);
    }

    private Enclosure BestMatching(int node, Enclosure[] table)
    {
        var (kind, _, first, second) = game.Nodes[node];
        var children = game.Children[node];
        var challenge = game.Moves.System.Distributions[first];

        // No answer costs less than its cheapest pair, which keeps an exact 1 exact.
        var least = 1.0;
        foreach (var child in children)
        {
            least = double.MinNative(least, table[child].Low);
        }

        Enclosure bounds;
        if (kind == NodeKind.Answer && challenge.Count == 2)
        {
            var firstMass = probabilities[challenge.ProbabilityId(0)].Value;
            bounds = twoRowAnswer.Enclose(game.Plans[second], firstMass, children, table);
            unmatched = (node, table);
        }
        else
        {
            bounds = EncloseByMatching(node, table);
        }

        return bounds.Low > least ? bounds : bounds with { Low = least };
    }

    private Enclosure EncloseByMatching(int node, Enclosure[] table)
    {
        unmatched = null;
        var (kind, _, first, second) = game.Nodes[node];
        if (kind == NodeKind.Transport)
        {
            return EncloseWith(Solver.Transport, node, table).Bounds;
        }

        if (FlowAnswer<Approximate>.Suits(game.Plans[second], game.Moves.System.Distributions[first].Count))
        {
            // A pivot on a tiny probability can spoil the flows. Columns are whole weak moves, and do not mind those.
            var (bounds, gap) = EncloseWith(Solver.Flows, node, table);
            if (gap <= LargestGap)
            {
                return bounds;
            }

            SpoiltFlows++;
        }

        return EncloseWith(Solver.Columns, node, table).Bounds;
    }

    /// <returns>The enclosure, and how much of its width is not owed to the widths of the children.</returns>
    private (Enclosure Bounds, double Gap) EncloseWith(Solver solver, int node, Enclosure[] table)
    {
        var (_, _, first, second) = game.Nodes[node];
        var children = game.Children[node];
        var matrix = Scratch.Sized(ref costs, children.Length);
        for (var i = 0; i < children.Length; i++)
        {
            matrix[i] = new(table[children[i]].Low);
        }

        var distributions = game.Moves.System.Distributions;
        var challenge = Scratch.Masses(distributions[first], probabilities, ref supply);
        matching.Clear();
        var (low, excess) = solver switch
        {
            Solver.Flows => SolveFlows(node, game.Plans[second], challenge, matrix),
            Solver.Columns => SolveColumns(game.Plans[second], challenge, matrix),
            _ => SolveTransport(challenge, Scratch.Masses(distributions[second], probabilities, ref demand), matrix),
        };

        // Matched mass costs its distance and all other mass 1. Mass beyond what either side has is charged again.
        var high = 1 + excess + ((matching.Count + challenge.Length) * Slip);
        var inheritedWidth = 0.0;
        var columns = children.Length / challenge.Length;
        foreach (var (index, weight) in matching)
        {
            Debug.Assert(!(weight.Value < 0), "A negative mass would make the upper bound too low.");
            var child = table[children[index]];
            high -= weight.Value * (1 - child.High);
            inheritedWidth += weight.Value * (child.High - child.Low);
            challenge[index / columns] -= weight;
        }

        high += Overdrawn(challenge);
        return (new(low, high), high - low - inheritedWidth);
    }

    // Each solver returns a lower bound, and by how much its matching may exceed what the defender can deliver.
    private (double Low, double Excess) SolveFlows(
        int node, Plan plan, ReadOnlySpan<Approximate> challenge, Span<Approximate> matrix)
    {
        flowAnswer.Solve(node, plan, challenge, matrix);
        flowFollower.AddMatching(flowAnswer.Simplex, matching);
        var prices = flowAnswer.Simplex.Prices;
        var cheapest = weakAnswer.CheapestUnder(prices, plan, matrix, Approximate.One);
        return (LowerBound(plan, challenge, prices, cheapest.Value), MassError(plan, challenge.Length));
    }

    private (double Low, double Excess) SolveColumns(
        Plan plan, ReadOnlySpan<Approximate> challenge, ReadOnlySpan<Approximate> matrix)
    {
        weakAnswer.Solve(plan, challenge, matrix, Approximate.One);
        var totalWeight = weakAnswer.AddMatching(matching).Value;
        var low = LowerBound(plan, challenge, weakAnswer.Prices, weakAnswer.LeastPricedCost.Value);
        return (low, Math.Max(0, totalWeight - 1) + MassError(plan, challenge.Length));
    }

    /// <summary>
    /// Masses are sums of products of positive numbers, so their relative error is at most 2^-53 an operation. This
    /// allows nine operations for each outcome and each row, and a plan has at most one node more than outcomes.
    /// </summary>
    private static double MassError(Plan plan, int rows)
    {
        Debug.Assert(!plan.IsCyclic, "Rounding is accounted for only in a single pass over the plan.");
        return (plan.OutcomeCount + rows) * Slip / 2;
    }

    /// <summary>
    /// Under any prices of at least 0, no answer costs less than the cheapest priced one less the price of all
    /// capacity. A negative price is paid back in full, as no more than a unit of mass can have earned it.
    /// </summary>
    private static double LowerBound(
        Plan plan, ReadOnlySpan<Approximate> challenge, ReadOnlySpan<Approximate> prices, double leastPricedCost)
    {
        double low = leastPricedCost, magnitude = 1;
        for (var row = 0; row < challenge.Length; row++)
        {
            var price = prices[row].Value;
            low -= price >= 0 ? price * challenge[row].Value : -price;
            magnitude += Math.Abs(price);
        }

        return low - (magnitude * (plan.LongestChain + challenge.Length + 3) * Slip);
    }

    private (double Low, double Excess) SolveTransport(
        ReadOnlySpan<Approximate> sources, Span<Approximate> sinks, ReadOnlySpan<Approximate> matrix)
    {
        transport.Solve(sources, sinks, matrix, check);

        // Under any prices of the sinks, no matching costs less than sending each source to its cheapest sink.
        double low = 0, magnitude = 1;
        for (var source = 0; source < sources.Length; source++)
        {
            var cheapest = double.PositiveInfinity;
            for (var sink = 0; sink < sinks.Length; sink++)
            {
                var cost = matrix[(source * sinks.Length) + sink].Value;
                cheapest = Math.Min(cheapest, cost - transport.SinkPrice(sink).Value);
            }

            low += sources[source].Value * cheapest;
        }

        for (var sink = 0; sink < sinks.Length; sink++)
        {
            low += sinks[sink].Value * transport.SinkPrice(sink).Value;
            magnitude = Math.Max(magnitude, 1 + Math.Abs(transport.SinkPrice(sink).Value));
        }

        foreach (var cell in transport.Matching)
        {
            if (cell.Weight.Value > 0)
            {
                matching.Add(cell);
                sinks[cell.Index % sinks.Length] -= cell.Weight;
            }
        }

        var slip = (sources.Length + sinks.Length) * Slip;
        return (low - (magnitude * slip), Overdrawn(sinks) + slip);
    }

    private static double Overdrawn(ReadOnlySpan<Approximate> massesLeft)
    {
        var total = 0.0;
        foreach (var left in massesLeft)
        {
            total -= Math.Min(0, left.Value);
        }

        return total;
    }
}
