using System.Buffers;
using System.Collections.Frozen;
using System.Globalization;
using System.Text;

namespace Dent.Formats;

/// <summary>
/// Spells labels so that other tools accept them. A label that a format cannot hold becomes an identifier with a
/// prefix, which every reader turns back. The spelling depends on the label alone, so files can be compared across
/// formats.
/// </summary>
internal static class ActionNames
{
    /// <summary>Storm's name for a choice without one.</summary>
    public const string Unnamed = "__NOLABEL__";

    private const string Prefix = "dent_";

    private static readonly SearchValues<char> IdentifierCharacters =
        SearchValues.Create("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789_");

    private static readonly FrozenSet<string> Keywords = $"""
        A C E F G I P R S U W X Pmax Pmin Rmax Rmin Pmaxmax Pmaxmin Pminmax Pminmin Rmaxmax Rmaxmin Rminmax Rminmin
        bool clock const ctmc ctmdp double dtmc endinit endinvariant endmodule endobservables endrewards endsystem false
        filter formula func global init int invariant label lts max maxmax maxmin mdp min minmax minmin module
        nondeterministic observable observables of pomdp popta prob probabilistic pta rate rewards stochastic system
        true {Unnamed}
        """.Split([' ', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries).ToFrozenSet();

    private static readonly FrozenDictionary<char, string> Words = new Dictionary<char, string>
    {
        ['_'] = "",
        ['!'] = "out",
        ['?'] = "in",
        ['('] = "lp",
        [')'] = "rp",
        ['['] = "lb",
        [']'] = "rb",
        ['='] = "is",
        [','] = "comma",
        [' '] = "sp",
        ['-'] = "minus",
        ['.'] = "dot",
        ['/'] = "over",
    }.ToFrozenDictionary();

    private static readonly FrozenDictionary<string, char> Characters =
        Words.ToFrozenDictionary(entry => entry.Value, entry => entry.Key);

    /// <summary>
    /// For PRISM, whose actions are identifiers other than its keywords, and for Storm, which takes the same.
    /// </summary>
    public static string AsIdentifier(string label) =>
        IsIdentifier(label) && !IsKeyword(label) && !HasPrefix(label) ? label : Escape(label);

    public static bool IsKeyword(string name) => Keywords.Contains(name);

    /// <summary>
    /// For mCRL2, which takes any text between quotes if its parentheses match and it does not end in a bar.
    /// </summary>
    public static string AsQuotable(string label)
    {
        var depth = 0;
        foreach (var character in label)
        {
            depth += character switch { '(' => 1, ')' => -1, _ => 0 };
            if (depth < 0 || !IsQuotable(character))
            {
                return Escape(label);
            }
        }

        return HasPrefix(label) || label.EndsWith('|') || string.IsNullOrWhiteSpace(label) ? Escape(label) : label;
    }

    /// <summary>
    /// The label that a name in a file stands for. A name that Dent would not have written stands for itself.
    /// </summary>
    public static string Decode(string name)
    {
        if (!HasPrefix(name))
        {
            return name;
        }

        // Underscores come in pairs, so every second piece is the word for a character.
        var pieces = name[Prefix.Length..].Split('_');
        var label = string.Concat(pieces.Select((piece, index) => index % 2 == 0 ? piece : CharacterFor(piece)));
        return label.Length > 0 && AsIdentifier(label) == name ? label : name;
    }

    /// <summary>Splits at a separator that stands outside all brackets.</summary>
    public static IEnumerable<string> Split(string text, char separator)
    {
        for (var start = 0; start <= text.Length;)
        {
            var length = LengthBefore(text.AsSpan(start), separator);
            yield return text.Substring(start, length);
            start += length + 1;
        }
    }

    /// <summary>The length up to the first separator outside all brackets, or else the whole length.</summary>
    public static int LengthBefore(ReadOnlySpan<char> text, char separator)
    {
        var length = 0;
        for (var depth = 0; length < text.Length && (depth > 0 || text[length] != separator); length++)
        {
            depth += text[length] switch { '(' or '[' or '{' => 1, ')' or ']' or '}' => -1, _ => 0 };
        }

        return length;
    }

    private static bool IsIdentifier(string label) =>
        label.Length > 0 && !char.IsAsciiDigit(label[0]) && !label.AsSpan().ContainsAnyExcept(IdentifierCharacters);

    private static bool IsQuotable(char character) =>
        character != '"' && !char.IsControl(character) && (character == ' ' || !Reading.Scanner.IsBlank(character));

    /// <summary>What a word such as <c>lp</c> or <c>u00E9</c> stands for. Empty if it stands for nothing.</summary>
    private static string CharacterFor(string word)
    {
        if (Characters.TryGetValue(word, out var character))
        {
            return character.ToString();
        }

        var hex = word.AsSpan(1);
        var isCode = ushort.TryParse(hex, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out var code);
        return isCode ? ((char)code).ToString() : "";
    }

    private static bool HasPrefix(string name) => name.StartsWith(Prefix, StringComparison.Ordinal);

    private static string Escape(string label)
    {
        var name = new StringBuilder(Prefix);
        foreach (var character in label)
        {
            if (char.IsAsciiLetterOrDigit(character))
            {
                name.Append(character);
            }
            else
            {
                name.Append('_').Append(Words.GetValueOrDefault(character) ?? $"u{(int)character:X4}").Append('_');
            }
        }

        return name.ToString();
    }
}
