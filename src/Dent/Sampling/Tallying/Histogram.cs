namespace Dent.Sampling.Tallying;

/// <summary>
/// The values of one measure in one slot, in a fixed amount of memory. The bins double in width whenever a value would
/// fall outside them. Each remembers its least and its greatest value, so values on a coarse grid come out exactly.
/// </summary>
internal sealed class Histogram
{
    private const int BinCount = 128;

    // Until a second value comes, one bin is enough.
    private Bin[] bins = new Bin[1];
    private double origin;
    private double width;
    private int count;

    public void Add(double value)
    {
        var position = width == 0 ? (count == 0 || value == bins[0].Least ? 0 : -1) : PositionOf(value);
        if (position is not (>= 0 and < BinCount))
        {
            Widen(value);
            position = PositionOf(value);
        }

        bins[(int)position].Add(new Bin { Count = 1, Least = value, Most = value });
        count++;
    }

    public Quantiles Summary()
    {
        Bin[] found = [BinOf(5), BinOf(50), BinOf(95)];
        var middles = Array.ConvertAll(found, bin => bin.Least + bin.HalfWidth + 0.0);
        return new(middles[0], middles[1], middles[2], found.Max(bin => bin.HalfWidth));
    }

    // Widths are powers of two and origins are multiples of them, so this is exact and a wider bin takes whole narrower
    // ones.
    private double PositionOf(double value) => Math.Floor(value / width) - origin;

    /// <summary>The bin of the least value that so many of each hundred are at or below.</summary>
    private Bin BinOf(int percent)
    {
        var rank = (((long)count * percent) + 99) / 100;
        var position = 0;
        while (rank > bins[position].Count)
        {
            rank -= bins[position].Count;
            position++;
        }

        return bins[position];
    }

    private void Widen(double value)
    {
        var filled = Array.FindAll(bins, bin => bin.Count > 0);
        var (least, most) = (Math.Min(value, filled[0].Least), Math.Max(value, filled[^1].Most));

        // No bin is narrower than the last digit of its values.
        var finest = Math.Max(Math.ILogB(Math.Max(-least, most)) - 50, -1000);
        width = Math.Max(width, Math.ScaleB(1, Math.Max(finest, Math.ILogB((most / BinCount) - (least / BinCount)))));
        while (Math.Floor(most / width) - Math.Floor(least / width) >= BinCount)
        {
            width *= 2;
        }

        // The spare bins go on both sides, since the next value may lie either way.
        var used = Math.Floor(most / width) - Math.Floor(least / width) + 1;
        origin = Math.Floor(least / width) - Math.Floor((BinCount - used) / 2);
        bins = bins.Length == BinCount ? bins : new Bin[BinCount];
        Array.Clear(bins);
        Array.ForEach(filled, bin => bins[(int)PositionOf(bin.Least)].Add(bin));
    }

    private struct Bin
    {
        public double Least;
        public double Most;
        public int Count;

        public readonly double HalfWidth => (Most / 2) - (Least / 2);

        public void Add(Bin other)
        {
            Least = Count == 0 ? other.Least : Math.Min(Least, other.Least);
            Most = Count == 0 ? other.Most : Math.Max(Most, other.Most);
            Count += other.Count;
        }
    }
}
