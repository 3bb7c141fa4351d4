using System.Globalization;
using System.Text;

namespace Dent.Cli.Views;

/// <summary>Makes users' text safe to show, and says how many columns it takes.</summary>
internal static class TerminalText
{
    // The first and last code point of each block that terminals draw two columns wide: East Asian scripts and emoji.
    private static ReadOnlySpan<int> WideBlocks =>
    [
        0x1100, 0x115F, 0x2E80, 0x303E, 0x3041, 0xA4CF, 0xAC00, 0xD7A3, 0xF900, 0xFAFF, 0xFE30, 0xFE6F, 0xFF00, 0xFF60,
        0xFFE0, 0xFFE6, 0x1F300, 0x1F64F, 0x1F680, 0x1F6FF, 0x1F900, 0x1FAFF, 0x20000, 0x3FFFD,
    ];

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

    private static int Width(Rune rune)
    {
        if (Rune.GetUnicodeCategory(rune) is UnicodeCategory.NonSpacingMark or UnicodeCategory.EnclosingMark)
        {
            return 0;
        }

        for (var block = 0; block < WideBlocks.Length && rune.Value >= WideBlocks[block]; block += 2)
        {
            if (rune.Value <= WideBlocks[block + 1])
            {
                return 2;
            }
        }

        return 1;
    }
}
