using System.Globalization;
using System.Numerics;
using CsCheck;
using Dent.Numerics;
using Fractions;

namespace Dent.Tests.Numerics;

/// <summary>Holds <see cref="Rational"/> to the Fractions package, mostly where values cross from longs to big integers.</summary>
public sealed class RationalTests
{
    private static readonly Gen<BigInteger> Integers = Gen.OneOf(
        Gen.Int[-12, 12].Select(small => (BigInteger)small),
        Gen.Long.Select(any => (BigInteger)any),
        Gen.Select(Gen.OneOf(Gen.Int[31, 32], Gen.Int[52, 54], Gen.Int[62, 64]), Gen.Int[-2, 2], Gen.Bool, (bits, offset, negative) => (negative ? -1 : 1) * ((BigInteger.One << bits) + offset)),
        Gen.Select(Gen.Int[-3, 3], Gen.Int[1, 7], (offset, divisor) => ((BigInteger)long.MaxValue / divisor) + offset),
        Gen.Int[-3, 3].Select(offset => (BigInteger)3_037_000_500 + offset),
        Gen.Select(Gen.Long, Gen.Long, (first, second) => (BigInteger)first * second));

    private static readonly Gen<(BigInteger Top, BigInteger Bottom)> Terms = Gen.Select(Integers, Integers.Where(bottom => !bottom.IsZero));
    private static readonly Gen<Rational> Rationals = Terms.Select(terms => new Rational(terms.Top, terms.Bottom));

    [Fact]
    public void ConstructionReduces() => Check(Terms, terms => AssertSame(new Fraction(terms.Top, terms.Bottom), new Rational(terms.Top, terms.Bottom)));

    [Fact]
    public void ArithmeticIsExact() => Check(Gen.Select(Rationals, Rationals), pair =>
    {
        var (a, b) = pair;
        AssertSame(Oracle(a) + Oracle(b), a + b);
        AssertSame(Oracle(a) - Oracle(b), a - b);
        AssertSame(Oracle(a) * Oracle(b), a * b);
        AssertSame(Fraction.Zero - Oracle(a), -a);
        AssertSame(Oracle(a).Abs(), a.Abs());
        AssertSame(Oracle(a), a + b - b);
        if (!b.IsZero)
        {
            AssertSame(Oracle(a) / Oracle(b), a / b);
            AssertSame(Oracle(a), a * b / b);
        }
    }, cases: 20_000);

    [Fact]
    public void OrderIsExact() => Check(Gen.Select(Rationals, Rationals), pair =>
    {
        var (a, b) = pair;
        var order = Math.Sign(Oracle(a).CompareTo(Oracle(b)));
        Assert.Equal(order, Math.Sign(a.CompareTo(b)));
        Assert.Equal((order < 0, order <= 0, order == 0, order != 0, order >= 0, order > 0), (a < b, a <= b, a == b, a != b, a >= b, a > b));
        Assert.Equal(order < 0 ? (a, b) : (b, a), (Rational.Min(a, b), Rational.Max(a, b)));
    });

    [Fact]
    public void RescalingKeepsTheValues() => Check(Rationals.Array[1, 5], values =>
    {
        static T Rescale<T>(T[] scaled)
            where T : struct, IScalar<T> => T.Rescale(scaled);

        Rational[] scaled = [.. values];
        var factor = Rescale(scaled);
        Assert.True(factor > 0);
        Assert.Equal(values.Select(value => value * factor), scaled);
    });

    [Fact]
    public void AnEstimateIsNearHoweverLongTheTerms() => Check(Gen.Select(Rationals, Gen.Int[0, 2000]), pair =>
    {
        var value = pair.Item1 * (1 + new Rational(1, 3).Pow(pair.Item2));
        Assert.Equal(value.ToDouble(), value.Estimate(), tolerance: Math.Abs(value.ToDouble()) * 1e-15);
    });

    [Fact]
    public void FloorAndCeilingAreTheNeighbouringIntegers() => Check(Rationals, value =>
    {
        var floor = BigInteger.DivRem(value.Numerator, value.Denominator, out var remainder) - (remainder < 0 ? 1 : 0);
        AssertSame(new Fraction(floor), value.Floor());
        AssertSame(new Fraction(remainder.IsZero ? floor : floor + 1), value.Ceiling());
    });

