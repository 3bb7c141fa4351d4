using System.Numerics;

namespace Dent.Numerics;

// Each operation cancels before it multiplies (Knuth, TAOCP 4.5.1), which keeps the costly gcds small.
public readonly partial struct Rational
{
    /// <summary>The exact negation.</summary>
    public static Rational operator -(Rational value) =>
        value.large is null
            ? new(-value.numerator, value.SmallDenominator, null)
            : FromLowestTerms(-value.Numerator, value.Denominator);

    /// <summary>The exact sum.</summary>
    public static Rational operator +(Rational left, Rational right)
    {
        if (left.IsZero || right.IsZero)
        {
            return left.IsZero ? right : left;
        }

        var areSmall = left.large is null && right.large is null;
        return areSmall && TryAddSmall(left, right, out var sum) ? sum : AddLarge(left, right);
    }

    /// <summary>The exact difference.</summary>
    public static Rational operator -(Rational left, Rational right) => left + -right;

    /// <summary>The exact product.</summary>
    public static Rational operator *(Rational left, Rational right)
    {
        if (left.IsZero || right.IsOne)
        {
            return left;
        }

        if (right.IsZero || left.IsOne)
        {
            return right;
        }

        var areSmall = left.large is null && right.large is null;
        return areSmall && TryMultiplySmall(left, right, out var product) ? product : MultiplyLarge(left, right);
    }

    /// <summary>The exact quotient.</summary>
    /// <exception cref="DivideByZeroException">The divisor is 0.</exception>
    public static Rational operator /(Rational left, Rational right) => left * right.Reciprocal();

    internal Rational Abs() => Sign < 0 ? -this : this;

    internal Rational Floor()
    {
        if (IsInteger)
        {
            return this;
        }

        var towardsZero = large is null ? numerator / SmallDenominator : FromLowestTerms(Numerator / Denominator, 1);
        return Sign < 0 ? towardsZero - 1 : towardsZero;
    }

    internal Rational Ceiling() => -(-this).Floor();

    internal Rational Pow(int exponent)
    {
        if (exponent < 0)
        {
            return Reciprocal().Pow(-exponent);
        }

        return FromLowestTerms(BigInteger.Pow(Numerator, exponent), BigInteger.Pow(Denominator, exponent));
    }

    private static bool TryAddSmall(Rational left, Rational right, out Rational sum)
    {
        long leftBottom = left.SmallDenominator, rightBottom = right.SmallDenominator;
        var common = leftBottom == rightBottom ? leftBottom : Gcd(leftBottom, rightBottom);
        if (TryMultiply(left.numerator, rightBottom / common, out var first)
            && TryMultiply(right.numerator, leftBottom / common, out var second))
        {
            var top = first + second;
            var overflowed = ((first ^ top) & (second ^ top)) < 0 || top == long.MinValue;
            var cancelled = overflowed ? 1 : Gcd(Math.Abs(top), common);
            if (!overflowed && TryMultiply(leftBottom / common, rightBottom / cancelled, out var bottom))
            {
                sum = new(top / cancelled, bottom, null);
                return true;
            }
        }

        sum = default;
        return false;
    }

    private static Rational AddLarge(Rational left, Rational right)
    {
        BigInteger leftBottom = left.Denominator, rightBottom = right.Denominator;
        var common = Gcd(leftBottom, rightBottom);
        var leftRest = Cancel(leftBottom, common);
        var top = Times(left.Numerator, Cancel(rightBottom, common)) + Times(right.Numerator, leftRest);
        var cancelled = Gcd(top, common);
        return FromLowestTerms(Cancel(top, cancelled), Times(leftRest, Cancel(rightBottom, cancelled)));
    }

    private static bool TryMultiplySmall(Rational left, Rational right, out Rational product)
    {
        var first = Gcd(Math.Abs(left.numerator), right.SmallDenominator);
        var second = Gcd(Math.Abs(right.numerator), left.SmallDenominator);
        var fits = TryMultiply(left.numerator / first, right.numerator / second, out var top)
            & TryMultiply(left.SmallDenominator / second, right.SmallDenominator / first, out var bottom);
        product = new(top, bottom, null);
        return fits;
    }

    private static Rational MultiplyLarge(Rational left, Rational right)
    {
        var first = Gcd(left.Numerator, right.Denominator);
        var second = Gcd(right.Numerator, left.Denominator);
        var top = Times(Cancel(left.Numerator, first), Cancel(right.Numerator, second));
        return FromLowestTerms(top, Times(Cancel(left.Denominator, second), Cancel(right.Denominator, first)));
    }

    // Most factors and divisors are 1 or the number itself, and BigInteger goes through every digit even then.
    private static BigInteger Times(BigInteger left, BigInteger right)
    {
        if (left.IsOne || right.IsOne)
        {
            return left.IsOne ? right : left;
        }

        return left * right;
    }

    private static BigInteger Cancel(BigInteger value, BigInteger divisor)
    {
        if (divisor.IsOne)
        {
            return value;
        }

        return value == divisor ? BigInteger.One : value / divisor;
    }

    private static BigInteger Gcd(BigInteger value, BigInteger positive)
    {
        if (value.IsOne || positive.IsOne)
        {
            return BigInteger.One;
        }

        return value == positive ? positive : BigInteger.GreatestCommonDivisor(value, positive);
    }

    private static bool TryMultiply(long left, long right, out long product)
    {
        var high = Math.BigMul(left, right, out product);
        return high == product >> 63 && product != long.MinValue;
    }

    private static long Gcd(long a, long b)
    {
        if (a == 1 || b == 1)
        {
            return 1;
        }

        if (a == 0 || b == 0)
        {
            return a | b;
        }

        var twos = BitOperations.TrailingZeroCount(a | b);
        a >>= BitOperations.TrailingZeroCount(a);
        do
        {
            b >>= BitOperations.TrailingZeroCount(b);
            (a, b) = (Math.Min(a, b), Math.Abs(a - b));
        }
        while (b != 0);
        return a << twos;
    }

    private Rational Reciprocal()
    {
        if (IsZero)
        {
            throw new DivideByZeroException();
        }

        return large is null
            ? new(Sign * SmallDenominator, Math.Abs(numerator), null)
            : FromLowestTerms(Sign * Denominator, BigInteger.Abs(Numerator));
    }
}
