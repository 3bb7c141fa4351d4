using System.Numerics;

namespace Dent.Numerics;

public readonly partial struct Rational : IScalar<Rational>, IAmount<Rational>
{
    static Rational IAmount<Rational>.Shortfall => Zero;

    static bool IScalar<Rational>.IsExact => true;

    bool IField<Rational>.IsZero => IsZero;

    static Rational IAmount<Rational>.From(Rational value) => value;

    static Rational IAmount<Rational>.ToRational(Rational value) => value;

    static Rational IScalar<Rational>.From(Rational value) => value;

    static Rational IScalar<Rational>.ToRational(Rational value) => value;

    static double IScalar<Rational>.Estimate(Rational value) => value.Estimate();

    static bool IScalar<Rational>.Below(Rational left, Rational right) => left < right;

    // Nearly all the cost of long fractions is the gcd after each sum. Distances share most of their denominator, so
    // clearing it once leaves a linear program with long numerators over short denominators, whose gcds are cheap.
    static Rational IScalar<Rational>.Rescale(Span<Rational> values)
    {
        var common = BigInteger.One;
        foreach (var value in values)
        {
            if (value.large is not null)
            {
                common = LeastCommonMultiple(common, value.large.Denominator);
            }
        }

        if (common.IsOne)
        {
            return One;
        }

        var factor = FromLowestTerms(common, 1);
        foreach (ref var value in values)
        {
            value = value.large is null
                ? value * factor
                : FromLowestTerms(Times(value.Numerator, Cancel(common, value.Denominator)), 1);
        }

        return factor;
    }

    /// <summary>Both numbers must be positive.</summary>
    internal static BigInteger LeastCommonMultiple(BigInteger left, BigInteger right) =>
        Times(left, Cancel(right, Gcd(left, right)));
}
