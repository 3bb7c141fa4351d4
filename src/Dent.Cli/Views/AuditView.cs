using Dent.Analysis.Auditing;
using Dent.Binding;
using Dent.Cli.Hosting;
using Dent.Metric;

namespace Dent.Cli.Views;

/// <summary>An audit's ranking, with what it does and does not say.</summary>
internal static class AuditView
{
    public const string Caveat =
        "These are the impacts of AnyValue, which can change each value that passes through a device. "
            + "They are not a worst case over all attackers, which --by risk gives.";

    public const int LongestName = 100;
    public const int LongestText = 400;

    private const int MostSkippedNames = 20;

    public static IReadOnlyList<string> Header => ["Device", "Kind", "Impact", "Window"];

    public static void Write(Host host, Audit audit, int? horizon)
    {
        var (writer, palette) = (host.Output, host.OutputPalette);
        TextLayout.WriteParagraph(writer, Title(audit, horizon));
        if (audit.Rows.Count > 0)
        {
            writer.WriteLine();
            var rows = audit.Rows.Select(row => Cells(row, palette));
            TextLayout.WriteTable(writer, [[.. Header.Select(palette.Strong)], .. rows]);
        }

        foreach (var paragraph in Notes(audit))
        {
            writer.WriteLine();
            TextLayout.WriteParagraph(writer, paragraph);
        }
    }

    public static string Title(Audit audit, int? horizon)
    {
        var system = TerminalText.Clipped(audit.System, LongestText);
        var judged = horizon is { } last ? $" and only slots 1..{last} judged" : "";
        return $"Audit of {system}, with each device attacked in slots {audit.Plan.From}..{audit.Plan.Last}{judged}.";
    }

    public static string Kind(AuditedDevice device) => device.Kind.ToString().ToLowerInvariant();

    /// <summary>A paragraph for each reason for which devices were not attacked.</summary>
    public static IEnumerable<string> Skipped(IEnumerable<SkippedDevice> devices)
    {
        var byReason = devices.OrderBy(skipped => skipped.Reason).GroupBy(Because, skipped => skipped.Device.Name);
        foreach (var group in byReason)
        {
            var more = group.Count() - MostSkippedNames;
            var shown = group.Take(MostSkippedNames).Select(name => TerminalText.Clipped(name, LongestName));
            var names = string.Join(", ", shown);
            yield return $"Not attacked, {group.Key}: {names}{(more > 0 ? $" and {Numbers.Count(more)} more" : "")}.";
        }
    }

    public static string StoppedEarly(string name, string reason) =>
        $"{TerminalText.Clipped(name, LongestName)} stopped early: "
        + $"{TerminalText.Clipped(reason.TrimEnd('.'), LongestText)}. It is ranked by what is proven.";

    /// <summary>What follows the ranking, a paragraph each.</summary>
    public static IEnumerable<string> Notes(Audit audit)
    {
        var stopped = audit.Rows
            .Where(row => row.Impact.StoppedBy is not null)
            .Select(row => StoppedEarly(row.Name, row.Impact.StoppedBy!));
        foreach (var note in Skipped(audit.Skipped).Concat(stopped))
        {
            yield return note;
        }

        if (audit.Rows.Any(row => row.Impact.StoppedBy is not null))
        {
            yield return LimitAdvice.ToSampleOneAttack;
        }

        static bool ReachesOneAlone(AuditRow row) => row.Devices.Count == 1 && row.Impact.Value.Lower.IsOne;
        if (audit.Plan.To is null && audit.Rows.Count(ReachesOneAlone) > 1)
        {
            yield return "An attack that never ends often reaches impact 1. "
                + "A shorter one, such as --slots 2..4, may tell the devices apart.";
        }

        yield return audit.Rows.Count > 0
            ? Caveat
            : "The system uses no device that could be attacked, so nothing was measured.";
    }

    public static string[] Cells(AuditRow row, Palette palette) =>
    [
        TerminalText.Clipped(row.Name, LongestName),
        row.Devices is [var only] ? Kind(only) : "pair",
        IsUnknown(row) ? "unknown" : Numbers.Short(row.Impact.Value),
        row.Impact.Window?.ToString() ?? (row.Impact.Verdict == Verdict.Tolerant ? "none" : "?"),
        string.Join(", ", Remarks(row, palette)),
    ];

    private static bool IsUnknown(AuditRow row) =>
        row.Faults.Count > 0 || row.Impact.Value == Measurement.Nothing.Value;

    private static IEnumerable<string> Remarks(AuditRow row, Palette palette)
    {
        if (row.ExceedsMembers == true)
        {
            yield return palette.Bad("more than either alone");
        }

        if (row.Impact.StoppedBy is not null)
        {
            yield return palette.Doubtful("stopped early");
        }

        if (row.Faults is [var fault, ..])
        {
            yield return palette.Bad($"error {fault.Code}");
        }
    }

    private static string Because(SkippedDevice skipped) => skipped.Reason switch
    {
        SkipReason.Unused when skipped.Device.Kind == DeviceKind.Channel =>
            "as the system does not both send and receive on them",
        SkipReason.Unused => "as the system never uses them",
        SkipReason.Untyped => "as they carry no value",
        _ => "as the system's outermost restriction does not hide them",
    };
}
