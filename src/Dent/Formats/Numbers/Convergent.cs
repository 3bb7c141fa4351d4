using System.Numerics;
using Dent.Numerics;

namespace Dent.Formats.Numbers;

/// <summary>
/// One step of a continued fraction. Every fraction p/q that is within 1/(2q²) of a number is among its steps, so
/// they are all that a search for a strikingly simple neighbour has to try.
/// </summary>
/// <param name="Top">The numerator.</param>
/// <param name="Bottom">The denominator.</param>
/// <param name="Miss">The distance to the number, times its scale and <paramref name="Bottom"/>.</param>
internal readonly record struct Convergent(BigInteger Top, BigInteger Bottom, BigInteger Miss)
{
    public Rational Value => Rational.FromLowestTerms(Top, Bottom);

    /// <summary>Whether the number is this fraction, rounded to the number's scale.</summary>
    public bool RoundsToNumber => 2 * Miss <= Bottom;

    /// <summary>
    /// The steps towards <paramref name="units"/> / <paramref name="scale"/>. The last is that number.
    /// </summary>
    public static IEnumerable<Convergent> Towards(BigInteger units, BigInteger scale)
    {
        var earlier = new Convergent(0, 1, units);
        var last = new Convergent(1, 0, scale);
        while (!last.Miss.IsZero)
        {
            var times = BigInteger.DivRem(earlier.Miss, last.Miss, out var miss);
            var next = new Convergent((times * last.Top) + earlier.Top, (times * last.Bottom) + earlier.Bottom, miss);
            (earlier, last) = (last, next);
            yield return next;
        }
    }
}
