using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;
using Wcwidth;

namespace Dent.Cli.Views;

/// <summary>Makes users' text safe to show, and says how many columns it takes.</summary>
internal static class TerminalText
{
    /// <summary>
    /// The text on one line, with each character that could move the cursor, reorder or hide text spelt out.
    /// </summary>
    public static string Safe(ReadOnlySpan<char> text)
    {
        var safe = new StringBuilder(text.Length);
        foreach (var rune in text.EnumerateRunes())
        {
            if (rune.Value is '\t' or '\n' or '\r')
            {
                safe.Append(' ');
            }
            else if (IsUnsafe(rune))
            {
                safe.Append(CultureInfo.InvariantCulture, $"<U+{rune.Value:X4}>");
            }
            else
            {
                safe.Append(rune.ToString());
            }
        }

        return safe.ToString();
    }

    /// <summary>
    /// As <see cref="Safe"/>, leaving out the middle of text that is longer than <paramref name="most"/>.
    /// </summary>
    public static string Clipped(ReadOnlySpan<char> text, int most) =>
        text.Length <= most ? Safe(text) : $"{Safe(text[..(most / 2)])}…{Safe(text[^(most / 2)..])}";

    /// <summary>The columns that safe text takes. Colours take none.</summary>
    public static int Width(string text)
    {
        var width = 0;
        var inColour = false;
        foreach (var rune in text.EnumerateRunes())
        {
            width += inColour || rune.Value == '\e' ? 0 : Width(rune);
            inColour = rune.Value == '\e' || (inColour && rune.Value != 'm');
        }

        return width;
    }

    private static bool IsUnsafe(Rune rune) => Rune.GetUnicodeCategory(rune)
        is UnicodeCategory.Control or UnicodeCategory.Format
        or UnicodeCategory.LineSeparator or UnicodeCategory.ParagraphSeparator;

    private static int Width(Rune rune) => IsPlainlyNarrow(rune) ? 1 : LookUpWidth(rune);

    // Latin letters and the signs that Dent itself prints, so that most runs never load the library's tables.
    private static bool IsPlainlyNarrow(Rune rune) =>
        rune.Value is < 0x300 or '…' or (>= '∀' and <= '⋿') or (>= '─' and <= '▟');

    // Inlined, it would make its callers load the library.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static int LookUpWidth(Rune rune) => Math.Max(0, UnicodeCalculator.GetWidth(rune));
}
