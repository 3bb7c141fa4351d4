using Dent.Text;

namespace Dent.Syntax;

/// <summary>One item of a sweep's list: a value, or a range that starts with it.</summary>
internal sealed record ValuesSyntax(ExpressionSyntax First, RangeSyntax? Range);

internal sealed partial class Parser
{
    /// <summary>
    /// A flag's text from <paramref name="start"/> on as values and ranges between commas, or null after an error.
    /// </summary>
    public static List<ValuesSyntax>? ParseValues(SourceText source, int start, DiagnosticBag diagnostics)
    {
        var parser = new Parser(source, start, diagnostics);
        return parser.ParseWhole(parser.ParseValues, "values");
    }

    private List<ValuesSyntax> ParseValues()
    {
        List<ValuesSyntax> items = [];
        do
        {
            var start = Current;

            // 0,05 would pass for the list of 0 and 5.
            var adjoinsNumber = items.Count > 0 && Peek(-2).Kind == TokenKind.Number && Peek(-2).End + 1 == start.Start;
            if (adjoinsNumber && TextOf(start) is ['0', >= '0' and <= '9', ..])
            {
                diagnostics.Add(SyntaxErrors.DecimalComma(Since(Peek(-2)).Through(Locate(start))));
            }

            var first = ParseExpression();
            items.Add(new(first, Accept(TokenKind.DotDot) ? ParseRestOfRange(first, start) : null));
        }
        while (Accept(TokenKind.Comma));
        return items;
    }
}
