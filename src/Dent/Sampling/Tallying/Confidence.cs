using Dent.Numerics;
using MathNet.Numerics;

namespace Dent.Sampling.Tallying;

/// <summary>Confidence intervals from a given number of runs.</summary>
internal sealed class Confidence(Rational level, int runs)
{
    private const double Accuracy = 1e-10;

    // The chance of missing the true value, on each side.
    private readonly double tail = Math.Max(double.Epsilon, ((1 - level) / 2).ToDouble());
    private readonly Dictionary<int, Estimate> chances = [];

    private double StudentFactor
    {
        get
        {
            // It is worked out when first needed, since a single run has none.
            field = field > 0 ? field : FindStudentFactor();
            return field;
        }
    }

    /// <summary>Clopper and Pearson's interval, which holds the true chance at least as often as it claims.</summary>
    public Estimate OfChance(int seen)
    {
        if (!chances.TryGetValue(seen, out var estimate))
        {
            // The chance of at least so many runs, or at most so many, is a value of the beta function.
            double ChanceOfAtLeast(double p) => SpecialFunctions.BetaRegularized(seen, runs - seen + 1.0, p);
            double ChanceOfAtMost(double p) => SpecialFunctions.BetaRegularized(runs - seen, seen + 1.0, 1 - p);

            var share = (double)seen / runs;
            var low = seen == 0 ? 0 : Crossing(p => ChanceOfAtLeast(p) > tail, 0, share).Below;
            var high = seen == runs ? 1 : Crossing(p => ChanceOfAtMost(p) < tail, share, 1).Above;
            chances[seen] = estimate = new(share, low, high);
        }

        return estimate;
    }

    /// <summary>
    /// Student's interval, widened for runs that are too rare to have been seen. Without that, a hazard that comes once
    /// in a million runs would give a mean slot with no doubt in it.
    /// </summary>
    /// <param name="values">One from each run.</param>
    /// <param name="least">How low a rare run is taken to go.</param>
    /// <param name="most">How high.</param>
    public Estimate OfMean(Moments values, double least, double most)
    {
        var (mean, unseen) = (values.Mean, OfChance(0).High);
        var margin = runs == 1 ? double.PositiveInfinity : StudentFactor * Math.Sqrt(values.Variance / runs);
        return new(mean, mean - margin - (unseen * (mean - least)), mean + margin + (unseen * (most - mean)));
    }

    /// <summary>
    /// Two close numbers between which a condition that is false at the low end and true at the high end changes.
    /// </summary>
    private static (double Below, double Above) Crossing(Func<double, bool> holds, double below, double above)
    {
        while (above - below > (Accuracy * below) + double.Epsilon)
        {
            var middle = (below + above) / 2;
            (below, above) = holds(middle) ? (below, middle) : (middle, above);
        }

        return (below, above);
    }

    private double FindStudentFactor()
    {
        var freedom = runs - 1.0;
        bool IsEnough(double t) =>
            SpecialFunctions.BetaRegularized(freedom / 2, 0.5, freedom / (freedom + (t * t))) <= 2 * tail;
        var enough = 1.0;
        while (!IsEnough(enough))
        {
            enough *= 2;
        }

        return Crossing(IsEnough, 0, enough).Above;
    }
}
