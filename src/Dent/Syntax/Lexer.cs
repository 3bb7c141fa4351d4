using System.Globalization;
using System.Text;
using Dent.Control;
using Dent.Text;

namespace Dent.Syntax;

/// <summary>
/// Text to tokens. A look-alike is reported and then read as the token it stands for, so that it causes no second
/// error.
/// </summary>
internal sealed class Lexer
{
    private readonly SourceText source;
    private readonly DiagnosticBag diagnostics;
    private readonly List<Token> tokens = [];
    private int position;

    private Lexer(SourceText source, int start, DiagnosticBag diagnostics)
    {
        this.source = source;
        this.diagnostics = diagnostics;
        position = start;
    }

    private ReadOnlySpan<char> Rest => source.Text.AsSpan(position);

    /// <summary>The tokens from <paramref name="start"/> on. The last is <see cref="TokenKind.End"/>.</summary>
    public static List<Token> Tokenize(SourceText source, int start, DiagnosticBag diagnostics)
    {
        var lexer = new Lexer(source, start, diagnostics);
        while (lexer.position < source.Text.Length)
        {
            if (!lexer.SkipTrivia())
            {
                Deadline.Poll();
                lexer.ReadToken();
            }
        }

        // Just after the last token is where something is missing, however many blank lines follow.
        lexer.tokens.Add(new Token(TokenKind.End, lexer.tokens.Count == 0 ? start : lexer.tokens[^1].End, 0));
        return lexer.tokens;
    }

    private static int LengthOfLine(ReadOnlySpan<char> text) =>
        text.IndexOfAny('\r', '\n') is >= 0 and var end ? end : text.Length;

    private static int SkipDigits(ReadOnlySpan<char> text, int from) =>
        text[from..].IndexOfAnyExceptInRange('0', '9') is >= 0 and var count ? from + count : text.Length;

    // A point belongs to a number only before a digit, which keeps `1..3` and `a!1. P` apart from `1.5`.
    private static int LengthOfNumber(ReadOnlySpan<char> text)
    {
        var length = SkipDigits(text, 0);
        if (text[length..] is ['.', >= '0' and <= '9', ..])
        {
            length = SkipDigits(text, length + 1);
        }

        return text[length..] switch
        {
            ['e' or 'E', >= '0' and <= '9', ..] => SkipDigits(text, length + 1),
            ['e' or 'E', '+' or '-', >= '0' and <= '9', ..] => SkipDigits(text, length + 2),
            _ => length,
        };
    }

    /// <summary>The length of the name or keyword that the text starts with, or 0.</summary>
    public static int LengthOfWord(ReadOnlySpan<char> text)
    {
        var length = 0;
        foreach (var rune in text.EnumerateRunes())
        {
            if (length == 0 ? !StartsWord(rune) : !ContinuesWord(rune))
            {
                break;
            }

            length += rune.Utf16SequenceLength;
        }

        return length;
    }

    public static bool ContinuesWord(Rune rune) => StartsWord(rune)
        || Rune.IsDigit(rune)
        || Rune.GetUnicodeCategory(rune) is UnicodeCategory.NonSpacingMark or UnicodeCategory.SpacingCombiningMark;

    private static bool StartsWord(Rune rune) => Rune.IsLetter(rune) || rune.Value == '_';

    private bool SkipTrivia()
    {
        var start = position;
        switch (Rest)
        {
            case ['/', '/', ..]:
                position += LengthOfLine(Rest);
                break;
            case ['#', ..]:
                diagnostics.Add(SyntaxErrors.ForeignComment(Here(1)));
                position += LengthOfLine(Rest);
                break;
            case ['/', '*', .. var comment]:
                diagnostics.Add(SyntaxErrors.ForeignComment(Here(2)));
                position += 2 + (comment.IndexOf("*/") is >= 0 and var end ? end + 2 : comment.Length);
                break;
            case [';', ..]:
                diagnostics.Add(SyntaxErrors.Semicolon(Here(1)));
                position++;
                break;
            case [var first, ..] when Vocabulary.IsQuote(first):
                diagnostics.Add(SyntaxErrors.Quote(Here(1)));
                position++;
                break;
            case [var first, ..] when Vocabulary.IsBlank(first):
                position++;
                break;
        }

        return position > start;
    }

    private void ReadToken()
    {
        var rest = Rest;
        if (char.IsAsciiDigit(rest[0]))
        {
            Take(TokenKind.Number, LengthOfNumber(rest));
        }
        else if (LengthOfWord(rest) is > 0 and var length)
        {
            ReadWord(rest[..length]);
        }
        else if (Vocabulary.MatchLookAlike(rest) is var (foreignLength, replacement))
        {
            diagnostics.Add(SyntaxErrors.LookAlike(Here(foreignLength), replacement));
            var isWord = char.IsAsciiLetter(replacement[0]);
            var meant = isWord ? Vocabulary.KindOfWord(replacement) : Vocabulary.MatchSymbol(replacement).Kind;
            Take(meant, foreignLength);
        }
        else if (Vocabulary.MatchSymbol(rest) is (not TokenKind.Bad and var kind, var symbolLength))
        {
            Take(kind, symbolLength);
        }
        else
        {
            Rune.DecodeFromUtf16(rest, out _, out var characterLength);
            diagnostics.Add(SyntaxErrors.BadCharacter(Here(characterLength)));
            Take(TokenKind.Bad, characterLength);
        }
    }

    private void ReadWord(ReadOnlySpan<char> word)
    {
        var ligature = word.IndexOfAnyInRange('\uFB00', '\uFB04');
        if (ligature >= 0)
        {
            var at = new Location(source, position + ligature, 1);
            diagnostics.Add(SyntaxErrors.LookAlike(at, Vocabulary.LettersOf(word[ligature])!));
        }

        Take(ligature >= 0 ? TokenKind.Bad : Vocabulary.KindOfWord(word), word.Length);
    }

    private Location Here(int length) => new(source, position, length);

    private void Take(TokenKind kind, int length)
    {
        tokens.Add(new Token(kind, position, length));
        position += length;
    }
}
