using Dent.Binding;
using Dent.Numerics;
using Dent.Text;
using MathNet.Numerics;

namespace Dent.Semantics.Physical;

/// <summary>
/// A normal distribution, rounded to the multiples of a step, with weights that are short and sum to exactly 1.
/// </summary>
internal static class NormalCells
{
    /// <summary>The tails beyond this many standard deviations go to the cells at the ends.</summary>
    public const int Reach = 6;

    private const long Unit = 1_000_000_000_000;

    /// <summary>The values whose weight is above 0. The deviation and the step must be above 0 too.</summary>
    /// <exception cref="EvaluationException">There are too many.</exception>
    public static Dictionary<Rational, Rational> Of(Rational mean, Rational deviation, Rational step, Location at)
    {
        var first = Operations.NearestStep(mean - (Reach * deviation), step);

        // Here halfway goes down. The cell above would hold nothing but the tail, and have no twin at the other end.
        var last = -Operations.NearestStep(-mean - (Reach * deviation), step);
        var span = last - first;
        if (span >= TypeBinder.MaxValues)
        {
            throw new EvaluationException(EvaluationErrors.TooManyCells(at));
        }

        var weights = new long[(int)span.Numerator + 1];

        // In standard deviations from the mean. Working these out as fractions keeps a symmetric normal symmetric.
        double LowerEdge(int cell) =>
            cell == 0 ? double.NegativeInfinity
            : cell == weights.Length ? double.PositiveInfinity
            : ((((first + cell - new Rational(1, 2)) * step) - mean) / deviation).ToDouble();

        var below = LowerEdge(0);
        for (var cell = 0; cell < weights.Length; cell++)
        {
            var above = LowerEdge(cell + 1);
            weights[cell] = (long)Math.Round(Between(below, above) * Unit);
            below = above;
        }

        // The cell of the mean makes up for the rounding, so that the weights sum to exactly 1.
        var cellOfMean = (int)(Operations.NearestStep(mean, step) - first).Numerator;
        weights[cellOfMean] += Unit - weights.Sum();
        return weights.Index()
            .Where(cell => cell.Item > 0)
            .ToDictionary(cell => (first + cell.Index) * step, cell => (Rational)cell.Item / Unit);
    }

    /// <summary>
    /// The chance of a standard normal value between two points, from the nearer tail so that few digits cancel.
    /// </summary>
    private static double Between(double low, double high) =>
        low + high > 0 ? Beyond(low) - Beyond(high) : Beyond(-high) - Beyond(-low);

    private static double Beyond(double point) => SpecialFunctions.Erfc(point / Constants.Sqrt2) / 2;
}
