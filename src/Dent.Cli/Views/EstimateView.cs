using Dent.Cli.Hosting;

namespace Dent.Cli.Views;

/// <summary>An estimated risk for a plant engineer: one sentence, one table, and how to read them.</summary>
internal static class EstimateView
{
    public static void Write(Host host, EstimateAnswer answer)
    {
        var headline = new EstimateHeadline(answer);
        var sentence = host.OutputPalette.For(headline.Verdict, headline.Sentence);
        RiskView.WriteSummary(host, sentence, new EstimateTable(answer), EstimateWords.Facts(answer));
        foreach (var note in EstimateWords.Notes(answer))
        {
            host.Output.WriteLine();
            TextLayout.WriteParagraph(host.Output, note);
        }

        if (answer.Result.Stop is { } stop)
        {
            RiskView.WriteStop(host, EstimateWords.AfterLimit(answer, stop));
        }
    }
}
