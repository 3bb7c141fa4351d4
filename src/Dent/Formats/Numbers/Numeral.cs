using System.Globalization;
using System.Numerics;
using Dent.Numerics;

namespace Dent.Formats.Numbers;

/// <summary>A decimal as it was printed.</summary>
/// <param name="Value">Its exact value.</param>
/// <param name="Digits">How many significant digits it has, with any zeros at its end.</param>
/// <param name="Places">How far behind the point the last of them stands.</param>
internal readonly record struct Numeral(Rational Value, int Digits, int Places)
{
    public BigInteger Scale => BigInteger.Pow(10, Places);

    /// <summary>The value in units of the last place.</summary>
    public BigInteger Units => Value.Numerator * Scale / Value.Denominator;

    public double HalfUnit => Math.Pow(10, -Places) / 2;

    public IEnumerable<Convergent> Convergents => Convergent.Towards(Units, Scale);

    /// <summary>For a text that is known to be a decimal with this value.</summary>
    public static Numeral Of(ReadOnlySpan<char> text, Rational value)
    {
        var marker = text.IndexOfAny('e', 'E');
        var mantissa = (marker < 0 ? text : text[..marker]).Trim();
        var exponent = marker < 0 ? 0 : int.Parse(text[(marker + 1)..].Trim(), CultureInfo.InvariantCulture);
        var point = mantissa.IndexOf('.');
        var decimals = point < 0 ? 0 : mantissa.Length - point - 1;
        var significant = mantissa.TrimStart("+-0.");
        return new(value, significant.Length - significant.Count('.'), decimals - exponent);
    }

    /// <summary>The nearest decimal with so many places.</summary>
    public static Rational Round(Rational value, int places)
    {
        var scale = ((Rational)10).Pow(places);
        return ((value * scale) + new Rational(1, 2)).Floor() / scale;
    }
}
