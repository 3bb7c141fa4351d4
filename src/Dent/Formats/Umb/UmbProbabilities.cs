using System.Buffers.Binary;
using System.Globalization;
using System.Numerics;
using Dent.Formats.Numbers;
using Dent.Formats.Reading;
using Dent.Numerics;

namespace Dent.Formats.Umb;

/// <summary>The probabilities of the branches of a UMB archive, as doubles or as rationals of one size.</summary>
internal sealed class UmbProbabilities(UmbArray values, bool areRational)
{
    // Files repeat a few numbers many times.
    private readonly Dictionary<double, Chance> known = [];

    public Chance Of(int branch, Place place) => areRational ? Fraction(branch, place) : Double(branch, place);

    private Chance Fraction(int branch, Place place)
    {
        var bytes = values[branch];
        var top = new BigInteger(bytes[..(bytes.Length / 2)]);
        var bottom = new BigInteger(bytes[(bytes.Length / 2)..], isUnsigned: true);
        if (Math.Max(top.GetBitLength(), bottom.GetBitLength()) > Rational.MaxDigits * Math.Log2(10))
        {
            throw ImportErrors.TooLong(place);
        }

        if (bottom.IsZero)
        {
            throw values.Malformed($"divides by 0 in entry {branch}");
        }

        var value = new Rational(top, bottom);
        return value.Sign >= 0 ? new(value) : throw ImportErrors.Negative(place, value.ToString());
    }

    private Chance Double(int branch, Place place)
    {
        var value = BinaryPrimitives.ReadDoubleLittleEndian(values[branch]);
        if (known.TryGetValue(value, out var chance))
        {
            return chance;
        }

        // PRISM prints as many digits, so its binary and its text agree even where no fraction is recognised.
        var text = value.ToString("G16", CultureInfo.InvariantCulture);
        if (!double.IsFinite(value))
        {
            throw values.Malformed($"has {text} as entry {branch}, which is no probability");
        }

        chance = value >= 0 ? Chances.Of(text, Rational.Parse(text)) : throw ImportErrors.Negative(place, text);
        known[value] = chance;
        return chance;
    }
}
