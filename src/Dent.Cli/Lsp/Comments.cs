using System.Text.RegularExpressions;
using Dent.Binding.Names;
using Dent.Syntax;
using Dent.Text;

namespace Dent.Cli.Lsp;

/// <summary>Finds what a model's author wrote about a name.</summary>
internal static partial class Comments
{
    private const string Marker = "//";
    private const int MostLines = 40;
    private const int Longest = 4000;

    /// <summary>The comment at the end of the name's line, or else the lines of comment just above it.</summary>
    public static string? On(Symbol symbol)
    {
        if (symbol.DeclaredAt is not { } at)
        {
            return (symbol as BuiltInSymbol)?.Summary;
        }

        // A comment is about the declaration on its line, and not about that one's variables.
        var startsLine = at.Source.Line(at.Line)[..(at.Column - 1)].IsWhiteSpace();
        var comment = symbol is VariableSymbol && !startsLine ? null : After(at) ?? Above(at);
        return comment is null ? null : SyntaxErrors.Clipped(comment, Longest);
    }

    /// <summary>A comment is plain text, in which <c>a * b * c</c> has no emphasis.</summary>
    public static string AsMarkdown(string comment) => MarkdownSign().Replace(comment, @"\$0");

    private static string? After(Location at)
    {
        var line = at.Source.Line(at.Line);
        var start = line.IndexOf(Marker);
        return start < 0 ? null : WordsOf(line[start..]);
    }

    private static string? Above(Location at)
    {
        List<string> lines = [];
        for (var line = at.Line - 1; line >= 1 && lines.Count < MostLines; line--)
        {
            var text = at.Source.Line(line).TrimStart();
            if (!text.StartsWith(Marker))
            {
                break;
            }

            lines.Insert(0, WordsOf(text));
        }

        return lines.Count == 0 ? null : string.Join('\n', lines);
    }

    private static string WordsOf(ReadOnlySpan<char> comment) => comment.TrimStart('/').Trim().ToString();

    [GeneratedRegex(@"[\\*_\[\]<#~]")]
    private static partial Regex MarkdownSign();
}
