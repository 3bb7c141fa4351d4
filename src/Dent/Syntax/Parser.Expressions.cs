using Dent.Numerics;

namespace Dent.Syntax;

internal sealed partial class Parser
{
    private const int Outside = int.MinValue;

    // Directly in a type, `=` ends it. Directly in a sent value, `||` more likely lacks a `. nil` than means `or`.
    private int typeNesting = Outside;
    private int sendNesting = Outside;

    private enum Level
    {
        None,
        Or,
        And,
        Not,
        Comparison,
        Sum,
        Product,
        Negation,
        Power,
    }

    private bool AtLet => Locate(Current).Text is Vocabulary.Let
        && IsWord(Peek(1)) && Peek(2).Kind is TokenKind.Assign or TokenKind.Colon;

    private static bool IsWord(Token token) =>
        token.Kind == TokenKind.Name || (token.IsKeyword && !token.IsDeclarationKeyword);

    private static bool IsPrefix(TokenKind kind, Level level) =>
        level == Level.Not ? kind is TokenKind.Not or TokenKind.Bang : kind is TokenKind.Minus or TokenKind.Plus;

    private ExpressionSyntax ParseExpression() => ParseLevel(Level.Or);

    private ExpressionSyntax ParseLevel(Level level) => level switch
    {
        Level.Power => ParsePower(),
        Level.Not or Level.Negation => ParseUnary(level),
        _ => ParseChain(level),
    };

    private Level LevelOf(TokenKind kind) => kind switch
    {
        TokenKind.Or => Level.Or,
        TokenKind.Bars when sendNesting != nesting => Level.Or,
        TokenKind.And => Level.And,
        >= TokenKind.Equal and <= TokenKind.GreaterOrEqual => Level.Comparison,
        TokenKind.Assign when typeNesting != nesting => Level.Comparison,
        TokenKind.Plus or TokenKind.Minus => Level.Sum,
        TokenKind.Star or TokenKind.Slash or TokenKind.Percent => Level.Product,
        _ => Level.None,
    };

    private ExpressionSyntax ParseChain(Level level)
    {
        var start = Current;
        var first = ParseLevel(level + 1);
        List<ChainLink>? links = null;
        while (LevelOf(Current.Kind) == level)
        {
            (links ??= new(1)).Add(new ChainLink(TakeOperator(), ParseLevel(level + 1)));
        }

        return links is null ? first : new ChainSyntax(first, links, Since(start));
    }

    private ExpressionSyntax ParseUnary(Level level)
    {
        var start = position;
        while (IsPrefix(Current.Kind, level))
        {
            if (position - start == MaxNesting)
            {
                Abandon(SyntaxErrors.NestedTooDeeply(Locate(Current)));
                break;
            }

            TakeOperator();
        }

        var end = position;
        var operand = ParseLevel(level + 1);
        while (end > start)
        {
            var sign = tokens[--end];
            operand = new UnarySyntax(level == Level.Not ? TokenKind.Not : sign.Kind, operand, Since(sign));
        }

        return operand;
    }

    // The exponent may have a sign, and powers of its own.
    private ExpressionSyntax ParsePower()
    {
        var start = Current;
        var atom = ParseAtom();
        return Current.Kind == TokenKind.Caret
            ? new PowerSyntax(atom, Nested(() => ParseTail(Level.Negation)), Since(start))
            : atom;
    }

    /// <summary>The last part of a nested expression ends where the whole does, so the same tokens end it.</summary>
    private ExpressionSyntax ParseTail(Level level = Level.Or)
    {
        var (outerType, outerSend) = (typeNesting, sendNesting);
        typeNesting += typeNesting == nesting - 1 ? 1 : 0;
        sendNesting += sendNesting == nesting - 1 ? 1 : 0;
        var tail = ParseLevel(level);
        (typeNesting, sendNesting) = (outerType, outerSend);
        return tail;
    }

    private TokenKind TakeOperator()
    {
        var token = Take();
        return token.Kind switch
        {
            TokenKind.Assign => Mend("compare", "==", TokenKind.Equal),
            TokenKind.Bars => Mend("join conditions, only processes", "or", TokenKind.Or),
            TokenKind.Bang => Mend("negate a condition", "not", TokenKind.Not),
            _ => token.Kind,
        };

        TokenKind Mend(string meaning, string replacement, TokenKind meant)
        {
            diagnostics.Add(SyntaxErrors.WrongOperator(Locate(token), meaning, replacement));
            return meant;
        }
    }

