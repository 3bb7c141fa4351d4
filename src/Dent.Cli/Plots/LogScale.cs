using Dent.Numerics;

namespace Dent.Cli.Plots;

/// <summary>
/// An axis for chances, by their logarithm. A two-sided one has 0.5 in its middle, and goes on above that by the
/// logarithm of what they lack of 1. A 0 or a 1 that no logarithm reaches has a place of its own, beyond a break.
/// </summary>
internal sealed class LogScale : ValueScale
{
    // Logarithms of fractions are a little off, which must not add a decade to 0.01.
    private const double Slack = 1e-9;
    private const int MostSteps = 5;
    private const int MostStepsOfASide = 3;
    private const int MostPlainDecades = 3;

    private static readonly Rational Half = new(1, 2);
    private static readonly double DecadesOfHalf = Math.Log10(2);

    // Places are counted in steps between ticks. Each side has its own step, so that 1e-400 leaves room for 0.999.
    private readonly bool isTwoSided;
    private readonly double lowerStep;
    private readonly double upperStep;
    private readonly double bottom;
    private readonly double top;

    /// <param name="chances">At least one of them must be neither 0 nor 1.</param>
    /// <param name="isTwoSided">Whether chances near 1 must be told apart.</param>
    public LogScale(IReadOnlyCollection<Rational> chances, bool isTwoSided)
    {
        this.isTwoSided = isTwoSided;
        var placed = chances.Where(chance => !IsBeyondBreak(chance)).ToList();
        var (least, most) = (placed.Min(), placed.Max());
        List<Tick> marks = [];
        if (isTwoSided)
        {
            var deepest = least < Half ? -Log10(least) : 0;
            var highest = most > Half ? -Log10(1 - most) : 0;
            (lowerStep, upperStep) = (StepFor(deepest, MostStepsOfASide), StepFor(highest, MostStepsOfASide));
            marks.AddRange(Multiples(lowerStep, 1, deepest).Reverse().Select(MarkNearZero));
            marks.Add(new(0, "0.5"));
            marks.AddRange(Multiples(upperStep, 1, highest).Select(MarkNearOne));
        }
        else
        {
            var (deepest, shallowest) = (-Log10(least), -Log10(most));
            lowerStep = StepFor(deepest - shallowest, MostSteps);
            var first = (int)Math.Floor((shallowest / lowerStep) + Slack);
            var last = Math.Max(deepest, (first + 1) * lowerStep);
            marks.AddRange(Multiples(lowerStep, first, last).Reverse().Select(MarkNearZero));
        }

        Decades = isTwoSided ? double.PositiveInfinity : (marks.Count - 1) * lowerStep;
        List<double> breaks = [];
        if (chances.Any(chance => chance.IsZero))
        {
            breaks.Add(marks[0].Position - 0.5);
            marks.Insert(0, new(marks[0].Position - 1, "0"));
        }

        if (isTwoSided && chances.Any(chance => chance.IsOne))
        {
            breaks.Add(marks[^1].Position + 0.5);
            marks.Add(new(marks[^1].Position + 1, "1"));
        }

        (bottom, top) = (marks[0].Position, marks[^1].Position);
        Ticks = [.. marks.Select(mark => mark with { Position = Share(mark.Position) })];
        Breaks = [.. breaks.Select(Share)];
    }

    public override IReadOnlyList<Tick> Ticks { get; }

    public override IReadOnlyList<double> Breaks { get; }

    public override int Height => Math.Max(isTwoSided ? 190 : base.Height, 25 * Ticks.Count);

    /// <summary>How many powers of ten it spans. A two-sided one never reaches 1, so it counts as endless.</summary>
    public double Decades { get; }

    public override double Position(Rational value)
    {
        if (IsBeyondBreak(value))
        {
            return value.ToDouble();
        }

        var place = isTwoSided && value > Half ? PlaceNearOne(-Log10(1 - value)) : PlaceNearZero(-Log10(value));
        return Share(place);
    }

    /// <summary>Whether this chance would pass for the 1 at the top of a one-sided scale.</summary>
    public bool IsTooNearOne(Rational chance) =>
        !chance.IsOne && Ticks[^1].Label == "1" && Position(chance) > 1 - Visible;

    private static double StepFor(double decades, int mostSteps) => Scale.RoundStep(Math.Max(1, decades / mostSteps));

    /// <summary>From <paramref name="first"/> steps, until <paramref name="last"/> is reached.</summary>
    private static IEnumerable<double> Multiples(double step, int first, double last) =>
        Enumerable.Range(first, (int)Math.Ceiling((last / step) - Slack) - first + 1).Select(count => count * step);

    private Tick MarkNearZero(double decades) => new(
        PlaceNearZero(decades),
        decades <= MostPlainDecades ? Scale.Plain(Math.Pow(10, -decades)) : $"10^−{(long)decades}");

    private Tick MarkNearOne(double decades) => new(
        PlaceNearOne(decades),
        decades <= MostPlainDecades ? $"0.{new string('9', (int)decades)}" : $"1−10^−{(long)decades}");

    private bool IsBeyondBreak(Rational chance) => chance.IsZero || (isTwoSided && chance.IsOne);

    private double PlaceNearZero(double decades) => ((isTwoSided ? DecadesOfHalf : 0) - decades) / lowerStep;

    private double PlaceNearOne(double decades) => (decades - DecadesOfHalf) / upperStep;

    private double Share(double place) => Math.Clamp((place - bottom) / (top - bottom), 0, 1);
}
