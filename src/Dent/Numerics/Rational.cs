using System.Globalization;
using System.Numerics;

namespace Dent.Numerics;

/// <summary>An exact fraction in lowest terms. The default value is 0.</summary>
/// <remarks>
/// Most probabilities are small, so a value lives in two <see cref="long"/>s and allocates only when it outgrows them.
/// </remarks>
public readonly partial struct Rational : IEquatable<Rational>, IComparable<Rational>
{
    // Never long.MinValue, so that negation cannot overflow.
    private readonly long numerator;

    // Offset by one so that default(Rational) is 0/1.
    private readonly long denominatorLessOne;

    // Set exactly when the value does not fit the fields above: each value has one representation.
    private readonly Large? large;

    /// <summary>The fraction <paramref name="numerator"/> / <paramref name="denominator"/>, reduced.</summary>
    /// <exception cref="DivideByZeroException">The denominator is 0.</exception>
    public Rational(BigInteger numerator, BigInteger denominator)
    {
        if (denominator.IsZero)
        {
            throw new DivideByZeroException();
        }

        var divisor = BigInteger.GreatestCommonDivisor(numerator, denominator);
        if (denominator.Sign < 0)
        {
            divisor = -divisor;
        }

        this = divisor.IsOne
            ? FromLowestTerms(numerator, denominator)
            : FromLowestTerms(numerator / divisor, denominator / divisor);
    }

    private Rational(long numerator, long denominator, Large? large)
    {
        this.numerator = numerator;
        denominatorLessOne = denominator - 1;
        this.large = large;
    }

    /// <summary>The number 0.</summary>
    public static Rational Zero => default;

    /// <summary>The number 1.</summary>
    public static Rational One => new(1, 1, null);

    /// <summary>The numerator, which carries the sign.</summary>
    public BigInteger Numerator => large?.Numerator ?? numerator;

    /// <summary>The denominator, which is positive.</summary>
    public BigInteger Denominator => large?.Denominator ?? SmallDenominator;

    internal int Sign => large?.Numerator.Sign ?? Math.Sign(numerator);

    internal bool IsZero => large is null && numerator == 0;

    internal bool IsOne => numerator == 1 && denominatorLessOne == 0;

    internal bool IsInteger => large?.Denominator.IsOne ?? denominatorLessOne == 0;

    /// <summary>Whether it has outgrown 64 bits.</summary>
    internal bool IsLarge => large is not null;

    private long SmallDenominator => denominatorLessOne + 1;

    /// <summary>The whole number as a fraction.</summary>
    public static implicit operator Rational(long value) =>
        value == long.MinValue ? FromLowestTerms(value, 1) : new(value, 1, null);

    /// <summary>Whether the values are equal.</summary>
    public static bool operator ==(Rational left, Rational right) => left.Equals(right);

    /// <summary>Whether the values differ.</summary>
    public static bool operator !=(Rational left, Rational right) => !left.Equals(right);

    /// <summary>Whether the left value is smaller.</summary>
    public static bool operator <(Rational left, Rational right) => left.CompareTo(right) < 0;

    /// <summary>Whether the left value is smaller or equal.</summary>
    public static bool operator <=(Rational left, Rational right) => left.CompareTo(right) <= 0;

    /// <summary>Whether the left value is larger.</summary>
    public static bool operator >(Rational left, Rational right) => left.CompareTo(right) > 0;

    /// <summary>Whether the left value is larger or equal.</summary>
    public static bool operator >=(Rational left, Rational right) => left.CompareTo(right) >= 0;

    /// <inheritdoc/>
    public int CompareTo(Rational other)
    {
        if (large is null && other.large is null)
        {
            if (denominatorLessOne == other.denominatorLessOne)
            {
                return numerator.CompareTo(other.numerator);
            }

            var mine = Math.BigMul(numerator, other.SmallDenominator);
            var theirs = Math.BigMul(other.numerator, SmallDenominator);
            return mine.CompareTo(theirs);
        }

        if (Sign != other.Sign)
        {
            return Sign.CompareTo(other.Sign);
        }

        return Denominator == other.Denominator
            ? Numerator.CompareTo(other.Numerator)
            : Times(Numerator, other.Denominator).CompareTo(Times(other.Numerator, Denominator));
    }

    /// <inheritdoc/>
    public bool Equals(Rational other) =>
        numerator == other.numerator && denominatorLessOne == other.denominatorLessOne && large == other.large;

    /// <inheritdoc/>
    public override bool Equals(object? obj) => obj is Rational other && Equals(other);

    /// <inheritdoc/>
    public override int GetHashCode() => large?.GetHashCode() ?? HashCode.Combine(numerator, denominatorLessOne);

    /// <summary>The value as <c>n/d</c>, or as <c>n</c> when it is whole, whatever the culture.</summary>
    public override string ToString()
    {
        var top = Numerator.ToString(CultureInfo.InvariantCulture);
        return IsInteger ? top : $"{top}/{Denominator.ToString(CultureInfo.InvariantCulture)}";
    }

    internal static Rational Min(Rational left, Rational right) => left <= right ? left : right;

    internal static Rational Max(Rational left, Rational right) => left >= right ? left : right;

    /// <summary>The caller vouches that the terms are coprime and the denominator positive.</summary>
    internal static Rational FromLowestTerms(BigInteger numerator, BigInteger denominator) =>
        numerator >= -long.MaxValue && numerator <= long.MaxValue && denominator <= long.MaxValue
            ? new((long)numerator, (long)denominator, null)
            : new(0, 1, new Large(numerator, denominator));

    internal bool TryGetInt64(out long value)
    {
        value = numerator;
        return large is null && denominatorLessOne == 0;
    }

    private sealed record Large(BigInteger Numerator, BigInteger Denominator);
}