    [Fact]
    public void PowersAreExact() =>
        Check(Gen.Select(Rationals.Where(value => !value.IsZero), Gen.Int[-5, 5]), pair => AssertSame(Fraction.Pow(Oracle(pair.Item1), pair.Item2), pair.Item1.Pow(pair.Item2)));

    [Fact]
    public void TheEdgesOfLongAreExact()
    {
        AssertSame(Fraction.Zero, default);
        AssertSame(new Fraction(long.MinValue), long.MinValue);
        AssertSame(new Fraction(-(BigInteger)long.MinValue), -(Rational)long.MinValue);
        AssertSame(new Fraction(long.MinValue), (Rational)(-long.MaxValue) - 1);
    }

    [Fact]
    public void DividingByZeroThrows()
    {
        Assert.Throws<DivideByZeroException>(() => new Rational(1, 0));
        Assert.Throws<DivideByZeroException>(() => Rational.Zero / Rational.Zero);
        Assert.Throws<DivideByZeroException>(() => Rational.Zero.Pow(-1));
    }

    [Fact]
    public void ToDoubleGivesTheNearest() => Check(Gen.Select(Rationals, Gen.OneOf(Gen.Const(0), Gen.Int[-1200, 800])), pair =>
    {
        var value = pair.Item1 * ((Rational)2).Pow(pair.Item2);
        var nearest = value.ToDouble();
        Fraction Error(double candidate) => (Exactly(candidate) - Oracle(value)).Abs();
        Assert.True(Error(nearest) <= Error(Math.BitIncrement(nearest)) && Error(nearest) <= Error(Math.BitDecrement(nearest)));
    }, cases: 2000);

    [Fact]
    public void DoublesConvertExactlyAndTiesGoToEven() => Check(Gen.OneOf(Gen.Long, Gen.Long[0, 1L << 53]).Select(BitConverter.Int64BitsToDouble).Where(value => Math.Abs(value) < double.MaxValue), value =>
    {
        var above = Math.BitIncrement(value);
        AssertSame(Exactly(value), Rational.FromDouble(value));
        Assert.Equal(value, Rational.FromDouble(value).ToDouble());
        Assert.Equal(long.IsEvenInteger(BitConverter.DoubleToInt64Bits(value)) ? value : above, ((Rational.FromDouble(value) + Rational.FromDouble(above)) / 2).ToDouble());
    }, cases: 2000);

    [Theory]
    [InlineData("1e400", double.PositiveInfinity)]
    [InlineData("-1e400", double.NegativeInfinity)]
    [InlineData("1e-400", 0)]
    [InlineData("3e-324", double.Epsilon)]
    [InlineData("1.7976931348623157e308", double.MaxValue)]
    public void ToDoubleSaturates(string text, double expected) => Assert.Equal(expected, Rational.Parse(text).ToDouble());

    [Theory]
    [InlineData(double.NaN)]
    [InlineData(double.PositiveInfinity)]
    [InlineData(double.NegativeInfinity)]
    public void ADoubleThatIsNoNumberIsRefused(double value) => Assert.Throws<ArgumentOutOfRangeException>(() => Rational.FromDouble(value));

    [Fact]
    public void DecimalsAreReadExactly() => Check(Gen.Select(Integers, Gen.Int[0, 999], Gen.Int[-40, 40]), parts =>
    {
        var (whole, thousandths, exponent) = parts;
        var text = string.Create(CultureInfo.InvariantCulture, $"{whole}.{thousandths:000}e{exponent}");
        var digits = (whole * 1000) + (whole < 0 ? -thousandths : thousandths);
        AssertSame(new Fraction(digits) * Fraction.Pow(10, exponent - 3), Rational.Parse(text));
    });

    [Fact]
    public void WhatIsPrintedReadsBack() => Check(Gen.Select(Rationals, Gen.Int[0, 80], Gen.Int[0, 80]), parts =>
    {
        var (value, twos, fives) = parts;
        var terminating = new Rational(value.Numerator, BigInteger.Pow(2, twos) * BigInteger.Pow(5, fives));
        Assert.Equal(value, Rational.Parse(value.ToString()));
        Assert.Equal(value, Rational.Parse(value.ToLiteral()));
        Assert.Equal(terminating, Rational.Parse(terminating.ToLiteral()));
        Assert.Matches(@"^-?(0|[1-9]\d*)(\.\d*[1-9])?$", terminating.ToLiteral());
    });

