namespace Dent.Syntax;

internal sealed partial class Parser
{
    private ProcessSyntax ParseParallel()
    {
        var start = Current;
        var first = ParseSequence();
        List<ProcessSyntax>? parts = null;
        while (Accept(TokenKind.Bars))
        {
            (parts ??= [first]).Add(ParseSequence());
        }

        return parts is null ? first : new ParallelSyntax(parts, Since(start));
    }

    private ProcessSyntax ParseSequence()
    {
        var start = Current;
        List<StepSyntax>? steps = null;
        while (ParseStep() is { } step)
        {
            (steps ??= []).Add(step);
        }

        var last = ParseRestriction();
        RefuseForeignJoin();
        return steps is null ? last : new SequenceSyntax(steps, last, Since(start));
    }

    private StepSyntax? ParseStep() => Current.Kind switch
    {
        TokenKind.Tick => ParseDelay(),
        TokenKind.OpenBracket =>
            Enclosed(() => new AttemptSyntax(ParseAction(), ParseParallel()), TokenKind.CloseBracket, "']'"),
        TokenKind.If => Enclosed(
            ParseBranch,
            TokenKind.Else,
            "'else'",
            "Every 'if' has an 'else', if only 'else nil'. A branch with '||' needs parentheses."),
        TokenKind.Name when AtLet => ParseDefine(),
        TokenKind.Name when AtEmptyBrackets(1) && Peek(3).Kind is not (TokenKind.Bang or TokenKind.Question) => null,
        TokenKind.Name when Peek(1).Kind is TokenKind.Bang or TokenKind.Question or TokenKind.OpenBracket =>
            ParseAction(),
        _ => null,
    };

    private DelaySyntax ParseDelay()
    {
        var start = Take();
        var delay = new DelaySyntax(Accept(TokenKind.Caret) ? ParseAtom() : null, Since(start));
        var atArithmetic = LevelOf(Current.Kind) >= Level.Sum || Current.Kind == TokenKind.Caret;
        ExpectDot(delay.Count is not null && atArithmetic ? "Put the count in parentheses, as in tick^(n - 1)." : null);
        return delay;
    }

    private DefineSyntax ParseDefine()
    {
        var start = Take();
        var (name, value) = ParseBinding();
        return new DefineSyntax(name, value, Since(start));
    }

    private BranchSyntax ParseBranch()
    {
        var start = Peek(-1);
        var condition = ParseExpression();
        var head = Since(start);
        Expect(TokenKind.Then, "'then'");
        return new BranchSyntax(condition, ParseSequence(), head);
    }

    private ActionSyntax ParseAction()
    {
        var start = Current;
        if (start.Kind != TokenKind.Name)
        {
            Abandon("an action, such as c!v or c?x");
        }

        var device = ParseReference();
        if (Current.Kind is not (TokenKind.Bang or TokenKind.Question))
        {
            Abandon(
                "'!' or '?'",
                "The arguments of a process go in parentheses; square brackets pick a device from a family.");
        }

        var isSend = Take().Kind == TokenKind.Bang;
        var value = isSend && !AtEndOfAction() ? ParseSentValue() : null;
        var named = Current.Kind == TokenKind.Name || (Current.IsKeyword && Peek(1).Kind == TokenKind.Dot);
        var action = new ActionSyntax(device, isSend, value, !isSend && named ? ExpectName() : null, Since(start));
        const string HelpOnPattern = "Receive into a variable and then test it, as in c?x . if x == 1 then P else Q.";
        ExpectDot(isSend || AtEndOfAction() ? null : HelpOnPattern);
        return action;
    }

    private bool AtEndOfAction() => AtNamedDeclaration()
        || Current.Kind is TokenKind.Dot or TokenKind.Bars or TokenKind.End or TokenKind.Else
        || Current.Kind is TokenKind.CloseBracket or TokenKind.CloseParenthesis or TokenKind.CloseBrace;

    private ExpressionSyntax ParseSentValue()
    {
        sendNesting = nesting;
        var value = ParseExpression();
        sendNesting = Outside;
        return value;
    }

    private void ExpectDot(string? help)
    {
        help ??= Current.Kind == TokenKind.Bars
            ? "To stop here, add '. nil'. To join conditions, type 'or'."
            : "To stop here, add '. nil'.";
        Expect(TokenKind.Dot, "'.' and what happens next", help);
    }

    // Hiding one set and then another is hiding their union, which keeps the tree shallow.
    private ProcessSyntax ParseRestriction()
    {
        var start = Current;
        var body = ParseSimple();
        List<ReferenceSyntax>? channels = null;
        while (Accept(TokenKind.Backslash))
        {
            (channels ??= []).AddRange(ParseBraces(ParseReference));
        }

        return channels is null ? body : new RestrictionSyntax(body, channels, Since(start));
    }

    private ProcessSyntax ParseSimple()
    {
        var start = Current;
        switch (start.Kind)
        {
            case TokenKind.Nil:
                return new NilSyntax(Locate(Take()));
            case TokenKind.OpenParenthesis:
                return Enclosed(ParseParallel, TokenKind.CloseParenthesis, "')'");
            case TokenKind.Name when !AtUnreservedDeclaration:
                var name = TakeName();
                var arguments = Current.Kind == TokenKind.OpenParenthesis ? ParseArguments() : [];
                return new CallSyntax(name, arguments, Since(start));
            case TokenKind.Par:
                return ParseReplication();
            default:
                Abandon("a process", HelpOnMissingProcess());
                return new NilSyntax(Locate(Current));
        }
    }

    private ReplicationSyntax ParseReplication()
    {
        var start = Take();
        var index = ParseIndex();
        if (Current.Kind != TokenKind.OpenBrace)
        {
            Abandon("'{'");
        }

        return new ReplicationSyntax(index, Enclosed(ParseParallel, TokenKind.CloseBrace, "'}'"), Since(start));
    }

    private string? HelpOnMissingProcess()
    {
        if (Peek(-1).Kind == TokenKind.CloseBracket)
        {
            return "After [ ... ] comes the process for the next slot if the action does not happen, if only 'nil'.";
        }

        return Current.IsKeyword && !AtNamedDeclaration() ? null : "The process that does nothing is 'nil'.";
    }
}
