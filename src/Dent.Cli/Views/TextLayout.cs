using System.Text;

namespace Dent.Cli.Views;

/// <summary>
/// Paragraphs and tables, at one fixed width so that output is the same on every terminal and in a file.
/// Pass users' text through <see cref="TerminalText.Safe"/> first.
/// </summary>
internal static class TextLayout
{
    private const int Width = 80;
    private const string Gap = "  ";

    /// <summary>
    /// Breaks the text at spaces. Lines after the first are indented as far as <paramref name="lead"/> reaches.
    /// </summary>
    public static void WriteParagraph(TextWriter writer, string text, string lead = "")
    {
        var indent = TerminalText.Width(lead);
        writer.WriteLine((lead + string.Join('\n' + new string(' ', indent), Wrap(text, Width - indent))).TrimEnd());
    }

    /// <summary>Breaks the text at spaces into lines of at most this width, as far as its words allow.</summary>
    public static IEnumerable<string> Wrap(string text, int width)
    {
        var line = new StringBuilder();
        var column = 0;
        foreach (var word in text.Split(' ', StringSplitOptions.RemoveEmptyEntries))
        {
            if (line.Length > 0 && column + TerminalText.Width(word) > width)
            {
                yield return line.ToString();
                (line, column) = (line.Clear(), 0);
            }

            line.Append(line.Length > 0 ? " " : "").Append(word);
            column += TerminalText.Width(word) + 1;
        }

        yield return line.ToString();
    }

    /// <summary>Terms on the left, each with a paragraph on its right.</summary>
    public static void WriteDefinitions(
        TextWriter writer, IReadOnlyList<(string Term, string Text)> rows, string indent = "")
    {
        var width = 0;
        foreach (var (term, _) in rows)
        {
            width = Math.Max(width, TerminalText.Width(term));
        }

        foreach (var (term, text) in rows)
        {
            WriteParagraph(writer, text, $"{indent}{term}{Padding(term, width)}{Gap}");
        }
    }

    /// <summary>Lines up the cells in columns. A row may have fewer cells than others.</summary>
    public static void WriteTable(TextWriter writer, IReadOnlyList<string[]> rows, params int[] rightAligned) =>
        WriteRows(writer, rows, WidthsOf(rows), rightAligned);

    public static int[] WidthsOf(IReadOnlyList<string[]> rows)
    {
        var widths = new int[rows.Count == 0 ? 0 : rows.Max(row => row.Length)];
        foreach (var row in rows)
        {
            for (var column = 0; column < row.Length; column++)
            {
                widths[column] = Math.Max(widths[column], TerminalText.Width(row[column]));
            }
        }

        return widths;
    }

    /// <summary>Writes part of a table, whose columns are at least as wide as these rows need.</summary>
    public static void WriteRows(
        TextWriter writer, IReadOnlyList<string[]> rows, int[] widths, params int[] rightAligned)
    {
        string Aligned(string cell, int column)
        {
            var padding = Padding(cell, widths[column]);
            return rightAligned.Contains(column) ? padding + cell : cell + padding;
        }

        foreach (var row in rows)
        {
            writer.WriteLine(string.Join(Gap, row.Select(Aligned)).TrimEnd());
        }
    }

    private static string Padding(string text, int width) => new(' ', width - TerminalText.Width(text));
}
