using Dent.Text;

namespace Dent.Syntax;

internal sealed partial class Parser
{
    private bool AtDeclarationWord => Current.IsDeclarationKeyword || Vocabulary.MayStartDeclaration(Locate(Current).Text);

    /// <summary>A flag's text as what follows the word <c>hazard</c> or its like, or null after an error.</summary>
    public static WatchDeclaration? ParseWatch(WatchKind kind, SourceText source, DiagnosticBag diagnostics)
    {
        var parser = new Parser(source, 0, diagnostics);
        return parser.ParseWhole(() => parser.ParseWatch(kind), kind.Word());
    }

    private ModelSyntax ParseDeclarations()
    {
        List<DeclarationSyntax> declarations = [];
        HashSet<string> skippedNames = [];
        while (Current.Kind != TokenKind.End)
        {
            var start = position;
            try
            {
                var declaration = ParseDeclaration();
                if (Current.Kind != TokenKind.End && !AtDeclarationWord)
                {
                    throw NotADeclaration("the end of the declaration");
                }

                declarations.Add(declaration);
            }
            catch (AbandonedException)
            {
                Recover(start, skippedNames);
            }
        }

        return new ModelSyntax(source, declarations, skippedNames);
    }

    private void Recover(int start, HashSet<string> skippedNames)
    {
        (nesting, typeNesting, sendNesting) = (0, Outside, Outside);
        position = Math.Max(position, start + 1);
        while (!AtResumption())
        {
            position++;
        }

        for (var i = start; i < position; i++)
        {
            if (tokens[i].Kind == TokenKind.Name || tokens[i].IsKeyword)
            {
                skippedNames.Add(TextOf(tokens[i]));
            }
        }
    }

    private bool AtResumption() => Current.Kind is TokenKind.End or TokenKind.Invariant
        || AtNamedDeclaration()
        || (Current.IsDeclarationKeyword && source.Text[Current.Start - 1] is '\r' or '\n');

    // Tells `state x` from a keyword that stands where a name should, as in `state + 1`.
    private bool AtNamedDeclaration() => AtDeclarationWord && Peek(1).Kind == TokenKind.Name;

    private DeclarationSyntax ParseDeclaration()
    {
        if (!AtDeclarationWord)
        {
            throw NotADeclaration("a declaration");
        }

        if (!Current.IsKeyword)
        {
            return TakeName().Text switch
            {
                Vocabulary.Function => new FunctionDeclaration(ExpectName(), ParseParameters(), ParseUntypedValue()),
                Vocabulary.Draw => new DrawDeclaration(ExpectName(), ParseFamily(), ParseUntypedValue()),
                var word => ParseWatch(Vocabulary.WatchOfWord(word)!.Value),
            };
        }

        var keyword = Take().Kind;
        if (keyword == TokenKind.Invariant)
        {
            return new InvariantDeclaration(ParseExpression());
        }

        if (keyword == TokenKind.Const)
        {
            return ParseConstant();
        }

        var name = ExpectName();
        return keyword switch
        {
            TokenKind.Observe => new ObservationDeclaration(name, ParseDefinition(ParseExpression)),
            TokenKind.Type => new TypeDeclaration(name, ParseDefinition(ParseType)),
            TokenKind.Enum => new EnumDeclaration(name, ParseBraces(ExpectName)),
            TokenKind.Process or TokenKind.System or TokenKind.Attack => new ProcessDeclaration(keyword, name, ParseParameters(), ParseDefinition(ParseParallel)),
            _ => ParseDevice(keyword, name),
        };
    }

    private AbandonedException NotADeclaration(string expected) =>
        Abandon(expected, HelpOnForeignDeclaration() ?? HelpOnStray());

    private string? HelpOnStray() => Current.Kind switch
    {
        TokenKind.Next => "Only a 'state' has a 'next'.",
        TokenKind.Name => Spelling.DidYouMean(TextOf(Current), Vocabulary.DeclarationKeywords)
            ?? $"A declaration starts with one of: {string.Join(", ", Vocabulary.DeclarationKeywords)}.",
        TokenKind.Dot => "Only 'tick' or an action, such as c!v or c?x, can come before a '.'.",
        _ => null,
    };

    private T ParseDefinition<T>(Func<T> parse)
    {
        Expect(TokenKind.Assign, "'='");
        return parse();
    }

    private ExpressionSyntax ParseUntypedValue() => Current.Kind == TokenKind.Colon
        ? throw Abandon("'='", "Leave the type out: it follows from the value.")
        : ParseDefinition(ParseExpression);

    private List<T> ParseBraces<T>(Func<T> parseItem) =>
        Current.Kind == TokenKind.OpenBrace ? ParseList(parseItem, TokenKind.CloseBrace, '}') : throw Abandon("'{'");

    private List<VariableSyntax> ParseParameters() => Current.Kind == TokenKind.OpenParenthesis
        ? ParseList(() => ParseVariable(TokenKind.Colon, "':' and the parameter's type"), TokenKind.CloseParenthesis, ')')
        : [];

    private VariableSyntax ParseIndex() => ParseVariable(TokenKind.In, "'in' and the index's type");

    private VariableSyntax ParseVariable(TokenKind separator, string expected)
    {
        var name = ExpectName();
        Expect(separator, expected);
        return new VariableSyntax(name, ParseType());
    }

    private VariableSyntax? ParseFamily() =>
        Current.Kind == TokenKind.OpenBracket ? Enclosed(ParseIndex, TokenKind.CloseBracket, "']'") : null;

    private WatchDeclaration ParseWatch(WatchKind kind) =>
        new(kind, ExpectName(), ParseFamily(), ParseDefinition(ParseExpression));

    private DeviceDeclaration ParseDevice(TokenKind keyword, Name name)
    {
        var index = ParseFamily();
        if (keyword == TokenKind.Channel)
        {
            return new DeviceDeclaration(keyword, name, index, Accept(TokenKind.Colon) ? ParseType() : null, null, null);
        }

        Expect(TokenKind.Colon, "':' and a type");
        var type = ParseType();
        Expect(TokenKind.Assign, keyword == TokenKind.Sensor ? "'=' and the reading" : "'=' and the initial value");
        var value = ParseExpression();
        var next = keyword == TokenKind.State && Accept(TokenKind.Next) ? ParseExpression() : null;
        return new DeviceDeclaration(keyword, name, index, type, value, next);
    }

    private TypeSyntax ParseType()
    {
        if (Current.Kind is TokenKind.Bool or TokenKind.UnboundedType)
        {
            return new NamedTypeSyntax(TakeName());
        }

        if (Current.Kind is TokenKind.End or TokenKind.Assign or TokenKind.OpenBrace or TokenKind.OpenBracket
            || (Current.IsKeyword && AtNamedDeclaration()))
        {
            throw Abandon("a type", "A type is bool, the name of an enum or type, or a range such as 0..5.");
        }

        var (start, outer) = (Current, typeNesting);
        typeNesting = nesting;
        var first = ParseExpression();
        TypeSyntax type = Accept(TokenKind.DotDot)
            ? new RangeSyntax(first, ParseExpression(), Accept(TokenKind.Step) ? ParseExpression() : null, Since(start))
            : first is ReferenceSyntax { Index: null } reference ? new NamedTypeSyntax(reference.Name) : throw Abandon("'..' and the range's last value");
        typeNesting = outer;
        return type;
    }
}
