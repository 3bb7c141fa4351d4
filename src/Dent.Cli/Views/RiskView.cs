using Dent.Cli.Hosting;

namespace Dent.Cli.Views;

/// <summary>A risk for a plant engineer: one sentence, one table, and the run that shows how the worst case is reached.</summary>
internal static class RiskView
{
    public static void Write(Host host, RiskAnswer answer)
    {
        var (writer, palette) = (host.Output, host.OutputPalette);
        TextLayout.WriteParagraph(writer, palette.For(RiskWords.VerdictOf(answer), RiskWords.Headline(answer)));
        writer.WriteLine();
        var table = new RiskTable(answer);
        TextLayout.WriteTable(writer, [[.. table.Header.Select(palette.Strong)], .. table.Rows]);
        writer.WriteLine();
        TextLayout.WriteDefinitions(writer, RiskWords.Facts(answer), "  ");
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
            writer.WriteLine();
            TextLayout.WriteParagraph(writer, $"{palette.Doubtful("Stopped early:")} {RiskWords.AfterLimit(answer, stop.Reason)}");
        }
    }
}
