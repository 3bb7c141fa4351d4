using Dent.Analysis;
using Dent.Analysis.Auditing;
using Dent.Cli.Plots;
using Dent.Cli.Views;
using Dent.Metric;

namespace Dent.Cli.Reports;

/// <summary>The page of <c>audit</c>.</summary>
internal static class AuditReport
{
    public static Figure Figure(Audit audit, int? horizon) => new RankingFigure(
        [.. audit.Rows.Select(Bar)], AuditView.Title(audit, horizon), "impact", "More than either alone");

    /// <summary>A column for the remarks would not fit on a phone, so a row's last cell joins its first.</summary>
    public static string[] WithRemarkInName(string[] row) =>
        [row[^1].Length > 0 ? $"{row[0]} ({row[^1]})" : row[0], .. row[1..^1]];

    public static Report Of(Audit audit, int? horizon, Model model)
    {
        List<Block> blocks = [new Paragraph(AuditView.Title(audit, horizon))];
        if (audit.Rows is [{ Impact.Verdict: Verdict.Vulnerable } first, ..])
        {
            var ties = audit.Rows.Count(row => row.Impact.Value == first.Impact.Value) - 1;
            var onTies = ties > 0 ? $", with the same impact as {Numbers.Count(ties)} more" : "";
            blocks.Add(new Facts([
                ("Ranked first", first.Name + onTies),
                .. MeasurementView.Facts(first.Impact, Wording.Impact(audit.System, first.Attack), horizon),
                ("Attack", first.Attack)]));
        }

        blocks.AddRange(Caution.Of([.. model.Warnings, .. audit.Diagnostics()]));
        if (audit.Rows.Count > 0)
        {
            var cells = audit.Rows.Select(row => AuditView.Cells(row, default)).Select(WithRemarkInName);
            blocks.AddRange(
                new Paragraph(Wording.Impact("", "").Meaning),
                new Heading("Ranking"),
                new Picture(Figure(audit, horizon)),
                new Table("Attacks by impact, and then by how early it shows", AuditView.Header, [.. cells]));
        }

        blocks.AddRange(AuditView.Notes(audit).Select(note => new Paragraph(note)));
        if (audit.Rows.Count == 0)
        {
            return new($"{audit.System} has no device to attack.", Verdict.Unknown, blocks, model.Source);
        }

        var verdict = audit.Largest.Verdict;
        var wording = Wording.Impact(audit.System, AttacksInHeadline(audit));
        return new(MeasurementView.Headline(verdict, wording, horizon), verdict, blocks, model.Source);
    }

    private static string AttacksInHeadline(Audit audit)
    {
        var all = audit.Rows.Count;
        if (all == 1)
        {
            return "the one attack tried";
        }

        var vulnerable = audit.Rows.Count(row => row.Impact.Verdict == Verdict.Vulnerable);
        var howMany = vulnerable > 0 && vulnerable < all ? $"{Numbers.Count(vulnerable)} of the" : "all";
        return $"{howMany} {Numbers.Count(all)} attacks tried";
    }

    private static RankingBar Bar(AuditRow row)
    {
        var (value, isError) = (row.Impact.Value, row.Faults.Count > 0);
        var label = isError ? "error" : value is { Lower.IsZero: true, Exact: null } ? "unknown" : Numbers.Brief(value);
        return new RankingBar(row.Name, value, label, isError, StandsOut: row.ExceedsMembers == true);
    }
}
