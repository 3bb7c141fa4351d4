using System.Globalization;

namespace Dent.Cli.Plots;

/// <summary>
/// Places levels between 0 and 1, evenly or by the logarithm of what they lack of 1. Larger levels come later in both.
/// </summary>
internal sealed class Scale
{
    // Logarithms of fractions are a little off, which must not add a decade to 0.99.
    private const double Slack = 1e-9;

    private readonly double step;
    private readonly int first;
    private readonly int steps;

    private Scale(double least, double most, int mostSteps, bool isLogarithmic, bool hasOne)
    {
        step = RoundStep(Math.Max((most - least) / mostSteps, isLogarithmic ? 1 : 0));
        first = (int)Math.Floor((least / step) + Slack);
        steps = Math.Max(1, (int)Math.Ceiling((most / step) - Slack) - first);
        IsLogarithmic = isLogarithmic;
        HasOne = hasOne;
    }

    public bool IsLogarithmic { get; }

    /// <summary>Whether a last step, beyond the logarithms, stands for exactly 1.</summary>
    public bool HasOne { get; }

    /// <summary>The middle of that last step, where the scale is broken.</summary>
    public double Break => (steps + 0.5) / Length;

    public string Title => IsLogarithmic ? "Impact (log scale)" : "Impact";

    /// <summary>Labelled with values, as in 0.99.</summary>
    public IReadOnlyList<Tick> Ticks => Labelled("1", IsLogarithmic ? WithNines : Plain);

    /// <summary>For a logarithmic scale, labelled with what the values lack of 1.</summary>
    public IReadOnlyList<Tick> GapTicks => Labelled("0", mark => mark == 0 ? "1" : $"10^−{(long)mark}");

    private double Length => steps + (HasOne ? 1 : 0);

    /// <summary>From 0 to 1, or to less if all levels are small.</summary>
    public static Scale Linear(IEnumerable<Level> levels, int mostSteps = 5)
    {
        var largest = levels.Select(level => level.Value).DefaultIfEmpty().Max();
        var top = largest is > 1e-300 and < 0.4 ? largest : 1;
        return new(0, top, mostSteps, isLogarithmic: false, hasOne: false);
    }

    /// <summary>Null unless the levels crowd near 1, so that an even scale would not tell them apart.</summary>
    public static Scale? Logarithmic(IEnumerable<Level> levels, int mostSteps = 5)
    {
        var nines = levels.Select(level => level.Nines).ToHashSet();
        var finite = nines.Where(double.IsFinite).ToList();
        return nines.Count(count => count > 1 - Slack) > 1 && finite.Exists(count => count > 2 - Slack)
            ? new(finite.Min(), finite.Max(), mostSteps, isLogarithmic: true, hasOne: finite.Count < nines.Count)
            : null;
    }

    /// <summary>
    /// Both scales for values that may be only bracketed. That upper bounds crowd near 1 is no reason for a logarithm.
    /// </summary>
    public static (Scale Linear, Scale? Logarithmic) OfRanges(
        IReadOnlyList<(Level Lower, Level Upper)> ranges, int mostSteps = 5)
    {
        var all = ranges.SelectMany(range => new[] { range.Lower, range.Upper });
        var areCrowded = Logarithmic(ranges.Select(range => range.Lower)) is not null;
        return (Linear(all, mostSteps), areCrowded ? Logarithmic(all, mostSteps) : null);
    }

    /// <summary>
    /// The least of 1, 2, 5, 10, 20 and so on, or of their tenths and hundredths,
    /// that is at least <paramref name="least"/>.
    /// </summary>
    public static double RoundStep(double least)
    {
        var power = Math.Pow(10, Math.Floor(Math.Log10(least)));
        return power * ((least / power) - Slack) switch { <= 1 => 1, <= 2 => 2, <= 5 => 5, _ => 10 };
    }

    /// <summary>A tick's number, without the error that multiplying its step left in it.</summary>
    public static string Plain(double number)
    {
        var isModerate = number == 0 || Math.Abs(number) is >= 1e-4 and < 1e9;
        var format = isModerate ? "0.############" : "0.##########e0";

        // Adding 0 turns −0 into 0, which has no sign to print.
        return (number + 0.0).ToString(format, CultureInfo.InvariantCulture).Replace('-', '−');
    }

    public double Position(Level level)
    {
        var mark = IsLogarithmic ? level.Nines : level.Value;
        return Math.Clamp(((mark / step) - first) / Length, 0, 1);
    }

    /// <summary>The value that has so many nines: 0.99 for 2.</summary>
    private static string WithNines(double count) => count switch
    {
        0 => "0",
        <= 3 => $"0.{new string('9', (int)count)}",
        _ => $"1−10^−{Plain(count)}",
    };

    private List<Tick> Labelled(string one, Func<double, string> label)
    {
        List<Tick> ticks = [];
        for (var index = 0; index <= steps; index++)
        {
            ticks.Add(new Tick(index / Length, label((first + index) * step)));
        }

        if (HasOne)
        {
            ticks.Add(new Tick(1, one));
        }

        return ticks;
    }
}
