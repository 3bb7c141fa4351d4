namespace Dent.Numerics;

/// <summary>
/// Numbers from 0 up that are only added, multiplied and compared. No digits can cancel then, so the relative errors of
/// the operations simply add up. The default value is 0.
/// </summary>
internal interface IAmount<T> : IComparable<T>
    where T : struct, IAmount<T>
{
    /// <summary>No operation, <see cref="From"/> included, rounds up, or down by more than this share.</summary>
    static abstract Rational Shortfall { get; }

    static abstract T operator +(T left, T right);

    static abstract T operator *(T left, T right);

    static abstract T From(Rational value);

    static abstract Rational ToRational(T value);
}
