namespace Dent.Numerics;

/// <summary>
/// Caps the digits of all the long numbers that reading one file involves. Six characters, as in <c>1e9990</c>, stand
/// for thousands of digits, so a limit on each number alone lets a small file take minutes and gigabytes.
/// </summary>
/// <param name="extraDigits">What a file earns by its length, so that numbers that are written out always fit.</param>
internal sealed class DigitAllowance(long extraDigits = 0)
{
    public const int Digits = 20_000_000;

    /// <summary>Shorter numbers are free, and that takes in every double.</summary>
    public const int LongFrom = 500;

    private const double DigitsPerBit = 0.30103;

    private double left = Digits + extraDigits;

    /// <summary>Counts one use of the value, and says whether that is still within the allowance.</summary>
    public bool Admits(Rational value)
    {
        var digits = (value.Numerator.GetBitLength() + value.Denominator.GetBitLength()) * DigitsPerBit;
        left -= digits < LongFrom ? 0 : digits;
        return left >= 0;
    }
}
