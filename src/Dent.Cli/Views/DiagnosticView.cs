using Dent.Text;

namespace Dent.Cli.Views;

/// <summary>
/// A diagnostic for people. Its first line starts with <c>file:line:column</c>, which editors follow.
/// </summary>
internal static class DiagnosticView
{
    private const int LongestMessage = 1000;
    private const int LongestLine = 120;
    private const int ContextBefore = 50;
    private const int StepsAtEachEnd = 15;

    public static void Write(TextWriter writer, Diagnostic diagnostic, Palette palette)
    {
        Func<string, string> paint = diagnostic.Severity switch
        {
            Severity.Error => palette.Bad,
            Severity.Warning => palette.Doubtful,
            _ => palette.Accent,
        };
        var place = diagnostic.Location is { } at ? $"{TerminalText.Safe(at.ToString())}: " : "";
        var kind = $"{diagnostic.Severity.ToString().ToLowerInvariant()} {diagnostic.Code}:";
        var message = TerminalText.Clipped(diagnostic.Message, LongestMessage);
        writer.WriteLine($"{palette.Strong(place)}{paint(kind)} {message}");
        if (diagnostic.Location is { } location)
        {
            WriteExcerpt(writer, location, palette, paint);
        }

        if (diagnostic.Help is { } help)
        {
            writer.WriteLine($"  {palette.Accent("help:")} {TerminalText.Clipped(help, LongestMessage)}");
        }

        if (diagnostic.Run.Count > 0)
        {
            writer.WriteLine($"  {palette.Accent($"{diagnostic.RunTitle}:")}");
            WriteRun(writer, diagnostic.Run);
        }
    }

    private static void WriteExcerpt(TextWriter writer, Location location, Palette palette, Func<string, string> paint)
    {
        var line = location.Source.Line(location.Line);
        var start = Math.Min(location.Column - 1, line.Length);
        var from = line.Length <= LongestLine ? 0 : Math.Max(0, start - ContextBefore);
        var to = Math.Min(line.Length, from + LongestLine);
        var end = Math.Min(start + location.Length, to);
        var before = (from > 0 ? "…" : "") + Shown(line[from..start]);
        var marked = Shown(line[start..end]);
        var after = Shown(line[end..to]) + (to < line.Length ? "…" : "");
        var number = $"  {location.Line}";
        writer.WriteLine($"{palette.Accent($"{number} |")} {before}{marked}{after}".TrimEnd());
        var caret = new string('^', Math.Max(1, TerminalText.Width(marked)));
        var underNumber = new string(' ', number.Length);
        var underBefore = new string(' ', TerminalText.Width(before));
        writer.WriteLine($"{underNumber} {palette.Accent("|")} {underBefore}{paint(caret)}");
    }

    private static string Shown(ReadOnlySpan<char> source) =>
        TerminalText.Safe(source.ToString().Replace("\t", "    "));

    private static void WriteRun(TextWriter writer, IReadOnlyList<string> run)
    {
        var hidden = run.Count - (2 * StepsAtEachEnd);
        for (var step = 0; step < run.Count; step++)
        {
            if (step == StepsAtEachEnd && hidden > 1)
            {
                writer.WriteLine($"    … {Numbers.Count(hidden)} more steps …");
                step += hidden;
            }

            writer.WriteLine($"    {TerminalText.Clipped(run[step], LongestMessage)}");
        }
    }
}
