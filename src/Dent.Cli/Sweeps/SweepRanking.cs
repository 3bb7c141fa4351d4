using Dent.Analysis.Sweeps;
using Dent.Numerics;

namespace Dent.Cli.Sweeps;

/// <summary>Orders a sweep's rows by impact.</summary>
internal static class SweepRanking
{
    private const int RowsAtOnce = 4096;

    /// <summary>The impact, or the middle of its interval. Doubles would not tell apart those near 1.</summary>
    public static Rational? Rank(this ImpactRow row) =>
        row.Exact ?? (row.Impact is { } middle ? Rational.FromDouble(middle) : null);

    /// <summary>
    /// Those with the largest impacts, and among equals those that show first. It never holds all rows at once.
    /// </summary>
    public static List<ImpactRow> Largest(this IEnumerable<ImpactRow> rows, int count)
    {
        List<ImpactRow> best = [];
        foreach (var more in rows.Where(row => row.Impact is not null).Chunk(RowsAtOnce))
        {
            var ranked = best.Concat(more).OrderByDescending(Rank).ThenBy(row => row.Window?.From ?? int.MaxValue);
            best = [.. ranked.Take(count)];
        }

        return best;
    }
}
