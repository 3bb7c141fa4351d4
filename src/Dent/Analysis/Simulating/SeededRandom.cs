using System.Numerics;
using Dent.Numerics;

namespace Dent.Analysis.Simulating;

/// <summary>
/// Unbiased draws from SplitMix64. <see cref="Random"/> does not promise that a seed keeps its sequence from one
/// version of .NET to the next, and its doubles would round the model's probabilities.
/// </summary>
internal sealed class SeededRandom(ulong seed)
{
    private ulong state = seed;

    public ulong Next()
    {
        var mixed = state += 0x9E3779B97F4A7C15;
        mixed = (mixed ^ (mixed >> 30)) * 0xBF58476D1CE4E5B9;
        mixed = (mixed ^ (mixed >> 27)) * 0x94D049BB133111EB;
        return mixed ^ (mixed >> 31);
    }

    /// <summary>One of 0 to <paramref name="count"/> − 1, each equally likely.</summary>
    public int Below(int count) => (int)Below((BigInteger)count);

    /// <summary>The position of one of the probabilities, which sum to 1, with exactly that chance.</summary>
    public int Draw(IReadOnlyList<Rational> probabilities)
    {
        static BigInteger LeastMultiple(BigInteger a, BigInteger b) => a / BigInteger.GreatestCommonDivisor(a, b) * b;
        var common = probabilities.Select(each => each.Denominator).Aggregate(BigInteger.One, LeastMultiple);
        var ticket = Below(common);
        var position = 0;
        while ((ticket -= probabilities[position].Numerator * (common / probabilities[position].Denominator)).Sign >= 0)
        {
            position++;
        }

        return position;
    }

    /// <summary>
    /// Draws just enough bits, and again while they make too large a number: a remainder would favour the small ones.
    /// </summary>
    private BigInteger Below(BigInteger count)
    {
        BigInteger drawn;
        do
        {
            drawn = 0;
            for (var missing = (count - 1).GetBitLength(); missing > 0; missing -= 64)
            {
                var bits = (int)Math.Min(missing, 64);
                drawn = (drawn << bits) | (Next() >> (64 - bits));
            }
        }
        while (drawn >= count);
        return drawn;
    }
}
