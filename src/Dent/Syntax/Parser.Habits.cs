namespace Dent.Syntax;

/// <summary>
/// What people write who know PRISM, CCS, MATLAB or Python. All of it is an error, with help on what to type.
/// </summary>
internal sealed partial class Parser
{
    // As far as the ':' of a conditional is looked for.
    private const int MostTokensAhead = 12;

    private bool AtEmptyBrackets(int offset) =>
        Peek(offset).Kind == TokenKind.OpenBracket && Peek(offset + 1).Kind == TokenKind.CloseBracket;

    /// <summary>What follows <c>const</c>, which in other languages has a type or lacks a value.</summary>
    private ConstantDeclaration ParseConstant()
    {
        var isTypeFirst = IsWord(Current) && IsLastWordOfHead(1) && !AtNextDeclaration;
        Token? type = isTypeFirst ? Take() : null;
        var name = ExpectName();
        if (Current.Kind == TokenKind.Colon && IsLastWordOfHead(1))
        {
            Take();
            type = Take();
        }

        if (EndsDeclaration(0))
        {
            Abandon(SyntaxErrors.ConstantWithoutValue(name.Location));
        }

        var value = ParseDefinition(ParseExpression);
        if (type is { } needless && !isAbandoned)
        {
            var line = $"const {name.Text} = {value.Location.Text}";
            var isShort = line.Length <= 80 && !line.Contains('\n');
            var help = isShort ? $"Type '{line}'." : $"Remove it, as in 'const {name.Text} = ...'.";
            diagnostics.Add(SyntaxErrors.TypedConstant(Locate(needless), help));
        }

        return new ConstantDeclaration(name, value);
    }

    private bool IsLastWordOfHead(int offset) =>
        IsWord(Peek(offset)) && (Peek(offset + 1).Kind == TokenKind.Assign || EndsDeclaration(offset + 1));

    private bool EndsDeclaration(int offset)
    {
        var next = Peek(offset);
        return next.Kind == TokenKind.End || next.IsDeclarationKeyword
            || (Vocabulary.MayStartDeclaration(Locate(next).Text) && Peek(offset + 1).Kind == TokenKind.Name);
    }

    /// <summary>Call it after a process, where none of these can stand.</summary>
    private void RefuseForeignJoin()
    {
        if (Current.Kind == TokenKind.Plus || AtEmptyBrackets(0))
        {
            var last = Current.Kind == TokenKind.Plus ? Current : Peek(1);
            Abandon(SyntaxErrors.Choice(Locate(Current).Through(Locate(last))));
        }

        if (Current.Kind is TokenKind.And or TokenKind.Comma)
        {
            Abandon(SyntaxErrors.WrongOperator(Locate(Current), "run processes side by side", "||"));
        }
    }

    /// <summary>Help for <c>c ? a : b</c>, if that is what the current token is part of.</summary>
    private string? HelpOnConditional() =>
        Current.Kind == TokenKind.Question
            && Enumerable.Range(2, MostTokensAhead).Select(Peek).TakeWhile(token => !token.IsDeclarationKeyword)
                .Any(token => token.Kind == TokenKind.Colon)
            ? "For 'c ? a : b', type 'if c then a else b'."
            : null;

    /// <summary>Help for a name that starts a declaration in another language, if the current token is one.</summary>
    private string? HelpOnForeignDeclaration()
    {
        var name = TextOf(Peek(1));
        return TextOf(Current) switch
        {
            "dtmc" or "mdp" or "ctmc" or "pta" => "Remove it: a model does not say of which kind it is.",
            "module" => "Declare a module's variables with 'state', and what it does with 'process'.",
            "formula" when IsWord(Peek(1)) => $"Type 'function {name} = ...'.",
            "def" when IsWord(Peek(1)) => $"Type 'function {name}(x: number) = ...'.",
            "label" => "Type 'hazard NAME = ...' for what must not happen, or 'observe NAME = ...' for what is seen.",
            "rewards" => "Type 'measure NAME = ...'.",
            "int" or "double" or "float" or "bool" or "number" or "real" or "var" or "let" or "global"
                when IsWord(Peek(1)) =>
                $"Type 'const {name} = ...' for a constant, or 'state {name} : 0..9 = ...' for a value that changes.",
            var word when Current.Kind == TokenKind.Name && Peek(1).Kind == TokenKind.Assign =>
                $"Type 'const {word} = ...' for a constant, or 'process {word} = ...' for a process.",
            _ => null,
        };
    }
}
