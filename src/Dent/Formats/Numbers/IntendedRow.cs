using Dent.Numerics;

namespace Dent.Formats.Numbers;

/// <summary>Finds the exact row behind one of printed doubles. A guess counts only if it sums to exactly 1.</summary>
internal static class IntendedRow
{
    /// <summary>
    /// Four bits are more than a digit. Without a cap, unrelated fractions take cubic time to add up.
    /// </summary>
    public const int MostBitsInSum = 4 * Rational.MaxDigits;

    // Taking the remainder may change a number by no larger a share of it.
    private const double MostChange = 1e-6;

    /// <summary>The probabilities that were meant, or null if they cannot be told.</summary>
    public static Rational[]? Of(List<Chance> row)
    {
        var unrecognised = row.Count(IsUnrecognised);
        if (unrecognised > 1 || SumOfMeant(row) is not { } sum)
        {
            return null;
        }

        Rational[] meant = [.. row.Select(chance => chance.Meant)];
        if (sum.IsOne)
        {
            return meant;
        }

        // The remainder of simple numbers need not be simple itself, and 1 - 1e-20 is printed as 1.
        var lacking = 1 - sum;
        var takers = row.Index().Where(entry => CanTake(entry.Item, lacking))
            .OrderByDescending(entry => entry.Item.Coincidence).Take(2).ToList();
        var isTie = takers is [var first, var second] && first.Item.Coincidence == second.Item.Coincidence;
        if (takers.Count == 0 || isTie || (unrecognised == 1 && !IsUnrecognised(takers[0].Item)))
        {
            return null;
        }

        meant[takers[0].Index] += lacking;
        return meant;
    }

    private static bool IsUnrecognised(Chance chance) => chance.Coincidence > PrintedDoubles.MostCoincidence;

    private static bool CanTake(Chance chance, Rational lacking)
    {
        var change = (chance.Meant + lacking - chance.Written).Abs().Estimate();
        var allowed = Math.Min(PrintedDoubles.Error, MostChange * chance.Written.Estimate());
        return chance.Coincidence > 0 && change <= allowed;
    }

    /// <summary>Null if the sum grows too long.</summary>
    public static Rational? SumOfMeant(List<Chance> row)
    {
        Rational sum = 0;
        foreach (var chance in row)
        {
            sum += chance.Meant;
            if (sum.Denominator.GetBitLength() > MostBitsInSum)
            {
                return null;
            }
        }

        return sum;
    }
}
