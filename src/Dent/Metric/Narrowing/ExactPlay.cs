using System.Numerics;
using Dent.Metric.Solving;

namespace Dent.Metric.Narrowing;

/// <summary>
/// Reads the best play where values are too near 0 or 1 for floating point to tell them apart, as when ten sensors must
/// all err at once. There it pays for exact values, and it ranks all positions by the logarithm of their odds.
/// </summary>
internal sealed class ExactPlay(GameSolver solver) : BestPlay(solver)
{
    // Enclosures this far from 0 and 1 give the odds accurately enough.
    private const double Edge = 1e-3;

    // Odds beyond e to this power count as equal.
    private const double LongestOdds = 2_000;

    public override double ValueOf(Position position)
    {
        var bounds = BoundsOf(position);
        var logOdds = Math.Log(bounds.Low / (1 - bounds.Low));
        if (IsNearEdge(position))
        {
            var value = Solver.ScreenedCurve.Search.ValueOf(position.Node, position.SlotsLeft.GetValueOrDefault());
            logOdds = BigInteger.Log(value.Numerator) - BigInteger.Log(value.Denominator - value.Numerator);
        }

        return Math.Clamp(0.5 + (logOdds / LongestOdds / 2), 0, 1);
    }

    protected override IEnumerable<int> BestAnswer(Position position) => IsNearEdge(position)
        ? Solver.ScreenedCurve.Search.BestAnswer(position.Node, position.SlotsLeft.GetValueOrDefault())
        : base.BestAnswer(position);

    /// <summary>
    /// Over all time only the values on the best play are known exactly, so there enclosures must do.
    /// </summary>
    private bool IsNearEdge(Position position) =>
        position.SlotsLeft is not null
        && BoundsOf(position) is { IsPoint: false } and ({ Low: < Edge } or { High: > 1 - Edge });
}
