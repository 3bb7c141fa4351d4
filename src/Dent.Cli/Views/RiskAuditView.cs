using Dent.Analysis;
using Dent.Analysis.Auditing;
using Dent.Analysis.Risks;
using Dent.Cli.Hosting;
using Dent.Control;
using Dent.Text;

namespace Dent.Cli.Views;

/// <summary>An audit by risk: the ranking, and the guarantee that comes with it.</summary>
internal sealed class RiskAuditView(RiskAudit audit, AnalysisOptions options, RiskOptions risk, Watchlist watches)
{
    private readonly RiskNumbers numbers = RiskNumbers.For(risk);
    private readonly bool hasDetectors = watches.HasDetectors;
    private readonly bool hasSeveralHazards = watches.HazardNames.Count() > 1;

    public string Title =>
        $"Audit of {TerminalText.Clipped(audit.System, AuditView.LongestText)} by risk, with each "
        + (audit.Plan.Size > 1 ? $"set of up to {audit.Plan.Size} devices" : "device")
        + $" seized in slots {audit.Plan.From}..{audit.Plan.Last}.";

    /// <summary>Without a detector the chance is the risk, and with one hazard there is none to name.</summary>
    public string[] Header =>
    [
        "Seized",
        "Risk",
        .. hasDetectors ? ["With alarms"] : Array.Empty<string>(),
        "Earliest slot",
        .. hasSeveralHazards ? ["Hazard"] : Array.Empty<string>(),
    ];

    public List<(string, string)> Facts => RiskWords.Facts(options, risk, isAttacked: true);

    public IReadOnlyList<Diagnostic> Diagnostics => audit.Honest.Warnings
        .Concat(audit.Rows.SelectMany(row => row.Faults))
        .DistinctBy(diagnostic => diagnostic.ToString())
        .ToList();

    public void Write(Host host)
    {
        var (writer, palette) = (host.Output, host.OutputPalette);
        TextLayout.WriteParagraph(writer, Title);
        writer.WriteLine();
        TextLayout.WriteTable(writer, [[.. Header.Select(palette.Strong)], .. Rows(palette)]);
        writer.WriteLine();
        TextLayout.WriteDefinitions(writer, Facts, "  ");
        foreach (var paragraph in Notes())
        {
            writer.WriteLine();
            TextLayout.WriteParagraph(writer, paragraph);
        }
    }

    /// <summary>
    /// The ranking and then the honest system. Each row has one cell more than the header, for remarks.
    /// </summary>
    public IEnumerable<string[]> Rows(Palette palette) =>
    [
        .. audit.Rows.Select(row => Cells(row.Name, row.Finding, Remark(row, palette))),
        Cells("nothing", audit.Honest, audit.Honest.Stop is null ? "" : palette.Doubtful("stopped early")),
    ];

    /// <summary>What follows the ranking, a paragraph each.</summary>
    public IEnumerable<string> Notes()
    {
        var stopped = audit.Rows.Select(row => (row.Name, row.Finding.Stop))
            .Prepend((Name: "The honest system", audit.Honest.Stop))
            .Where(each => each.Stop is { Cause: not StopCause.Fault })
            .Select(each => AuditView.StoppedEarly(each.Name, each.Stop!.Reason))
            .ToList();
        if (stopped.Count > 0)
        {
            stopped.Add(LimitAdvice.ToSampleOneAttack);
        }

        var finished = audit.Rows.All(row => row.Finding.Stop is null) ? "" : ", where the row has a value";
        var guarantee = audit.Rows.Count == 0 ? "The system has no device that could be seized."
            : $"No attack on a row's devices in those slots does worse{finished}, whatever sensors it reads.";
        var withAlarms = hasDetectors ? " With alarms, the runs in which one comes first count too." : "";
        var meaning = $"{RiskWords.MeaningOfRisk(watches)}{withAlarms} {guarantee}";
        return [.. AuditView.Skipped(audit.Skipped), .. stopped, meaning];
    }

    private static string Remark(RiskAuditRow row, Palette palette) => row switch
    {
        { Faults: [var fault, ..] } => palette.Bad($"error {fault.Code}"),
        { Finding.Stop: not null } => palette.Doubtful("stopped early"),
        { ExceedsMembers: true, Devices.Count: 2 } => palette.Bad("more than either alone"),
        { ExceedsMembers: true } => palette.Bad("more than any part"),
        _ => "",
    };

    private string[] Cells(string name, WorstFinding finding, string remark)
    {
        var worst = finding.Worst;
        List<string> cells = [TerminalText.Clipped(name, AuditView.LongestName), numbers.Proven(worst.Risk)];
        if (hasDetectors)
        {
            cells.Add(numbers.Proven(worst.Chance));
        }

        var withoutSlot = finding.Stop is null ? "none" : "?";
        cells.Add(worst.FirstSlot is { } slot ? Numbers.Count(slot) : withoutSlot);
        if (hasSeveralHazards)
        {
            cells.Add(worst.FirstSlot is null ? "" : TerminalText.Clipped(worst.Hazard, AuditView.LongestName));
        }

        return [.. cells, remark];
    }
}
