using System.Numerics;
using Dent.Numerics;

namespace Dent.Cli.Plots;

/// <summary>The vertical axis of a chart. It takes fractions, since a double holds neither 1e-400 nor 1e400.</summary>
internal abstract class ValueScale
{
    /// <summary>The share of the height that can just be seen: about two pixels.</summary>
    protected const double Visible = 0.015;

    public abstract IReadOnlyList<Tick> Ticks { get; }

    /// <summary>The positions at which the scale jumps.</summary>
    public virtual IReadOnlyList<double> Breaks => [];

    /// <summary>How many pixels it needs.</summary>
    public virtual int Height => 140;

    /// <summary>From 0 at the bottom to 1 at the top.</summary>
    public abstract double Position(Rational value);

    protected static double Log10(Rational value) =>
        BigInteger.Log10(value.Numerator) - BigInteger.Log10(value.Denominator);
}
