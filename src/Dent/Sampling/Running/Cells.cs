using Dent.Numerics;

namespace Dent.Sampling.Running;

/// <summary>The lengths of the three arrays of some <see cref="Cells"/>.</summary>
internal readonly record struct CellCounts(int Wholes, int Reals, int Fractions);

/// <summary>
/// Values by position. Each position has a place in three arrays, and the compiled code knows which one is in use.
/// </summary>
/// <remarks>
/// Whatever compiled code touches is a field, here and in the classes nearby, because the just-in-time compiler stops
/// inlining properties in a long method.
/// </remarks>
internal class Cells(CellCounts counts)
{
    public readonly long[] Wholes = new long[counts.Wholes];
    public readonly double[] Reals = new double[counts.Reals];
    public readonly Rational[] Fractions = new Rational[counts.Fractions];

    public CellCounts Counts => new(Wholes.Length, Reals.Length, Fractions.Length);

    public void CopyValuesFrom(Cells other)
    {
        other.Wholes.AsSpan().CopyTo(Wholes);
        other.Reals.AsSpan().CopyTo(Reals);
        other.Fractions.AsSpan().CopyTo(Fractions);
    }
}
