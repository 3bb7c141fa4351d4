using Dent.Control;
using Dent.Formats;
using Dent.Text;

namespace Dent.Syntax;

/// <summary>
/// Recursive descent. A slip whose meaning is plain is reported and read as it was meant. Any other error abandons its
/// declaration, of which the part before the error is kept. Parsing resumes at the next one.
/// </summary>
internal sealed partial class Parser
{
    public const int MaxNesting = 1000;

    private readonly SourceText source;
    private readonly DiagnosticBag diagnostics;
    private readonly List<Token> tokens;
    private readonly HashSet<string> keywordsUsedAsNames = [];
    private int position;
    private int nesting;

    private Parser(SourceText source, int start, DiagnosticBag diagnostics)
    {
        this.source = source;
        this.diagnostics = diagnostics;
        tokens = Lexer.Tokenize(source, start, diagnostics);
    }

    private Token Current => isAbandoned ? EndHere : tokens[position];

    public static ModelSyntax ParseModel(SourceText source, DiagnosticBag diagnostics) =>
        FileFormats.IsPlainlySystem(source)
            ? throw diagnostics.Fatal(SyntaxErrors.NotAModel(source))
            : new Parser(source, 0, diagnostics).ParseDeclarations();

    /// <summary>A flag's whole text as a process, or null after an error.</summary>
    public static ProcessSyntax? ParseProcess(SourceText source, DiagnosticBag diagnostics)
    {
        var parser = new Parser(source, 0, diagnostics);
        return parser.ParseWhole(parser.ParseParallel, "process");
    }

    /// <summary>A flag's text from <paramref name="start"/> on as an expression, or null after an error.</summary>
    public static ExpressionSyntax? ParseExpression(SourceText source, int start, DiagnosticBag diagnostics)
    {
        var parser = new Parser(source, start, diagnostics);
        return parser.ParseWhole(parser.ParseExpression, "value");
    }

    private T? ParseWhole<T>(Func<T> parse, string what)
        where T : class
    {
        var result = parse();
        Expect(TokenKind.End, $"the end of the {what}");
        return isAbandoned ? null : result;
    }

    private Token Peek(int offset) =>
        isAbandoned && offset >= 0 ? EndHere : tokens[Math.Clamp(position + offset, 0, tokens.Count - 1)];

    private Location Locate(Token token) => new(source, token.Start, token.Length);

    /// <summary>From a token through the last one taken.</summary>
    private Location Since(Token first) => Locate(first).Through(Locate(Peek(-1)));

    private string TextOf(Token token) => source.Text.Substring(token.Start, token.Length);

    private Token Take()
    {
        Deadline.Poll();
        var token = Current;
        position += token.Kind == TokenKind.End ? 0 : 1;
        return token;
    }

    private bool Accept(TokenKind kind)
    {
        var found = Current.Kind == kind;
        if (found)
        {
            Take();
        }

        return found;
    }

    private void Expect(TokenKind kind, string expected, string? help = null)
    {
        if (!Accept(kind))
        {
            Abandon(expected, help);
        }
    }

    private Name TakeName() => new(TextOf(Current), Locate(Take()));

    /// <summary>A name, which is empty if it is missing.</summary>
    private Name ExpectName()
    {
        if (Current.IsKeyword && !AtNamedDeclaration())
        {
            diagnostics.Add(SyntaxErrors.KeywordAsName(Locate(Current)));
            keywordsUsedAsNames.Add(TextOf(Current));
        }
        else if (Current.Kind != TokenKind.Name || AtNextDeclaration)
        {
            Abandon("a name");
        }

        return TakeName();
    }

    /// <summary>Items between commas, from the opening bracket, which is current, through the closing one.</summary>
    private List<T> ParseList<T>(Func<T> parseItem, TokenKind close, char closeText) => Nested(() =>
    {
        List<T> items = [];
        if (Current.Kind != close)
        {
            do
            {
                items.Add(parseItem());
            }
            while (Accept(TokenKind.Comma));
        }

        Expect(close, $"',' or '{closeText}'");
        return items;
    });

    /// <summary>Takes the token that opens a level of nesting, and parses what is inside.</summary>
    private T Nested<T>(Func<T> parse)
    {
        var opening = Take();
        if (++nesting > MaxNesting)
        {
            Abandon(SyntaxErrors.NestedTooDeeply(Locate(opening)));
        }

        var result = StackGuard.Run(parse);
        nesting--;
        return result;
    }

    private T Enclosed<T>(Func<T> parse, TokenKind close, string expected, string? help = null)
    {
        var result = Nested(parse);
        Expect(close, expected, help);
        return result;
    }
}