    [Theory]
    [InlineData("1/3", "1/3")]
    [InlineData(" -2 / 8 ", "-0.25")]
    [InlineData("+.5", "0.5")]
    [InlineData("5.", "5")]
    [InlineData("-0", "0")]
    [InlineData("1E+2", "100")]
    [InlineData("0.1/0.3", "1/3")]
    public void EachFormIsRead(string text, string literal) => Assert.Equal(literal, Rational.Parse(text).ToLiteral());

    [Fact]
    public void MalformedTextIsRefused()
    {
        string[] texts = ["", " ", ".", "-", "e5", "1e", "1e+", "1e1.5", "--1", "1/0", "1/", "/2", "1/2/3", "1.2.3", "1,5", "1 2", "0x10", "NaN", "∞", "١", "1\0"];

        Assert.All(texts, text => Assert.Equal(NumberSyntax.Malformed, Rational.Read(text, out _)));
        Assert.All(texts, text => Assert.Throws<FormatException>(() => Rational.Parse(text)));
    }

    [Fact]
    public void TheLimitOnDigitsCountsTheExponent()
    {
        var longest = new string('9', Rational.MaxDigits);
        string[] tooLong = [longest + "9", $"1/{longest}9", "1e10000", "1e-10000", "1e2147483647", "1e-2147483648", "1e99999999999999999999"];

        Assert.All([longest, "1e9999", "1e-9999"], text => Assert.Equal(NumberSyntax.Valid, Rational.Read(text, out _)));
        Assert.All(tooLong, text => Assert.Equal(NumberSyntax.TooLong, Rational.Read(text, out _)));
        Assert.All(tooLong, text => Assert.Throws<FormatException>(() => Rational.Parse(text)));
    }

    [Fact]
    public void TheLargestLongsAreEqualHoweverTheyWereMade()
    {
        Rational largest = long.MaxValue;
        Assert.Equal(largest, new Rational(long.MaxValue, 1));
        Assert.Equal(-largest, new Rational(-long.MaxValue, 1));
        Assert.Equal(1 / largest, new Rational(1, long.MaxValue));
    }

    [Theory]
    [InlineData("-7", -7L)]
    [InlineData("7/2", null)]
    [InlineData("1e30", null)]
    public void OnlyAWholeNumberThatFitsIsALong(string text, long? expected) =>
        Assert.Equal(expected, Rational.Parse(text).TryGetInt64(out var value) ? value : null);

    [Theory]
    [InlineData("1", 0)]
    [InlineData("999", 2)]
    [InlineData("1000", 3)]
    [InlineData("0.001", -3)]
    [InlineData("0.000999", -4)]
    public void APowerOfTenStartsANewDecimalExponent(string text, int expected) =>
        Assert.Equal(expected, Rational.Parse(text).DecimalExponent());

    // CsCheck's own seed fixes only the first case of a sample, so each case gets one.
    private static void Check<T>(Gen<T> generator, Action<T> assert, int cases = 5000)
    {
        for (var seed = 0u; seed < cases; seed++)
        {
            var value = generator.Generate(new PCG(1, (seed + 1) * 0x9E3779B97F4A7C15), null, out _);
            if (Record.Exception(() => assert(value)) is { } failure)
            {
                Assert.Fail($"Seed {seed} gives {value}: {failure}");
            }
        }
    }

    private static Fraction Oracle(Rational value) => new(value.Numerator, value.Denominator);

    private static Fraction Exactly(double value)
    {
        var bits = BitConverter.DoubleToInt64Bits(value);
        var exponent = (int)(bits >> 52) & 0x7FF;
        var mantissa = (bits & ((1L << 52) - 1)) | (exponent == 0 ? 0 : 1L << 52);
        return new Fraction(bits < 0 ? -mantissa : mantissa) * Fraction.Pow(2, Math.Max(exponent, 1) - 1075);
    }

    // Equality compares fields, so a result must also have the one representation of its value.
    private static void AssertSame(Fraction expected, Rational actual)
    {
        var reduced = expected.Reduce();
        var (top, bottom) = (reduced.Numerator, reduced.Denominator);
        var canonical = new Rational(top, bottom);
        Assert.Equal((top, bottom), (actual.Numerator, actual.Denominator));
        Assert.True(canonical == actual && canonical.GetHashCode() == actual.GetHashCode());
        Assert.Equal((top.Sign, top.IsZero, top == bottom, bottom.IsOne), (actual.Sign, actual.IsZero, actual.IsOne, actual.IsInteger));
    }
}
