using Dent.Analysis;
using Dent.Analysis.Auditing;
using Dent.Cli.Plots;
using Dent.Cli.Views;
using Dent.Metric;
using Dent.Risk;

namespace Dent.Cli.Reports;

/// <summary>The page of <c>audit --by risk</c>.</summary>
internal static class RiskAuditReport
{
    public static Figure Figure(RiskAudit audit, RiskAuditView view) =>
        new RankingFigure([.. audit.Rows.Select(Bar)], view.Title, "risk", "More than any part");

    public static Report Of(RiskAudit audit, RiskAuditView view, Model model)
    {
        List<Block> blocks =
        [
            new Paragraph(view.Title),
            new Facts(view.Facts),
            .. Caution.Of([.. model.Warnings, .. view.Diagnostics]),
            new Heading("Ranking"),
            new Picture(Figure(audit, view)),
            new Table(
                "Seized devices by risk, then by chance, and then by how early",
                view.Header,
                [.. view.Rows(default).Select(AuditReport.WithRemarkInName)]),
            .. view.Notes().Select(note => new Paragraph(note)),
        ];
        var verdict = audit.Largest switch
        {
            { Lower.IsZero: false } => Verdict.Vulnerable,
            { Upper.IsZero: true } => Verdict.Tolerant,
            _ => Verdict.Unknown,
        };
        return new Report(Headline(audit), verdict, blocks, model.Source);
    }

    private static string Headline(RiskAudit audit)
    {
        var system = TerminalText.Clipped(audit.System, AuditView.LongestText);
        if (audit.Rows is not [var first, ..])
        {
            return $"{system} has no device to seize.";
        }

        if (audit.Largest.Upper.IsZero)
        {
            return $"None of the attacks tried gives {system} any risk.";
        }

        var seized = TerminalText.Clipped(first.Name, AuditView.LongestText);
        return $"With {seized} seized, the risk of {system} is {new RiskNumbers().Proven(first.Finding.Worst.Risk)}.";
    }

    private static RankingBar Bar(RiskAuditRow row)
    {
        // Nine digits are one point in a picture.
        var (risk, isError) = (row.Finding.Worst.Risk, row.Faults.Count > 0);
        var drawn = Query.IsNarrow(risk) ? new Interval(risk.Lower) : risk;
        var label = isError ? "error" : new RiskNumbers().Proven(risk);
        return new RankingBar(row.Name, drawn, label, isError, StandsOut: row.ExceedsMembers == true);
    }
}
