namespace Dent.Numerics;

/// <summary>
/// The cheapest matching of two distributions, by the transportation simplex. A basis is a spanning tree whose vertices
/// are the sources followed by the sinks, and whose edges are cells of the cost matrix.
/// </summary>
internal sealed class Transport<T>
    where T : struct, IScalar<T>
{
    private Weighted<T>[] cells = [];
    private T[] potentials = [];
    private int[] parentCell = [];
    private int[] depth = [];
    private readonly List<(int Cell, bool Shrinks)> cycle = [];
    private int sources;
    private int sinks;

    /// <summary>The last solution: indices into the cost matrix, with their masses, of which some may be 0.</summary>
    public ReadOnlySpan<Weighted<T>> Matching => cells.AsSpan(0, sources + sinks - 1);

    /// <summary>The last solution's dual value for a sink.</summary>
    public T SinkPrice(int sink) => potentials[sources + sink];

    /// <summary>The least cost, where <paramref name="costs"/> has a row for each source.</summary>
    public T Solve(ReadOnlySpan<T> supply, ReadOnlySpan<T> demand, ReadOnlySpan<T> costs, Action check)
    {
        (sources, sinks) = (supply.Length, demand.Length);
        var vertices = sources + sinks;
        if (depth.Length < vertices)
        {
            cells = new Weighted<T>[vertices];
            potentials = new T[vertices];
            parentCell = new int[vertices];
            depth = new int[vertices];
        }

        StartInCorner(supply, demand);

        // The steepest cell is quick but can cycle, so after a while Bland's rule takes over, which cannot.
        var patience = 10L * costs.Length;
        for (long pivots = 0; T.IsExact || pivots < 2 * patience; pivots++)
        {
            RootTree(costs);
            var entering = Entering(costs, takeFirst: pivots >= patience);
            if (entering < 0)
            {
                break;
            }

            check();
            Pivot(entering);
        }

        T total = default;
        foreach (var (index, mass) in Matching)
        {
            total += mass * costs[index];
        }

        return total;
    }

    /// <summary>The cell with less mass runs out first. A tie goes to the lower index, as Bland's rule needs.</summary>
    private static bool LeavesFirst(in Weighted<T> cell, in Weighted<T> rival) =>
        T.Below(cell.Weight, rival.Weight) || (!T.Below(rival.Weight, cell.Weight) && cell.Index < rival.Index);

    private void StartInCorner(ReadOnlySpan<T> supply, ReadOnlySpan<T> demand)
    {
        int source = 0, sink = 0;
        T supplyLeft = supply[0], demandLeft = demand[0];
        for (var cell = 0; cell < sources + sinks - 2; cell++)
        {
            var index = (source * sinks) + sink;
            if (sink == sinks - 1 || (source < sources - 1 && T.Below(supplyLeft, demandLeft)))
            {
                cells[cell] = new(index, supplyLeft);
                (demandLeft, supplyLeft) = (demandLeft - supplyLeft, supply[++source]);
            }
            else
            {
                cells[cell] = new(index, demandLeft);
                (supplyLeft, demandLeft) = (supplyLeft - demandLeft, demand[++sink]);
            }
        }

        cells[sources + sinks - 2] = new((sources * sinks) - 1, supplyLeft);
    }

    private (int Source, int Sink) Ends(int index) => (index / sinks, sources + (index % sinks));

    /// <summary>
    /// Hangs the tree from the first source, and sets potentials that sum to the cost along each edge.
    /// </summary>
    private void RootTree(ReadOnlySpan<T> costs)
    {
        depth.AsSpan(0, sources + sinks).Fill(-1);
        (depth[0], potentials[0]) = (0, default);
        for (var missing = sources + sinks - 1; missing > 0;)
        {
            for (var cell = 0; cell < sources + sinks - 1; cell++)
            {
                var (source, sink) = Ends(cells[cell].Index);
                var hasOneEndInTree = (depth[source] < 0) != (depth[sink] < 0);
                if (hasOneEndInTree)
                {
                    var (parent, child) = depth[sink] < 0 ? (source, sink) : (sink, source);
                    (depth[child], parentCell[child]) = (depth[parent] + 1, cell);
                    potentials[child] = costs[cells[cell].Index] - potentials[parent];
                    missing--;
                }
            }
        }
    }

    private int Entering(ReadOnlySpan<T> costs, bool takeFirst)
    {
        var best = -1;
        T bestGain = default;
        for (var source = 0; source < sources; source++)
        {
            for (var sink = 0; sink < sinks && !(takeFirst && best >= 0); sink++)
            {
                var gain = potentials[source] + potentials[sources + sink] - costs[(source * sinks) + sink];
                if (T.Below(bestGain, gain))
                {
                    (best, bestGain) = ((source * sinks) + sink, gain);
                }
            }
        }

        return best;
    }

    private void Pivot(int entering)
    {
        // Climbing from the source's end, mass leaves the edges above sources; from the sink's end, those above sinks.
        cycle.Clear();
        var (sourceEnd, sinkEnd) = Ends(entering);
        while (sourceEnd != sinkEnd)
        {
            var fromSourceEnd = depth[sourceEnd] >= depth[sinkEnd];
            ref var vertex = ref fromSourceEnd ? ref sourceEnd : ref sinkEnd;
            var isSource = vertex < sources;
            cycle.Add((parentCell[vertex], Shrinks: fromSourceEnd == isSource));
            var (source, sink) = Ends(cells[parentCell[vertex]].Index);
            vertex = vertex == source ? sink : source;
        }

        var leaving = -1;
        foreach (var (cell, shrinks) in cycle)
        {
            if (shrinks && (leaving < 0 || LeavesFirst(cells[cell], cells[leaving])))
            {
                leaving = cell;
            }
        }

        var moved = cells[leaving].Weight;
        foreach (var (cell, shrinks) in cycle)
        {
            var (index, mass) = cells[cell];
            cells[cell] = new(index, shrinks ? mass - moved : mass + moved);
        }

        cells[leaving] = new(entering, moved);
    }
}
