using Dent.Cli.Views;
using Dent.Numerics;

namespace Dent.Cli.Plots;

/// <summary>A linear axis between round numbers.</summary>
internal sealed class EvenScale : ValueScale
{
    private const int MostSteps = 5;
    private const int LabelDigits = 9;

    private static readonly int[] RoundFactors = [1, 2, 5, 10];

    private readonly Rational bottom;
    private readonly Rational length;
    private readonly bool holdsChances;

    private EvenScale(Rational least, Rational most, bool areWhole, bool holdsChances)
    {
        var step = RoundStep((most - least) / MostSteps);
        step = areWhole && step < 1 ? 1 : step;
        bottom = Floor(least / step) * step;
        var steps = (int)-Floor((bottom - most) / step).Numerator;
        length = step * steps;
        this.holdsChances = holdsChances;
        Tick TickAt(int index) => new((double)index / steps, Label(bottom + (step * index)));
        Ticks = [.. Enumerable.Range(0, steps + 1).Select(TickAt)];
    }

    public override IReadOnlyList<Tick> Ticks { get; }

    /// <summary>For any numbers, of which there must be at least one.</summary>
    public static EvenScale Of(IReadOnlyCollection<Rational> values)
    {
        var (least, most) = (values.Min(), values.Max());
        var size = most > -least ? most : -least;

        // A constant needs room around it, and so do values that no label of a sensible length tells apart.
        var isFlat = (most - least) * 1_000_000 <= size;
        var room = Rational.Zero;
        if (isFlat)
        {
            room = size.IsZero ? 1 : size / 10;
        }

        return new(least - room, most + room, values.All(value => value.IsInteger), holdsChances: false);
    }

    /// <summary>From 0 to 1, or to less if all chances are small. Only 0 is drawn at 0, and only 1 at 1.</summary>
    public static EvenScale OfChances(IReadOnlyCollection<Rational> chances)
    {
        var most = chances.Max();
        return new(0, most.IsZero || most * 2 > 1 ? 1 : most, areWhole: false, holdsChances: true);
    }

    public override double Position(Rational value)
    {
        if (IsTooNearZero(value))
        {
            return Visible;
        }

        return IsTooNearOne(value) ? 1 - Visible : Share(value);
    }

    /// <summary>Whether this chance would pass for 0 if it were drawn where it belongs.</summary>
    public bool IsTooNearZero(Rational value) => holdsChances && !value.IsZero && Share(value) < Visible;

    /// <summary>Whether this chance would pass for 1 if it were drawn where it belongs.</summary>
    public bool IsTooNearOne(Rational value) =>
        holdsChances && length.IsOne && !value.IsOne && Share(value) > 1 - Visible;

    private static Rational RoundStep(Rational least)
    {
        var power = ((Rational)10).Pow((int)Math.Floor(Log10(least)));
        return RoundFactors.Select(factor => power * factor).FirstOrDefault(step => step >= least, power * 20);
    }

    private static Rational Floor(Rational value)
    {
        var towardsZero = new Rational(value.Numerator / value.Denominator, 1);
        return towardsZero > value ? towardsZero - 1 : towardsZero;
    }

    private static string Label(Rational value) => Numbers.Significant(value, LabelDigits).Text.Replace('-', '−');

    // Dividing by 1 would cancel common factors all the same, which is slow on long fractions.
    private double Share(Rational value) =>
        (bottom.IsZero && length.IsOne ? value : (value - bottom) / length).ToDouble();
}
