namespace Dent.Numerics;

/// <summary>Numbers that Gaussian elimination can work in.</summary>
internal interface IField<T>
    where T : struct, IField<T>
{
    static abstract T One { get; }

    /// <summary>True for <c>default</c>.</summary>
    bool IsZero { get; }

    static abstract T operator +(T left, T right);

    static abstract T operator -(T left, T right);

    static abstract T operator *(T left, T right);

    static abstract T operator /(T left, T right);
}

/// <summary>
/// Ordered numbers. The optimisers are written once over these, to run both exactly and in floating point.
/// </summary>
internal interface IScalar<T> : IField<T>
    where T : struct, IScalar<T>
{
    /// <summary>False where rounding can keep an optimiser from ever settling, so that its loops need a cap.</summary>
    static abstract bool IsExact { get; }

    /// <summary>The largest difference that <see cref="Below"/> puts down to rounding.</summary>
    static virtual double Noise => 0;

    static abstract T From(Rational value);

    /// <summary>As <see cref="From"/>, but it may be a few roundings off if that is quicker.</summary>
    static virtual T Near(Rational value) => T.From(value);

    /// <summary>The value, which must be finite, less any part of it that is infinitesimal.</summary>
    static abstract Rational ToRational(T value);

    /// <summary>A double near the value, for proposals only.</summary>
    static abstract double Estimate(T value);

    /// <summary>Whether <paramref name="left"/> is smaller by more than rounding can explain.</summary>
    static abstract bool Below(T left, T right);

    /// <summary>
    /// Whether the value is positive by enough to divide by, given the rounding that many steps may have left in it.
    /// </summary>
    static virtual bool IsSafePivot(T value) => T.Below(default, value);

    /// <summary>
    /// Multiplies the values by one positive factor that makes them cheaper to work with, and returns it.
    /// </summary>
    static abstract T Rescale(Span<T> values);
}
