using Dent.Text;

namespace Dent.Syntax;

internal sealed partial class Parser
{
    private bool AtDeclarationWord =>
        Current.IsDeclarationKeyword || Vocabulary.MayStartDeclaration(Locate(Current).Text);

    /// <summary>A flag's text as what follows the word <c>hazard</c> or its like, or null after an error.</summary>
    public static WatchDeclaration? ParseWatch(WatchKind kind, SourceText source, DiagnosticBag diagnostics)
    {
        var parser = new Parser(source, 0, diagnostics);
        return parser.ParseWhole(() => parser.ParseWatch(kind), kind.Word());
    }

    private ModelSyntax ParseDeclarations()
    {
        List<DeclarationSyntax> whole = [];
        List<BrokenDeclaration> broken = [];
        while (Current.Kind != TokenKind.End)
        {
            var (start, first) = (position, Current);
            var declaration = ParseDeclaration();
            declaration?.Extent = Since(first);
            if (!isAbandoned && Current.Kind != TokenKind.End && !AtDeclarationWord)
            {
                // A stray word at the margin is a new declaration gone wrong, and no fault of the one before it.
                if (Current.Kind is TokenKind.Name or TokenKind.Bad && AtMargin)
                {
                    whole.Add(declaration!);
                    (declaration, start) = (null, position);
                }

                RefuseAsDeclaration("the end of the declaration");
            }

            if (isAbandoned)
            {
                broken.Add(Recover(declaration, start));
            }
            else
            {
                whole.Add(declaration!);
            }
        }

        return new ModelSyntax(source, whole, broken);
    }

    // Tells `state x` from a keyword that stands where a name should, as in `state + 1`.
    private bool AtNamedDeclaration() => AtDeclarationWord && Peek(1).Kind == TokenKind.Name;

    /// <summary>The declaration as far as it can be read, or null if none starts here.</summary>
    private DeclarationSyntax? ParseDeclaration()
    {
        if (!AtDeclarationWord)
        {
            RefuseAsDeclaration("a declaration");
            return null;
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
            TokenKind.Process or TokenKind.System or TokenKind.Attack =>
                new ProcessDeclaration(keyword, name, ParseParameters(), ParseDefinition(ParseParallel)),
            _ => ParseDevice(keyword, name),
        };
    }

    private void RefuseAsDeclaration(string expected) => Abandon(expected, HelpOnForeignDeclaration() ?? HelpOnStray());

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
        ? Missing("'='", "Leave the type out: it follows from the value.")
        : ParseDefinition(ParseExpression);

    private List<T> ParseBraces<T>(Func<T> parseItem)
    {
        if (Current.Kind == TokenKind.OpenBrace)
        {
            return ParseList(parseItem, TokenKind.CloseBrace, '}');
        }

        Abandon("'{'");
        return [];
    }

    private List<VariableSyntax> ParseParameters() =>
        Current.Kind == TokenKind.OpenParenthesis ? ParseList(ParseParameter, TokenKind.CloseParenthesis, ')') : [];

    private VariableSyntax ParseParameter() => ParseVariable(TokenKind.Colon, "':' and the parameter's type");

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
            var carried = Accept(TokenKind.Colon) ? ParseType() : null;
            return new DeviceDeclaration(keyword, name, index, carried, Value: null, Next: null);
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
            Abandon("a type", "A type is bool, the name of an enum or type, or a range such as 0..5.");
        }

        var (start, outer) = (Current, typeNesting);
        typeNesting = nesting;
        var first = ParseExpression();
        var type = ParseRestOfType(first, start);
        typeNesting = outer;
        return type;
    }

    private TypeSyntax ParseRestOfType(ExpressionSyntax first, Token start)
    {
        if (Accept(TokenKind.DotDot))
        {
            return ParseRestOfRange(first, start);
        }

        return first is ReferenceSyntax { Index: null } reference
            ? new NamedTypeSyntax(reference.Name)
            : new RangeSyntax(first, Missing("'..' and the range's last value"), Step: null, Since(start));
    }

    /// <summary>What follows the <c>..</c>.</summary>
    private RangeSyntax ParseRestOfRange(ExpressionSyntax first, Token start)
    {
        var last = ParseExpression();
        var step = Accept(TokenKind.Step) ? ParseExpression() : null;
        return new RangeSyntax(first, last, step, Since(start));
    }
}
