using System.Diagnostics;
using Dent.Control;
using Dent.Metric;
using Dent.Numerics;

namespace Dent.Risk.AllTime;

/// <summary>
/// Answers one chance or mean slot for all time. The graph decides 0, 1 and infinity. For any other value it proposes
/// bounds and proves them, with less slack if they are too wide, and in fractions if that fails too.
/// </summary>
internal sealed class AllTimeSolver(SlotGraph graph, Query query, Budget budget)
{
    // Below this, fractions are as quick as anything else, and short.
    private const int MostTermsForFractions = 400;

    // The bounds are narrow enough if a run takes up to about 1e5 steps, or 1e16.
    private static readonly double CoarseSlack = Math.ScaleB(1, -50);
    private static readonly double FineSlack = Math.ScaleB(1, -86);

    private Certainties? certainties;
    private (Equations Equations, int[] Policy)? solved;

    /// <summary>The value, or null if it is infinite.</summary>
    /// <param name="first">The arithmetic to start with, or null for what suits the size.</param>
    public Interval? Solve(Arithmetic? first)
    {
        // A mean slot is finite only where the goal is certain. The least mean needs that with the chooser's help, and
        // the most needs it whatever the chooser does.
        var isChance = query.Objective.IsChance;
        var opposite = query.Aim == Aim.Most ? Aim.Least : Aim.Most;
        certainties = new Certainties(graph, query.Objective, isChance ? query.Aim : opposite, budget);
        if (!isChance && !certainties.IsOne(graph.Root))
        {
            return null;
        }

        if (isChance && certainties.IsZero(graph.Root))
        {
            return new Interval(0);
        }

        if (isChance && certainties.IsOne(graph.Root))
        {
            return new Interval(1);
        }

        return Solve(new Equations(graph, query, certainties, budget), first);
    }

    /// <summary>
    /// After solving for a most chance above 0: whether a best strategy may go from a choice to a successor.
    /// </summary>
    public bool IsBest(int choice, int successor)
    {
        if (certainties!.IsOne(choice) || solved is null)
        {
            return certainties.IsOne(successor);
        }

        var (equations, policy) = solved.Value;
        var (from, to) = (equations.UnknownOf(choice), equations.UnknownOf(successor));
        return from > Equations.One && (to == from || to == policy[from]);
    }

    private Interval Solve(Equations equations, Arithmetic? first)
    {
        var isSmall = equations.Dependencies.EdgeCount <= MostTermsForFractions;
        var arithmetic = first ?? (isSmall || !graph.IsDraw.Contains(true) ? Arithmetic.Exact : Arithmetic.Coarse);
        var rounded = new RoundedIteration(equations, budget);
        if (arithmetic == Arithmetic.Exact && !isSmall)
        {
            // A good policy spares most rounds in fractions.
            rounded.Solve(CoarseSlack);
        }

        for (; arithmetic < Arithmetic.Exact; arithmetic++)
        {
            if (TryBound(equations, rounded, arithmetic) is { } bounds && query.Accepts(bounds))
            {
                solved = (equations, rounded.Policy);
                return bounds;
            }
        }

        var started = Stopwatch.GetTimestamp();
        var policy = equations.IsProper(rounded.Policy) ? rounded.Policy : equations.FirstPolicy();
        var exact = new ExactIteration(equations, policy, budget);
        exact.Solve();
        budget.Journal.Record("all time, in fractions", started, ("unknowns", equations.Count));
        solved = (equations, exact.Policy);
        return new Interval(exact.Values[equations.Root]);
    }

    private Interval? TryBound(Equations equations, RoundedIteration rounded, Arithmetic arithmetic)
    {
        var started = Stopwatch.GetTimestamp();
        rounded.Solve(arithmetic == Arithmetic.Coarse ? CoarseSlack : FineSlack);
        var (lower, upper) = rounded.ProposeBounds();
        var certificate = new Certificate(equations, budget);
        var isProven = certificate.Holds(lower, Aim.Least) && certificate.Holds(upper, Aim.Most);
        var precision = arithmetic == Arithmetic.Coarse ? "coarse" : "fine";
        var stage = $"all time, {precision} bounds{(isProven ? "" : ", not proven")}";
        budget.Journal.Record(stage, started, ("unknowns", equations.Count), ("corrected", rounded.CorrectedCount));
        if (!isProven)
        {
            return null;
        }

        // The next doubles outwards make shorter fractions than the bounds themselves.
        var least = Math.Max(0, Math.BitDecrement(lower[equations.Root].Head));
        var most = Math.BitIncrement(upper[equations.Root].Head);
        var capped = query.Objective.IsChance ? Math.Min(most, 1) : most;
        return new Interval(Rational.FromDouble(least), Rational.FromDouble(capped));
    }
}