    private ExpressionSyntax ParseAtom()
    {
        var start = Current;
        var called = Peek(1).Kind == TokenKind.OpenParenthesis;
        switch (start.Kind)
        {
            case TokenKind.Number:
                return ParseNumeral();
            case TokenKind.True or TokenKind.False:
                return new BooleanSyntax(start.Kind == TokenKind.True, Locate(Take()));
            case TokenKind.Name when AtUnreservedDeclaration:
                return Missing("a value");
            case TokenKind.Name when AtLet:
                return Nested(ParseLet);
            case TokenKind.Name or TokenKind.Function when called && IsWord(Peek(2)) && Peek(3).Kind == TokenKind.In:
                return ParseAggregate();
            case TokenKind.Name or TokenKind.Function when called:
                return new FunctionSyntax(TakeName(), ParseArguments(), Since(start));
            case TokenKind.Name:
                return ParseReference();
            case TokenKind.OpenParenthesis:
                return Enclosed(ParseExpression, TokenKind.CloseParenthesis, "')'") with { Location = Since(start) };
            case TokenKind.If:
                return Nested(ParseConditional);
            case TokenKind.OpenBrace:
                return new ChoiceSyntax(ParseBraces(ParseOutcome), Since(start));
            case TokenKind.Uniform when called:
                Take();
                return new UniformSyntax(Enclosed(ParseType, TokenKind.CloseParenthesis, "')'"), Since(start));
            default:
                return Missing("a value", start.Kind switch
                {
                    TokenKind.Dot when Peek(1).Kind == TokenKind.Number => "A number starts with a digit, as in 0.5.",
                    TokenKind.Star when Peek(-1).Kind == TokenKind.Star => "Write a power as a ^ b.",
                    TokenKind.Not => "Put 'not' and its condition in parentheses.",
                    TokenKind.Function or TokenKind.Uniform =>
                        "Its arguments go in parentheses. A keyword cannot be a name.",
                    _ => null,
                });
        }
    }

    private ExpressionSyntax ParseNumeral()
    {
        var at = Locate(Current);
        if (Rational.Read(at.Text, out var value) != NumberSyntax.Valid)
        {
            Abandon(SyntaxErrors.NumberTooLong(at));
            return new MissingSyntax(at);
        }

        diagnostics.Count(value, at);
        Take();
        return new NumeralSyntax(value, at);
    }

    private ReferenceSyntax ParseReference()
    {
        var start = Current;
        if (start.Kind != TokenKind.Name)
        {
            Abandon("a name");
        }

        var name = TakeName();
        var hasIndex = Current.Kind == TokenKind.OpenBracket;
        var index = hasIndex ? Enclosed(ParseExpression, TokenKind.CloseBracket, "']'") : null;
        return new ReferenceSyntax(name, index, Since(start));
    }

    private List<ExpressionSyntax> ParseArguments() => ParseList(ParseExpression, TokenKind.CloseParenthesis, ')');

    private ConditionalSyntax ParseConditional()
    {
        var start = Peek(-1);
        List<CaseSyntax> cases = [];
        do
        {
            var condition = ParseExpression();
            Expect(TokenKind.Then, "'then'");
            cases.Add(new CaseSyntax(condition, ParseExpression()));
            Expect(TokenKind.Else, "'else'", "Every 'if' has an 'else'.");
        }
        while (Accept(TokenKind.If));
        return new ConditionalSyntax(cases, ParseTail(), Since(start));
    }

    private LetSyntax ParseLet()
    {
        var start = Peek(-1);
        var (name, value) = ParseBinding();
        return new LetSyntax(name, value, ParseTail(), Since(start));
    }

    /// <summary>What follows <c>let</c>, through its <c>in</c>.</summary>
    private (Name Name, ExpressionSyntax Value) ParseBinding()
    {
        var binding = (ExpectName(), ParseUntypedValue());
        Expect(TokenKind.In, "'in'", "Write it as in: let x = a + b in x * x.");
        return binding;
    }

    private AggregateSyntax ParseAggregate()
    {
        var start = Current;
        var word = TakeName();
        var (index, body) = Enclosed(ParseIndexAndBody, TokenKind.CloseParenthesis, "')'");
        return new AggregateSyntax(word, index, body, Since(start));

        (VariableSyntax, ExpressionSyntax) ParseIndexAndBody()
        {
            var variable = ParseIndex();
            Expect(TokenKind.Colon, "':' and an expression", "Write it as in: sum(i in 1..3 : level[i]).");
            return (variable, ParseExpression());
        }
    }

    private OutcomeSyntax ParseOutcome()
    {
        var weight = ParseExpression();
        Expect(TokenKind.Colon, "':' and the value that has this probability");
        return new OutcomeSyntax(weight, ParseExpression());
    }
}
