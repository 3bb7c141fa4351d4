using Dent.Analysis.Auditing;
using Dent.Analysis.Protecting;
using Dent.Cli.Hosting;

namespace Dent.Cli.Views;

/// <summary>What to protect, and the sets of devices that make it necessary.</summary>
internal static class ProtectView
{
    private const int MostSetsShown = 30;

    public static void Write(Host host, ProtectAnswer answer)
    {
        var (writer, palette, protection) = (host.Output, host.OutputPalette, answer.Protection);
        TextLayout.WriteParagraph(writer, Headline(answer, palette));
        writer.WriteLine();
        TextLayout.WriteDefinitions(writer, Facts(answer), "  ");
        if (protection is { IsHopeless: false, DangerousSets.Count: > 0 })
        {
            writer.WriteLine();
            WriteDangerousSets(writer, answer, palette);
        }

        foreach (var note in Notes(answer, palette))
        {
            writer.WriteLine();
            TextLayout.WriteParagraph(writer, note);
        }
    }

    private static string Headline(ProtectAnswer answer, Palette palette)
    {
        var system = TerminalText.Clipped(answer.Subject.System.Text, AuditView.LongestText);
        var goal = $"the risk of {system} at or below {answer.MaxRisk.ToLiteral()}";
        return answer.Protection switch
        {
            { IsHopeless: true } => palette.Bad($"No protection keeps {goal}: even the honest system is above that."),
            { Cheapest: null } => palette.Doubtful($"It is not known what to protect to keep {goal}."),
            { Cheapest.Devices.Count: 0 } => palette.Good($"Nothing needs protecting to keep {goal}."),
            { Cheapest.Devices: var devices } => palette.Strong($"Protect {InWords(devices)} to keep {goal}."),
        };
    }

    private static List<(string, string)> Facts(ProtectAnswer answer)
    {
        var numbers = RiskNumbers.For(answer.Risk);
        List<(string, string)> facts = [];
        if (answer.Protection.Cheapest is { } defence)
        {
            var seized = defence.Rest.Devices.Count == 0 ? "nothing left to seize"
                : $"{InWords(defence.Rest.Devices)} seized in slots {answer.Plan.From}..{answer.Plan.Last}";
            facts.Add(("Price", $"{defence.Price.ToLiteral()}, and no other choice is cheaper"));
            facts.Add(("Risk", $"{numbers.Beside(defence.Rest.Worst.Risk, answer.MaxRisk)}, with {seized}"));
        }

        facts.Add(("Honest", numbers.Beside(answer.Protection.Honest.Risk, answer.MaxRisk)));
        facts.AddRange(RiskWords.Facts(answer.Options, answer.Risk, isAttacked: true));
        return facts;
    }

    private static void WriteDangerousSets(TextWriter writer, ProtectAnswer answer, Palette palette)
    {
        var (sets, numbers) = (answer.Protection.DangerousSets, RiskNumbers.For(answer.Risk));
        var which = answer.Protection.Stop is null
            ? "These are the smallest sets"
            : "These are some of the smallest sets";
        TextLayout.WriteParagraph(
            writer,
            $"{which} that take the risk above {answer.MaxRisk.ToLiteral()}. "
                + "At least one device of each must be protected.");
        writer.WriteLine();
        string[] Row(SeizedSet set) =>
        [
            string.Join(" + ", set.Devices.Select(NameOf)),
            numbers.Beside(set.Worst.Risk, answer.MaxRisk),
            TerminalText.Clipped(set.Worst.Hazard, AuditView.LongestName),
        ];
        string[] header = ["Seized", "Risk", "Hazard"];
        TextLayout.WriteTable(writer, [[.. header.Select(palette.Strong)], .. sets.Take(MostSetsShown).Select(Row)]);
        if (sets.Count > MostSetsShown)
        {
            writer.WriteLine($"and {Numbers.Count(sets.Count - MostSetsShown)} more, which --json lists");
        }
    }

    private static List<string> Notes(ProtectAnswer answer, Palette palette)
    {
        var protection = answer.Protection;
        var guarantee = protection.Cheapest is { Rest.Devices.Count: > 0 }
            ? " No attack on the unprotected devices in those slots does worse. Channels are taken to be safe."
            : "";
        var meaning = RiskWords.MeaningOfRisk(answer.Subject.Watches);
        List<string> notes = [.. AuditView.Skipped(protection.Skipped), meaning + guarantee];
        if (protection.Stop is { } stop)
        {
            notes.Add($"{palette.Doubtful("Stopped early:")} {TerminalText.Safe(stop.Reason.TrimEnd('.'))}. "
                + "What is shown above is proven. "
                + "Raise the limit, or ask about fewer slots with --horizon or --slots. "
                + (answer.Subject.Watches.HasDetectors ? $"{RiskWords.EndAtAlarm} " : "")
                + LimitAdvice.ToSampleOneAttack);
        }

        return notes;
    }

    private static string NameOf(AuditedDevice device) => TerminalText.Clipped(device.Name, AuditView.LongestName);

    private static string InWords(IReadOnlyList<AuditedDevice> devices) => devices is [var only]
        ? NameOf(only)
        : $"{string.Join(", ", devices.SkipLast(1).Select(NameOf))} and {NameOf(devices[^1])}";
}
