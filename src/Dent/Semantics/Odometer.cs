namespace Dent.Semantics;

internal static class Odometer
{
    /// <summary>
    /// Steps to the next combination of digits below their sizes. After the last it is back at zeros, and returns
    /// false.
    /// </summary>
    public static bool Advance(Span<int> digits, ReadOnlySpan<int> sizes)
    {
        for (var i = digits.Length - 1; i >= 0; i--)
        {
            digits[i]++;
            if (digits[i] < sizes[i])
            {
                return true;
            }

            digits[i] = 0;
        }

        return false;
    }
}
