using System.Globalization;
using Dent.Text;

namespace Dent.Formats.Reading;

/// <summary>Walks a file line by line and word by word, without copying it. Blanks between words are skipped.</summary>
internal sealed class Scanner(Location section, params string[] commentMarks)
{
    // A file need not mention every state, but each costs memory, so a short file may claim only so many.
    private const int StatesAlwaysAllowed = 1_000_000;

    private readonly SourceText source = section.Source;
    private readonly string text = section.Source.Text;
    private int position = section.Start;
    private int lineEnd = section.Start - 1;

    public Scanner(SourceText source, params string[] commentMarks)
        : this(new Location(source, 0, source.Text.Length), commentMarks)
    {
    }

    public bool AtLineEnd => Rest.Length == 0;

    /// <summary>What is left of the line, without blanks around it.</summary>
    public Location Rest
    {
        get
        {
            while (position < lineEnd && IsBlank(text[position]))
            {
                position++;
            }

            return new(source, position, lineEnd - position);
        }
    }

    /// <summary>
    /// Besides white space, this takes in what editors do not show: zero-width spaces, byte-order marks and the
    /// end-of-file mark of DOS.
    /// </summary>
    public static bool IsBlank(char character) =>
        char.IsWhiteSpace(character) || character is '\u200B' or '\uFEFF' or '\u001A';

    public static bool IsWhole(ReadOnlySpan<char> word) => !word.IsEmpty && !word.ContainsAnyExceptInRange('0', '9');

    /// <summary>
    /// Moves to the next line that is neither blank nor a comment. At the end of the file it stays after the last such
    /// line.
    /// </summary>
    public bool NextLine()
    {
        var last = Math.Max(lineEnd, section.Start);
        for (var start = lineEnd + 1; start < section.End;)
        {
            var length = text.AsSpan(start..section.End).IndexOfAny('\r', '\n');
            var end = length >= 0 ? start + length : section.End;
            (position, lineEnd) = (start, end);
            while (lineEnd > start && IsBlank(text[lineEnd - 1]))
            {
                lineEnd--;
            }

            if (!AtLineEnd && !IsComment(Rest.Text))
            {
                return true;
            }

            start = end + 1;
        }

        position = lineEnd = last;
        return false;
    }

    public bool Sees(char symbol) => Rest.Text.StartsWith(symbol);

    public bool Take(char symbol)
    {
        var seen = Sees(symbol);
        position += seen ? 1 : 0;
        return seen;
    }

    public Location Take(int length)
    {
        var taken = Rest with { Length = length };
        position += length;
        return taken;
    }

    public void Expect(char symbol)
    {
        if (!Take(symbol))
        {
            throw Expected($"'{symbol}'");
        }
    }

    public void ExpectLineEnd()
    {
        if (!AtLineEnd)
        {
            throw Expected("the end of the line");
        }
    }

    /// <summary>Takes the text up to a blank or one of <paramref name="stops"/>. It may be empty.</summary>
    public Location Word(string stops = "")
    {
        var rest = Rest.Text;
        var length = 0;
        while (length < rest.Length && !IsBlank(rest[length]) && !stops.Contains(rest[length]))
        {
            length++;
        }

        return Take(length);
    }

    /// <summary>
    /// Takes a name in straight or curly quotes, if one comes next. It ends at the next quote, or with
    /// <paramref name="toLastQuote"/> at the line's last. Any blank in it counts as a space.
    /// </summary>
    public string? Quoted(bool toLastQuote = false)
    {
        const string Quotes = "\"“”„";
        if (Rest.Text is not [var first, .. var rest] || !Quotes.Contains(first))
        {
            return null;
        }

        var length = toLastQuote ? rest.LastIndexOfAny(Quotes) : rest.IndexOfAny(Quotes);
        if (length < 0 || rest[..length].IsWhiteSpace())
        {
            throw ImportErrors.Expected(Rest, "a name between two quotes");
        }

        return string.Create(length, Take(length + 2), static (name, quoted) =>
        {
            for (var i = 0; i < name.Length; i++)
            {
                name[i] = IsBlank(quoted.Text[i + 1]) ? ' ' : quoted.Text[i + 1];
            }
        });
    }

    /// <summary>
    /// Takes a whole number. One too large for its type reads as the largest, which no check lets pass.
    /// </summary>
    public Count Whole(string what, string stops = "")
    {
        var word = Word(stops);
        if (!IsWhole(word.Text))
        {
            throw word.Length == 0 ? Expected(what) : ImportErrors.Expected(word, what);
        }

        var fits = long.TryParse(word.Text, NumberStyles.None, CultureInfo.InvariantCulture, out var value);
        return new(word, fits ? value : long.MaxValue);
    }

    public Count StateCount(string stops = "")
    {
        var count = Whole("the number of states", stops);
        if (count.Value == 0)
        {
            throw ImportErrors.Expected(count.Place, "at least 1 state");
        }

        if (count.Value > Math.Max(StatesAlwaysAllowed, text.Length))
        {
            throw ImportErrors.TooManyStates(count.Place, StatesAlwaysAllowed);
        }

        return count;
    }

    public int State(int stateCount, string stops = "") => Whole("a state's number", stops).AsState(stateCount);

    /// <summary>The error for whatever comes next.</summary>
    public InvalidInputException Expected(string what) => ImportErrors.Expected(Word(), what);

    private bool IsComment(ReadOnlySpan<char> line)
    {
        foreach (var mark in commentMarks)
        {
            if (line.StartsWith(mark, StringComparison.Ordinal))
            {
                return true;
            }
        }

        return false;
    }
}
