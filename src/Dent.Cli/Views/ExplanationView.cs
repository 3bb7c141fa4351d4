using Dent.Analysis.Explaining;
using Dent.Cli.Hosting;
using Dent.Text;

namespace Dent.Cli.Views;

/// <summary>
/// The verdict, how the impact divides, and one run with the honest and the attacked system side by side.
/// </summary>
/// <param name="host">Where to write.</param>
/// <param name="model">The model, for the lines of its steps.</param>
/// <param name="showsAll">Whether to show every step of every slot.</param>
internal sealed class ExplanationView(Host host, SourceText model, bool showsAll)
{
    public const int SlotsAtEachEnd = 6;

    private const int ColumnWidth = 46;
    private const int LongestCell = 60;

    private readonly TextWriter writer = host.Output;
    private readonly Palette palette = host.OutputPalette;

    public void Write(Explanation explanation, Wording wording, int? horizon)
    {
        // The run takes the place of the curve. After a limit there is no run, and the first slots are all there is.
        MeasurementView.Write(host, explanation.Impact, wording, horizon, withCurve: explanation.Run is null);
        writer.WriteLine();
        if (explanation.Run is not { } run)
        {
            writer.WriteLine(ExplanationWords.WhyNoRun(explanation.Impact));
            return;
        }

        WriteShares(run.Shares);
        if (ShareWords.OnEarlyLosses(explanation.Impact, run) is { } remark)
        {
            TextLayout.WriteParagraph(writer, remark);
            writer.WriteLine();
        }

        WriteHeading(ExplanationWords.Title(run));
        var findings = ExplanationWords.Findings(explanation, run)
            .Select(finding => (finding.Heading, TerminalText.Safe(finding.Text)));
        TextLayout.WriteDefinitions(writer, [.. findings], "  ");
        writer.WriteLine();
        if (RunTrack.IsOfPlant(run) && !showsAll)
        {
            WriteTable(new PlantTable(run));
        }
        else
        {
            WriteSteps(showsAll ? RunOutline.Whole(run) : RunOutline.Of(run, SlotsAtEachEnd));
        }
    }

    private void WriteHeading(string title)
    {
        writer.WriteLine(palette.Strong(title));
        writer.WriteLine();
    }

    private void WriteShares(IReadOnlyList<MismatchShare> shares)
    {
        WriteHeading(ShareWords.Title);
        var rows = ShareWords.Rows(shares).ToList();
        var width = rows.Max(row => TerminalText.Width(row[0]));
        string Lead(string[] row) => $"{row[0]}{new string(' ', width - TerminalText.Width(row[0]))}";
        string Sentence(string[] row) => TerminalText.Safe($"{Capitalised(row[1])}: {row[2]}.");
        TextLayout.WriteDefinitions(writer, [.. rows.Select(row => (Lead(row), Sentence(row)))], "  ");
        writer.WriteLine();

        static string Capitalised(string text) => char.ToUpperInvariant(text[0]) + text[1..];
    }

    private void WriteTable(PlantTable table)
    {
        static string[] Clipped(string[] cells) =>
            Array.ConvertAll(cells, cell => TerminalText.Clipped(cell, LongestCell));

        // A remark runs across the columns, so it is put in once they are lined up.
        var rows = table.Rows.ToList();
        var withoutRemarks = rows.Select(row => row.IsFolded ? row.Cells[..1] : Clipped(row.Cells));
        using var lined = new StringWriter { NewLine = "\n" };
        TextLayout.WriteTable(lined, [Clipped(table.Header), .. withoutRemarks], rightAligned: 0);
        var remarks = rows.Select(row => row.IsFolded ? $"  ({row.Cells[1]})" : "").Prepend("");
        foreach (var (line, remark) in lined.ToString().Split('\n').Zip(remarks))
        {
            writer.WriteLine(line + remark);
        }

        writer.WriteLine();
        var leftOut = table.LeftOut == 0 ? "" : $"{Numbers.Count(table.LeftOut)} more had no room. ";
        var notes = table.Breaches.Append($"{PlantTable.Legend} {leftOut}--all shows every step of every slot.");
        TextLayout.WriteParagraph(writer, TerminalText.Safe(string.Join(' ', notes)));
    }

    private void WriteSteps(List<Passage> passages)
    {
        TextLayout.WriteTable(writer, [["Slot", "  Honest", "  Attacked"], .. passages.SelectMany(RowsOf)], 0);
        writer.WriteLine();
        writer.WriteLine("* marks a step that the attack takes part in, and @ gives a line of the model.");
        if (passages.Exists(passage => passage.Shown is null))
        {
            writer.WriteLine("--all shows every slot.");
        }
    }

    private IEnumerable<string[]> RowsOf(Passage passage)
    {
        yield return [];
        if (passage.Shown is not { } slot)
        {
            yield return [passage.Slots, $"  ({passage.Remark})"];
            yield break;
        }

        var (honest, attacked) = ExplanationWords.Sides(slot, model, showsAll);
        List<string> left = [.. Column(honest)], right = [.. Column(attacked)];
        for (var line = 0; line < Math.Max(left.Count, right.Count); line++)
        {
            var slots = line == 0 ? passage.Slots : "";
            yield return [slots, left.ElementAtOrDefault(line) ?? "", right.ElementAtOrDefault(line) ?? ""];
        }
    }

    private IEnumerable<string> Column(List<RunLine> lines) => lines.SelectMany(line =>
    {
        var text = TerminalText.Safe(line.SourceLine is { } number ? $"{line.Text} @{number}" : line.Text);
        var mark = line.IsMarked ? palette.Bad("*") : " ";
        return TextLayout.Wrap(text, ColumnWidth - 4).Select((part, i) => i > 0 ? $"    {part}" : $"{mark} {part}");
    });
}
