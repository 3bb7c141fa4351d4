using System.Globalization;

namespace Dent.Analysis.Sweeps;

/// <summary>Share <paramref name="Number"/>, from 1, of a grid that is split in <paramref name="Count"/>.</summary>
internal readonly record struct Shard(int Number, int Count)
{
    public static Shard Whole => new(1, 1);

    /// <summary>
    /// The share of a point: the sum of its digits in base <paramref name="count"/>. Each share gets one of every
    /// <paramref name="count"/> points, as by dealing in turn, but never a whole stripe of the grid, whose points may
    /// all be the costly ones. Stored shards depend on this rule.
    /// </summary>
    public static Shard Of(int point, int count)
    {
        var sum = 0;
        for (; point > 0 && count > 1; point /= count)
        {
            sum += point % count;
        }

        return new((sum % count) + 1, count);
    }

    /// <summary>Reads <c>I/N</c>.</summary>
    public static Shard? Parse(string text) =>
        text.Split('/', StringSplitOptions.TrimEntries) is [var first, var second]
        && int.TryParse(first, NumberStyles.None, CultureInfo.InvariantCulture, out var number)
        && int.TryParse(second, NumberStyles.None, CultureInfo.InvariantCulture, out var count)
        && number >= 1 && number <= count ? new(number, count) : null;

    public bool Has(int point) => Of(point, Count) == this;

    public IEnumerable<int> Points(SweepGrid grid) => Enumerable.Range(0, grid.Count).Where(Has);

    public override string ToString() => $"{Number}/{Count}";
}
