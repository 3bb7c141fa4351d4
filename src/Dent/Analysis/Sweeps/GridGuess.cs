using Dent.Binding;
using Dent.Numerics;

namespace Dent.Analysis.Sweeps;

/// <summary>
/// Works out a grid from nothing but the points of its shards. The points give each axis's values, but not always their
/// order, nor values that only an absent shard had. The rule that deals points to shards tells which guesses are
/// possible.
/// </summary>
internal sealed class GridGuess(IReadOnlyList<string> names, IReadOnlyList<IReadOnlyList<IReadOnlyList<string>>> shards)
{
    private const int MostAbsentShards = 64;

    /// <summary>The likeliest grid, given the shards in the order of their file names. There must be a point.</summary>
    /// <param name="areNumbered">
    /// Whether those names count from 1, so that their order is likely that of the shards.
    /// </param>
    public SweepGrid Best(bool areNumbered)
    {
        var sorted = new SweepGrid([.. names.Select((_, axis) => Sorted(axis))]);
        var dealt = Dealt();
        if (dealt is not null && dealt.Axes.All(IsInOrder))
        {
            return dealt;
        }

        if (Explains(sorted, shards.Count))
        {
            return areNumbered ? dealt ?? sorted : sorted;
        }

        var filled = sorted.Axes.Select(Filled).ToList();
        var wider = SweepGrid.Fits(filled) ? new SweepGrid(filled) : null;
        var shardCounts = Enumerable.Range(shards.Count + 1, MostAbsentShards);
        if (wider is not null && shardCounts.Any(count => Explains(wider, count)))
        {
            return wider;
        }

        return dealt ?? sorted;
    }

    private static bool IsInOrder(SweepAxis axis) =>
        Numbers(axis.Values) is not { } numbers || numbers.SequenceEqual(numbers.Order());

    /// <summary>Null unless all the values are numbers.</summary>
    private static List<Rational>? Numbers(IEnumerable<string> values)
    {
        var numbers = values.Select(SweepAxis.Number).ToList();
        return numbers.Contains(null) ? null : numbers.ConvertAll(number => number!.Value);
    }

    /// <summary>The narrowest range that has the axis's values, if they are rising numbers.</summary>
    private static SweepAxis Filled(SweepAxis axis)
    {
        if (Numbers(axis.Values) is not [var first, .., var last] numbers)
        {
            return axis;
        }

        var step = numbers.Zip(numbers.Skip(1), (low, high) => high - low).Min();
        if (step.Sign <= 0 || !((last - first) / step).TryGetInt64(out var steps) || steps >= SweepGrid.MaxPoints)
        {
            return axis;
        }

        var range = new RangeType(first, step, (int)steps + 1);
        return numbers.TrueForAll(range.Contains) ? new SweepAxis(axis.Name, range) : axis;
    }

    /// <summary>Whether each shard is exactly one share of the grid split in <paramref name="count"/>.</summary>
    private bool Explains(SweepGrid grid, int count) => shards.Where(shard => shard.Count > 0).All(shard =>
        Shard.Of(grid.PointOf(shard[0]), count).Points(grid).SequenceEqual(shard.Select(grid.PointOf)));

    /// <summary>The grid that results if the shards are all there, and in order.</summary>
    private SweepGrid? Dealt()
    {
        var queues = shards.Select(shard => new Queue<IReadOnlyList<string>>(shard)).ToList();
        List<IReadOnlyList<string>> points = [];
        while (queues[Shard.Of(points.Count, shards.Count).Number - 1].TryDequeue(out var point))
        {
            points.Add(point);
        }

        if (queues.Exists(queue => queue.Count > 0))
        {
            return null;
        }

        SweepAxis AxisOf(string name, int axis) => new(name, [.. points.Select(point => point[axis]).Distinct()]);
        var grid = new SweepGrid([.. names.Select(AxisOf)]);
        return points.Select(grid.PointOf).SequenceEqual(Enumerable.Range(0, grid.Count)) ? grid : null;
    }

    /// <summary>
    /// The axis's values in an order that the rows of each shard follow: falling if only that fits, and else as near
    /// rising as fits.
    /// </summary>
    private SweepAxis Sorted(int axis)
    {
        var values = shards.SelectMany(shard => shard).Select(point => point[axis]).Distinct();
        var rising = values.OrderBy(SweepAxis.Number).ThenBy(value => value, StringComparer.Ordinal).ToList();
        var ranks = new SweepAxis(names[axis], rising);
        var steps = shards.SelectMany(shard => shard.Zip(shard.Skip(1)))
            .Where(pair => pair.First.Take(axis).SequenceEqual(pair.Second.Take(axis)))
            .Where(pair => pair.First[axis] != pair.Second[axis])
            .Select(pair => (Before: ranks.IndexOf(pair.First[axis]), After: ranks.IndexOf(pair.Second[axis])))
            .ToHashSet();
        var direction = steps.Count > 0 && steps.All(step => step.Before > step.After) ? -1 : 1;
        var followers = steps.ToLookup(step => step.Before, step => step.After);
        var waiting = steps.CountBy(step => step.After).ToDictionary();
        var unpreceded = Enumerable.Range(0, rising.Count).Except(waiting.Keys);
        var ready = new PriorityQueue<int, int>(unpreceded.Select(rank => (rank, rank * direction)));
        List<string> order = [];
        while (ready.TryDequeue(out var rank, out _))
        {
            order.Add(rising[rank]);
            foreach (var follower in followers[rank])
            {
                waiting[follower]--;
                if (waiting[follower] == 0)
                {
                    ready.Enqueue(follower, follower * direction);
                }
            }
        }

        return order.Count == rising.Count ? new SweepAxis(names[axis], order) : ranks;
    }
}
