using Dent.Analysis.Explaining;
using Dent.Cli.Hosting;
using Dent.Text;

namespace Dent.Cli.Views;

/// <summary>The verdict, what the worst run shows, and that run with the honest and the attacked system side by side.</summary>
internal static class ExplanationView
{
    private const int ColumnWidth = 46;

    // A run of thousands of slots shows its first and last ones, and those where the attack acts.
    private const int SlotsAtEachEnd = 12;
    private const int MostAttackedSlots = 20;

    public static void Write(Host host, Explanation explanation, Wording wording, int? horizon, SourceText model)
    {
        var writer = host.Output;

        // The run takes the place of the curve. After a limit there is no run, and the first slots are all there is.
        MeasurementView.Write(host, explanation.Impact, wording, horizon, withCurve: explanation.Run is null);
        if (explanation.Run is not { } run)
        {
            writer.WriteLine();
            writer.WriteLine(ExplanationWords.WhyNoRun(explanation.Impact));
            return;
        }

        writer.WriteLine();
        writer.WriteLine(host.OutputPalette.Strong(ExplanationWords.Title));
        writer.WriteLine();
        TextLayout.WriteDefinitions(writer, [.. ExplanationWords.Findings(explanation, run).Select(finding => (finding.Heading, TerminalText.Safe(finding.Text)))], "  ");
        writer.WriteLine();
        TextLayout.WriteTable(writer, [["Slot", "  Honest", "  Attacked"], .. Rows(run, model, host.OutputPalette)], 0);
        writer.WriteLine();
        writer.WriteLine("* marks a step that the attack takes part in, and @ gives a line of the model.");
    }

    /// <summary>The slots to show of a run, in order.</summary>
    public static IEnumerable<RunSlot> Shown(Witness run) => run.Slots.Take(SlotsAtEachEnd)
        .Concat(run.Slots.Where(slot => slot.Attacked.Events.Any(step => step.InvolvesAttack)).Take(MostAttackedSlots))
        .Concat(run.Slots.TakeLast(SlotsAtEachEnd)).DistinctBy(slot => slot.Slot).OrderBy(slot => slot.Slot);

    private static IEnumerable<string[]> Rows(Witness run, SourceText model, Palette palette)
    {
        var previous = 0;
        foreach (var slot in Shown(run))
        {
            if (slot.Slot > previous + 1)
            {
                yield return [];
                yield return ["", $"  (slots {previous + 1}..{slot.Slot - 1} are left out; --json has them)"];
            }

            previous = slot.Slot;
            var (honest, attacked) = ExplanationWords.Sides(slot, model);
            List<string> left = [.. Column(honest, palette)], right = [.. Column(attacked, palette)];
            yield return [];
            for (var line = 0; line < Math.Max(left.Count, right.Count); line++)
            {
                yield return [line == 0 ? $"{slot.Slot}" : "", left.ElementAtOrDefault(line) ?? "", right.ElementAtOrDefault(line) ?? ""];
            }
        }
    }

    private static IEnumerable<string> Column(List<RunLine> lines, Palette palette) => lines.SelectMany(line =>
        TextLayout.Wrap(TerminalText.Safe(line.SourceLine is { } number ? $"{line.Text} @{number}" : line.Text), ColumnWidth - 4)
            .Select((text, i) => i > 0 ? $"    {text}" : line.IsMarked ? $"{palette.Bad("*")} {text}" : $"  {text}"));
}
