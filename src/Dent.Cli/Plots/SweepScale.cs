using System.Numerics;
using Dent.Numerics;

namespace Dent.Cli.Plots;

/// <summary>
/// Places any numbers between 0 and 1: evenly, or by their logarithms if they span decades. What such a scale has no
/// place for, infinity or the logarithm of 0, stands at its end, beyond a break.
/// </summary>
internal sealed class SweepScale
{
    private const double Slack = 1e-9;
    private const double RoomBeyondBreak = 0.18;
    private const double DecadesForLogarithms = 2;

    // Numbers that are further from 1 than this many decades are not safe in a double.
    private const double MostEvenDecades = 100;

    private readonly bool hasZero;
    private readonly bool hasInfinity;
    private readonly double step;
    private readonly double first;
    private readonly int steps;

    /// <param name="values">At least one. Null stands for infinity.</param>
    /// <param name="mayBeLogarithmic">Whether the values, none of them negative, may go on a log scale.</param>
    /// <param name="mostSteps">About how many steps there is room for.</param>
    /// <param name="startsAtZero">Whether an even scale starts at 0, as that of a chance does.</param>
    public SweepScale(IReadOnlyList<Rational?> values, bool mayBeLogarithmic, int mostSteps, bool startsAtZero = false)
    {
        List<Rational> finite = [.. values.OfType<Rational>()];
        List<double> decades = [.. finite.Where(value => value.Sign > 0).Select(Log10).Order()];
        IsLogarithmic = mayBeLogarithmic && decades.Count > 0 && NeedsLogarithms(decades[0], decades[^1]);
        hasZero = IsLogarithmic && decades.Count < finite.Count;
        hasInfinity = finite.Count < values.Count;
        var marks = IsLogarithmic ? decades : [.. finite.Select(value => value.ToDouble())];
        if (!IsLogarithmic && startsAtZero)
        {
            marks.Add(0);
        }

        var (least, most) = Widened(marks.DefaultIfEmpty().Min(), marks.DefaultIfEmpty().Max());
        var isWhole = IsLogarithmic || (!startsAtZero && finite.TrueForAll(value => value.IsInteger));
        step = Scale.RoundStep(Math.Max((most - least) / mostSteps, isWhole ? 1 : 0));
        first = Math.Floor((least / step) + Slack);

        // If all values are infinite, the one step only gives the break something to stand beside.
        steps = Math.Max(1, (int)(Math.Ceiling((most / step) - Slack) - first));
    }

    public bool IsLogarithmic { get; }

    /// <summary>Where the scale is broken, if it is.</summary>
    public double? Break => (hasInfinity, hasZero) switch
    {
        (true, _) => 1 - (RoomBeyondBreak / 2),
        (false, true) => RoomBeyondBreak / 2,
        (false, false) => null,
    };

    public IReadOnlyList<Tick> Ticks =>
    [
        .. hasZero ? [new Tick(0, "0")] : Array.Empty<Tick>(),
        .. Enumerable.Range(0, steps + 1).Select(TickAt),
        .. hasInfinity ? [new Tick(1, "∞")] : Array.Empty<Tick>(),
    ];

    /// <summary>The place of a value, or with null that of infinity.</summary>
    public double Position(Rational? value)
    {
        if (value is not { } finite)
        {
            return 1;
        }

        if (hasZero && finite.IsZero)
        {
            return 0;
        }

        var mark = IsLogarithmic ? Log10(finite) : finite.ToDouble();
        return Inner(((mark / step) - first) / steps);
    }

    private static bool NeedsLogarithms(double lowDecade, double highDecade) =>
        highDecade - lowDecade >= DecadesForLogarithms - Slack || Math.Max(highDecade, -lowDecade) > MostEvenDecades;

    private static double Log10(Rational value) =>
        BigInteger.Log10(value.Numerator) - BigInteger.Log10(value.Denominator);

    /// <summary>
    /// Values that differ only by their rounding, or not at all, must not be spread over the whole axis.
    /// </summary>
    private static (double Least, double Most) Widened(double least, double most)
    {
        var size = Math.Max(Math.Abs(least), Math.Abs(most));
        if (size < 1e-300)
        {
            return (0, 1);
        }

        return most - least > size * 1e-6 ? (least, most) : (least - (size / 10), most + (size / 10));
    }

    private Tick TickAt(int index) => new(Inner((double)index / steps), Label((first + index) * step));

    private double Inner(double share)
    {
        var (start, end) = (hasZero ? RoomBeyondBreak : 0, hasInfinity ? 1 - RoomBeyondBreak : 1);
        return start + (share * (end - start));
    }

    private string Label(double mark)
    {
        if (!IsLogarithmic)
        {
            return Scale.Plain(mark);
        }

        return mark == 0 ? "1" : $"10^{Scale.Plain(mark)}";
    }
}
