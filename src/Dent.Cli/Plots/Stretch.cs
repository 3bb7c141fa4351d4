using Dent.Numerics;

namespace Dent.Cli.Plots;

/// <summary>Slots that are drawn as one, with the lowest and the highest position that a series has in them.</summary>
internal readonly record struct Stretch(int First, int Last, double Low, double High)
{
    /// <summary>Up to this many slots each have a stretch of their own. More could not be seen on a phone.</summary>
    public const int Most = 300;

    public double Centre => (First + Last) / 2.0;

    /// <summary>Keeps every peak, however many slots there are. A stretch with no value is left out.</summary>
    public static List<Stretch> Of(IReadOnlyList<Rational?> lower, IReadOnlyList<Rational?> upper, Chart chart)
    {
        List<Stretch> stretches = [];
        foreach (var points in Enumerable.Range(0, lower.Count).Chunk((chart.Points + Most - 1) / Most))
        {
            if (points.Min(point => lower[point]) is { } least && points.Max(point => upper[point]) is { } most)
            {
                var first = (points[0] * chart.Stride) + 1;
                var last = Math.Min((points[^1] + 1) * chart.Stride, chart.Slots);
                stretches.Add(new(first, last, chart.Scale.Position(least), chart.Scale.Position(most)));
            }
        }

        return stretches;
    }

    /// <summary>The stretches in runs that have no gap.</summary>
    public static List<List<Stretch>> Unbroken(IEnumerable<Stretch> stretches)
    {
        List<List<Stretch>> runs = [];
        foreach (var stretch in stretches)
        {
            if (runs.Count == 0 || runs[^1][^1].Last + 1 != stretch.First)
            {
                runs.Add([]);
            }

            runs[^1].Add(stretch);
        }

        return runs;
    }
}
