using Dent.Text;

namespace Dent.Syntax;

/// <summary>
/// What happens after a syntax error. The text seems to end there, so every rule that is under way returns what it has,
/// and reports nothing more. Then <see cref="Recover"/> looks for the next declaration.
/// </summary>
internal sealed partial class Parser
{
    private bool isAbandoned;

    private Token EndHere => new(TokenKind.End, Peek(-1).End, 0);

    private bool AtMargin => Current.Start == 0 || source.Text[Current.Start - 1] is '\r' or '\n';

    // In `const a = 1 +` and then `function f = 2`, the word `function` is not the missing operand.
    private bool AtUnreservedDeclaration =>
        AtNamedDeclaration() && !Vocabulary.MayStartDeclaration(Locate(Peek(1)).Text);

    // Where a name is wanted, only the margin tells that from a name with a stray word after it.
    private bool AtNextDeclaration => AtUnreservedDeclaration && AtMargin;

    private bool AtResumption => Current.Kind is TokenKind.End or TokenKind.Invariant
        || AtNamedDeclaration()
        || (Current.IsDeclarationKeyword && AtMargin);

    private bool AtDecimalComma => Current.Kind == TokenKind.Comma
        && Peek(-1).Kind == TokenKind.Number
        && Peek(1).Kind == TokenKind.Number
        && Peek(-1).End + 1 == Peek(1).Start;

    private MissingSyntax Missing(string expected, string? help = null)
    {
        Abandon(expected, help);
        return new MissingSyntax(Locate(Current));
    }

    private void Abandon(Diagnostic error)
    {
        if (!isAbandoned)
        {
            diagnostics.Add(error);
            isAbandoned = true;
        }
    }

    private void Abandon(string expected, string? help = null)
    {
        var found = Current;
        if (isAbandoned || found.Kind == TokenKind.Bad || keywordsUsedAsNames.Contains(TextOf(found)))
        {
            // The cause has been reported already.
            isAbandoned = true;
        }
        else if (AtDecimalComma)
        {
            Abandon(SyntaxErrors.DecimalComma(Locate(Peek(-1)).Through(Locate(Peek(1)))));
        }
        else
        {
            Abandon(SyntaxErrors.Unexpected(Locate(found), expected, Describe(found), help ?? HelpOnConditional()));
        }
    }

    private string Describe(Token token)
    {
        var text = SyntaxErrors.Quoted(Locate(token).Text);
        return token.Kind == TokenKind.End ? "nothing more" : token.IsKeyword ? $"the keyword {text}" : text;
    }

    /// <summary>Skips the rest of the declaration whose first token is at <paramref name="start"/>.</summary>
    private BrokenDeclaration Recover(DeclarationSyntax? read, int start)
    {
        var kept = read?.DeclaredName is { Text: "" } ? null : read;
        var firstSkipped = position;
        var lastRead = Locate(tokens[Math.Max(start, position - 1)]);

        isAbandoned = false;
        position = Math.Max(position, start + 1);
        while (!AtResumption)
        {
            position++;
        }

        kept?.Extent = Since(tokens[start]);
        return new BrokenDeclaration(kept, lastRead, NamesBetween(firstSkipped, position));
    }

    private List<SkippedName> NamesBetween(int first, int end)
    {
        List<SkippedName> names = [];
        for (var i = first; i < end; i++)
        {
            if (tokens[i].Kind == TokenKind.Name || tokens[i].IsKeyword)
            {
                var isNewVariable = i > 0 && Locate(tokens[i - 1]).Text is "?" or Vocabulary.Let or "par";
                names.Add(new SkippedName(new Name(TextOf(tokens[i]), Locate(tokens[i])), isNewVariable));
            }
        }

        return names;
    }
}
