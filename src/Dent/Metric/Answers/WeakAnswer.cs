using Dent.Numerics;

namespace Dent.Metric.Answers;

/// <summary>
/// The defender's best answer to one challenge: the least, over weak moves and matchings, of the expected distance plus
/// the lost mass. Weak moves are exponentially many and the best is often a mixture, so this generates them as columns.
/// The master program has a row for each state of the challenge, and its prices turn the search for the next column
/// into one pass over the <see cref="Plan"/>, which must have no cycles. It needs about a column for each pair of rows,
/// so it suits large plans with few rows.
/// </summary>
internal sealed class WeakAnswer<T>(T[] probabilities, Action check)
    where T : struct, IScalar<T>
{
    private const int Unmatched = -1;
    private const int MostInexactPivotsPerRow = 100;

    private readonly PlanOptimiser<T> optimiser = new(probabilities);
    private readonly MixtureSimplex<T> master = new();
    private readonly List<Weighted<T>> columnEntries = [];
    private readonly List<int> columnStarts = [];
    private readonly List<List<Weighted<T>>> columnChoices = [];
    private T[] stopCosts = [];
    private T[] stopped = [];
    private int[] partner = [];
    private T[] usage = [];
    private T[] prices = [];

    /// <summary>Whether <see cref="Choices"/> will be asked for.</summary>
    public bool KeepsChoices { get; init; }

    /// <summary>The price of each row in the last answer.</summary>
    public ReadOnlySpan<T> Prices => prices.AsSpan(0, master.BasisSize - 1);

    /// <summary>The least cost of any weak move under the last answer's prices.</summary>
    public T LeastPricedCost { get; private set; }

    /// <param name="plan">The defender's weak moves.</param>
    /// <param name="challenge">The probability of each state that the challenge leads to.</param>
    /// <param name="costs">
    /// The distances, with a row for each of those states and a column for each of the plan's stops.
    /// </param>
    /// <param name="lossCost">The cost of mass that is not matched.</param>
    public T Solve(Plan plan, ReadOnlySpan<T> challenge, ReadOnlySpan<T> costs, T lossCost)
    {
        if (usage.Length < challenge.Length)
        {
            (usage, prices) = (new T[challenge.Length], new T[challenge.Length]);
        }

        master.Start(challenge, lossCost);
        columnEntries.Clear();
        columnStarts.Clear();
        columnChoices.Clear();
        columnStarts.Add(0);
        for (long pivots = 0; ; pivots++)
        {
            check();
            var mustStop = !T.IsExact && pivots >= MostInexactPivotsPerRow * challenge.Length;
            if (!mustStop && master.Relax())
            {
                continue;
            }

            for (var row = 0; row < challenge.Length; row++)
            {
                prices[row] = master.Price(row);
            }

            LeastPricedCost = CheapestUnder(Prices, plan, costs, lossCost);
            if (mustStop || !T.Below(LeastPricedCost, master.Threshold))
            {
                break;
            }

            AddColumn(plan, challenge.Length, LeastPricedCost);
        }

        return master.Cost;
    }

    /// <summary>The least cost of any weak move, if rows take any amount of mass but charge for each unit.</summary>
    public T CheapestUnder(ReadOnlySpan<T> rowPrices, Plan plan, ReadOnlySpan<T> costs, T lossCost)
    {
        var stopCount = plan.Stops.Length;
        if (partner.Length < stopCount)
        {
            (stopCosts, stopped, partner) = (new T[stopCount], new T[stopCount], new int[stopCount]);
        }

        PriceStops(rowPrices, stopCount, costs, lossCost);
        return optimiser.Optimise(plan, stopCosts, lossCost);
    }

    /// <summary>
    /// Appends the last answer's matching, as indices into its costs with their masses. An index may repeat.
    /// </summary>
    /// <returns>The total weight of the weak moves that it mixes.</returns>
    public T AddMatching(List<Weighted<T>> matching)
    {
        T total = default;
        for (var row = 0; row < master.BasisSize; row++)
        {
            var (column, weight) = master.Basic(row);
            if (column != MixtureSimplex<T>.NoColumn && T.Below(default, weight))
            {
                total += weight;
                for (var i = columnStarts[column]; i < columnStarts[column + 1]; i++)
                {
                    matching.Add(columnEntries[i] with { Weight = columnEntries[i].Weight * weight });
                }
            }
        }

        return total;
    }

    /// <summary>The choices of the plan that the last answer takes, with their masses. A choice may repeat.</summary>
    public IEnumerable<Weighted<T>> Choices()
    {
        for (var row = 0; row < master.BasisSize; row++)
        {
            var (column, weight) = master.Basic(row);
            var isUsed = column != MixtureSimplex<T>.NoColumn && T.Below(default, weight);
            foreach (var choice in isUsed ? columnChoices[column] : [])
            {
                yield return choice with { Weight = choice.Weight * weight };
            }
        }
    }

    private void PriceStops(ReadOnlySpan<T> rowPrices, int stopCount, ReadOnlySpan<T> costs, T lossCost)
    {
        stopCosts.AsSpan(0, stopCount).Fill(lossCost);
        partner.AsSpan(0, stopCount).Fill(Unmatched);
        for (var row = 0; row < rowPrices.Length; row++)
        {
            var price = rowPrices[row];
            for (var stop = 0; stop < stopCount; stop++)
            {
                var cost = costs[(row * stopCount) + stop] + price;
                if (T.Below(cost, stopCosts[stop]))
                {
                    (stopCosts[stop], partner[stop]) = (cost, row);
                }
            }
        }
    }

    private void AddColumn(Plan plan, int rows, T pricedCost)
    {
        var stopCount = plan.Stops.Length;
        optimiser.Follow(plan, stopped);
        if (KeepsChoices)
        {
            columnChoices.Add(optimiser.ChoicesTaken(plan));
        }

        usage.AsSpan(0, rows).Clear();
        for (var stop = 0; stop < stopCount; stop++)
        {
            if (partner[stop] != Unmatched && !stopped[stop].IsZero)
            {
                usage[partner[stop]] += stopped[stop];
                columnEntries.Add(new((partner[stop] * stopCount) + stop, stopped[stop]));
            }
        }

        master.Enter(columnStarts.Count - 1, usage.AsSpan(0, rows), pricedCost);
        columnStarts.Add(columnEntries.Count);
    }
}
