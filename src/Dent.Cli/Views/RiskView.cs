using Dent.Cli.Hosting;

namespace Dent.Cli.Views;

/// <summary>
/// A risk for a plant engineer: one sentence, one table, and the run that shows how the worst case is reached.
/// </summary>
internal static class RiskView
{
    public static void Write(Host host, RiskAnswer answer)
    {
        var (writer, palette) = (host.Output, host.OutputPalette);
        var headline = palette.For(RiskWords.VerdictOf(answer), RiskWords.Headline(answer));
        WriteSummary(host, headline, new RiskTable(answer), RiskWords.Facts(answer));
        if (RiskWords.Notes(answer).ToList() is { Count: > 0 } notes)
        {
            writer.WriteLine();
            TextLayout.WriteParagraph(writer, string.Join(' ', notes));
        }

        if (answer.Result.Run is { } run)
        {
            writer.WriteLine();
            WorstRunView.Write(writer, run, answer.HasDetectors, palette);
        }

        if (answer.Result.Stop is { } stop)
        {
            WriteStop(host, RiskWords.AfterLimit(answer, stop.Reason));
        }
    }

    /// <summary>What an exact and an estimated risk both open with.</summary>
    public static void WriteSummary(Host host, string headline, WatchTable table, List<(string, string)> facts)
    {
        var (writer, palette) = (host.Output, host.OutputPalette);
        TextLayout.WriteParagraph(writer, headline);
        writer.WriteLine();
        TextLayout.WriteTable(writer, [[.. table.Header.Select(palette.Strong)], .. table.Rows]);
        writer.WriteLine();
        TextLayout.WriteDefinitions(writer, facts, "  ");
    }

    public static void WriteStop(Host host, string sentences)
    {
        host.Output.WriteLine();
        TextLayout.WriteParagraph(host.Output, $"{host.OutputPalette.Doubtful("Stopped early:")} {sentences}");
    }
}
