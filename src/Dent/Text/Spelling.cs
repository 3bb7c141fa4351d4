namespace Dent.Text;

/// <summary>Finds the name that a misspelt one was meant to be.</summary>
internal static class Spelling
{
    // Nobody types a longer name, and comparing one with every candidate would be slow.
    private const int LongestName = 64;

    /// <summary>The help for a diagnostic, or null if no candidate is close.</summary>
    public static string? DidYouMean(string name, IEnumerable<string> candidates) =>
        Nearest(name, candidates) is { } nearest ? $"Did you mean '{nearest}'?" : null;

    /// <summary>
    /// The closest candidate, ignoring case, within one slip for every three letters. Ties go by ordinal order.
    /// </summary>
    public static string? Nearest(string name, IEnumerable<string> candidates)
    {
        if (name.Length > LongestName)
        {
            return null;
        }

        string? best = null;
        var allowed = Math.Min(3, (name.Length + 1) / 3);
        foreach (var candidate in candidates)
        {
            if (candidate == name || Math.Abs(candidate.Length - name.Length) > allowed)
            {
                continue;
            }

            var slips = CountSlips(name, candidate, allowed);
            if (slips < allowed || (slips == allowed && (best is null || string.CompareOrdinal(candidate, best) < 0)))
            {
                (best, allowed) = (candidate, slips);
            }
        }

        return best;
    }

    /// <summary>
    /// Counts insertions, deletions, replacements and swaps of neighbours, giving up beyond <paramref name="allowed"/>.
    /// </summary>
    private static int CountSlips(ReadOnlySpan<char> left, ReadOnlySpan<char> right, int allowed)
    {
        while (!left.IsEmpty && !right.IsEmpty && Alike(left[0], right[0]))
        {
            left = left[1..];
            right = right[1..];
        }

        if (left.IsEmpty || right.IsEmpty)
        {
            return left.Length + right.Length;
        }

        if (allowed == 0)
        {
            return 1;
        }

        var rest = Math.Min(CountSlips(left[1..], right, allowed - 1), CountSlips(left, right[1..], allowed - 1));
        var swapped = left.Length > 1 && right.Length > 1 && Alike(left[0], right[1]) && Alike(left[1], right[0]);
        rest = Math.Min(rest, CountSlips(left[1..], right[1..], allowed - 1));
        return 1 + (swapped ? Math.Min(rest, CountSlips(left[2..], right[2..], allowed - 1)) : rest);
    }

    private static bool Alike(char left, char right) => char.ToUpperInvariant(left) == char.ToUpperInvariant(right);
}
