using Dent.Control;
using Dent.Numerics;

namespace Dent.Risk.AllTime;

/// <summary>
/// Checks proposed bounds on the solution of <see cref="Equations"/>. This is the proof, and all that is trusted of the
/// rounded arithmetic.
/// </summary>
/// <remarks>
/// The equations are monotone, and iterating them from anywhere tends to their solution. So values that one application
/// does not raise are above the solution, and values that it does not lower are below. Each comparison must hold by a
/// margin that covers its own rounding.
/// </remarks>
internal sealed class Certificate(Equations equations, Budget budget)
{
    // A sum or product of two positive double-doubles errs by under 8 × 2^-106 of the result, and a weight by less.
    private static readonly double ErrorOfTerm = Math.ScaleB(1, -100);

    // Covers whatever underflows, as long as no value is above LargestValue.
    private static readonly double AbsoluteError = Math.ScaleB(1, -880);
    private static readonly double LargestValue = Math.ScaleB(1, 150);

    private static readonly double LargestTail = Math.ScaleB(1, -52);

    private readonly DoubleDouble[] weights = [.. equations.Probabilities.Select(DoubleDouble.From)];

    /// <summary>
    /// Whether the values are at least the solution if <paramref name="side"/> is the most, and else at most it.
    /// </summary>
    public bool Holds(DoubleDouble[] values, Aim side)
    {
        var areUsable = Array.TrueForAll(values, IsUsable);
        if (!areUsable || values[Equations.Zero] != default || values[Equations.One] != DoubleDouble.One)
        {
            return false;
        }

        for (var unknown = Equations.One + 1; unknown < equations.Count; unknown++)
        {
            budget.Check();
            var isTrivial = side == Aim.Least && values[unknown].IsZero;
            if (!isTrivial && !EquationHolds(unknown, values, side))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>The margins hold only for values in this range, whose low part is small. A NaN fails too.</summary>
    private static bool IsUsable(DoubleDouble value) =>
        value.Head <= LargestValue && Math.Abs(value.Tail) <= value.Head * LargestTail;

    private static bool IsBeyond(DoubleDouble bound, DoubleDouble computed, int terms, Aim side)
    {
        var gap = side == Aim.Most ? bound - computed : computed - bound;
        return gap.Head >= (terms + 2) * ((ErrorOfTerm * Math.Max(bound.Head, computed.Head)) + AbsoluteError);
    }

    private bool EquationHolds(int unknown, DoubleDouble[] values, Aim side) =>
        equations.IsChoice(unknown) ? ChoiceHolds(unknown, values, side) : SumHolds(unknown, values, side);

    /// <summary>
    /// A bound on the side that the chooser pulls to must hold against all options, and on the other against one.
    /// </summary>
    private bool ChoiceHolds(int unknown, DoubleDouble[] values, Aim side)
    {
        var options = equations.Dependencies[unknown];
        var beaten = 0;
        foreach (var option in options)
        {
            beaten += IsBeyond(values[unknown], values[option], terms: 0, side) ? 1 : 0;
        }

        return side == equations.Aim ? beaten == options.Length : beaten > 0;
    }

    private bool SumHolds(int unknown, DoubleDouble[] values, Aim side)
    {
        var terms = equations.Dependencies[unknown];
        var sum = equations.Pays(unknown) ? DoubleDouble.One : default;
        for (var i = 0; i < terms.Length; i++)
        {
            sum += weights[equations.ProbabilityId(unknown, i)] * values[terms[i]];
        }

        return IsBeyond(values[unknown], sum, terms.Length, side);
    }
}
