using System.Globalization;
using Dent.Numerics;
using Dent.Risk;
using Dent.Sampling;

namespace Dent.Cli.Views;

/// <summary>
/// Estimates for people. The width of an interval decides how many digits are shown, and its ends are rounded outwards.
/// A chance that no run showed, or that every run did, is given only as a bound.
/// </summary>
internal static class EstimateNumbers
{
    // The last digit is such that an interval spans from this many of its steps to ten times as many.
    private const int FewestSteps = 3;
    private const double Narrowest = 1e-9;
    private const int MostPlainDigits = 12;
    private const int DigitsOfSeen = 5;
    private const int LeastPlainExponent = -5;

    /// <summary>As in <c>95%</c>.</summary>
    public static string Percent(Rational confidence) => $"{(confidence * 100).ToLiteral()}%";

    /// <summary><c>0.83 (0.80 to 0.86)</c>, <c>at most 0.0037</c> or <c>at least 0.9963</c>.</summary>
    public static string Chance(Estimate chance)
    {
        if (IsBound(chance))
        {
            return $"{(chance.Value == 0 ? "at most" : "at least")} {Bound(chance)}";
        }

        var (value, low, high) = PartsOfChance(chance);
        return $"{value} ({low} to {high})";
    }

    /// <summary>The interval alone, as short as a label in a figure has to be.</summary>
    public static string Brief(Estimate chance)
    {
        if (IsBound(chance))
        {
            return $"{(chance.Value == 0 ? "≤" : "≥")}{Bound(chance)}";
        }

        var (_, low, high) = PartsOfChance(chance);
        return $"{low}–{high}";
    }

    /// <summary>Whether no run showed it, or every run did.</summary>
    public static bool IsBound(Estimate chance) => chance.Value is 0 or 1;

    /// <summary>A mean with its interval, or with the reason why it has none.</summary>
    public static string Mean(Estimate mean)
    {
        var value = Rational.ShortestFor(mean.Value);
        if (!HasInterval(mean))
        {
            var reason = mean.Low == mean.High ? "no spread seen"
                : double.IsFinite(mean.High - mean.Low) ? "interval too narrow to show"
                : "too few runs for an interval";
            return $"≈ {Numbers.Significant(value, DigitsOfSeen).Text} ({reason})";
        }

        var (low, high) = (Rational.ShortestFor(mean.Low), Rational.ShortestFor(mean.High));
        var place = LastPlace(high - low);
        string Show(Rational number, Func<Rational, Rational> round) => Written(Rounded(number, place, round), place);
        return $"{Show(value, Nearest)} ({Show(low, Down)} to {Show(high, Up)})";
    }

    /// <summary>False if it is endless, or so narrow that it may hold only the rounding of a sum.</summary>
    public static bool HasInterval(Estimate mean) => double.IsFinite(mean.Low) && double.IsFinite(mean.High)
        && mean.High - mean.Low > Narrowest * Math.Abs(mean.Value);

    public static string Seen(SeenRange range) => default(RiskNumbers).Amount(
        new Extremes(Rational.ShortestFor(range.Lowest), Rational.ShortestFor(range.Highest)), DigitsOfSeen);

    /// <summary>A number above 0, rounded up to two digits.</summary>
    public static string RoundedUp(double number)
    {
        var value = Rational.ShortestFor(number);
        var place = value.DecimalExponent() - 1;
        return Written(Rounded(value, place, Up), place);
    }

    /// <summary>The far end of the interval, to two digits of its distance from 0 or 1.</summary>
    private static string Bound(Estimate chance)
    {
        var (low, high) = (Rational.ShortestFor(chance.Low), Rational.ShortestFor(chance.High));
        var place = (high - low).DecimalExponent() - 1;
        return chance.Value == 0 ? Inside(high, place, Up) : Inside(low, place, Down);
    }

    private static (string Value, string Low, string High) PartsOfChance(Estimate chance)
    {
        var (low, high) = (Rational.ShortestFor(chance.Low), Rational.ShortestFor(chance.High));
        var place = LastPlace(high - low);
        var value = Inside(Rational.ShortestFor(chance.Value), place, Nearest);
        return (value, Inside(low, place, Down), Inside(high, place, Up));
    }

    /// <summary>A chance, with as many more digits as keep it from being rounded to 0 or 1.</summary>
    private static string Inside(Rational chance, int place, Func<Rational, Rational> round)
    {
        while (!chance.IsInteger && Rounded(chance, place, round).IsInteger)
        {
            place--;
        }

        return Written(Rounded(chance, place, round), place);
    }

    /// <summary>The power of ten of the last digit that an interval of this width supports.</summary>
    private static int LastPlace(Rational width) => (width / FewestSteps).DecimalExponent();

    private static Rational Rounded(Rational value, int place, Func<Rational, Rational> round) =>
        round(value / PowerOfTen(place)) * PowerOfTen(place);

    /// <summary>It keeps its zeros down to <paramref name="place"/>, since they show how much is known.</summary>
    private static string Written(Rational rounded, int place)
    {
        var exponent = rounded.IsZero ? 0 : rounded.Abs().DecimalExponent();
        if (exponent is < LeastPlainExponent or >= MostPlainDigits)
        {
            var mantissa = Written(rounded / PowerOfTen(exponent), place - exponent);
            return string.Create(CultureInfo.InvariantCulture, $"{mantissa}e{exponent}");
        }

        var parts = rounded.ToLiteral().Split('.');
        var decimals = parts is [_, var fraction] ? fraction : "";
        return place >= 0 || rounded.IsZero ? parts[0] : $"{parts[0]}.{decimals.PadRight(-place, '0')}";
    }

    private static Rational Down(Rational steps) => steps.Floor();

    private static Rational Up(Rational steps) => steps.Ceiling();

    private static Rational Nearest(Rational steps) => (steps + new Rational(1, 2)).Floor();

    private static Rational PowerOfTen(int exponent) => ((Rational)10).Pow(exponent);
}
