using Dent.Metric;

namespace Dent.Cli.Views;

/// <summary>The curve as a table with bars, short enough to read however many slots it has.</summary>
internal static class CurveView
{
    private const int FirstRows = 12;
    private const int LastRows = 4;
    private const int BarCells = 30;

    // A cell filled by none to seven eighths.
    private static readonly string[] PartialCells = ["", "▏", "▎", "▍", "▌", "▋", "▊", "▉"];

    public static void Write(TextWriter writer, IReadOnlyList<Interval> curve, string title, Palette palette)
    {
        var ruler = $"0{new string(' ', BarCells - 2)}1";
        List<string[]> rows = [[palette.Strong("Slot"), palette.Strong($"{title} so far"), ruler]];
        foreach (var (slots, value) in Rows(curve))
        {
            rows.Add(value is { } known ? [slots, Numbers.Short(known), palette.Accent(Bar(known))] : [slots]);
        }

        TextLayout.WriteTable(writer, rows, rightAligned: 0);
    }

    /// <summary>Slots of equal value share a row. A row without a value stands for those left out.</summary>
    public static IEnumerable<(string Slots, Interval? Value)> Rows(IReadOnlyList<Interval> curve)
    {
        // The index at which each run of equal values starts, and then the curve's end.
        bool StartsRun(int index) => index == 0 || curve[index] != curve[index - 1];
        List<int> starts = [.. Enumerable.Range(0, curve.Count).Where(StartsRun), curve.Count];
        var runs = starts.Count - 1;
        for (var run = 0; run < runs; run++)
        {
            if (run == FirstRows && runs > FirstRows + LastRows + 1)
            {
                yield return ("⋮", null);
                run = runs - LastRows;
            }

            var (first, last) = (starts[run] + 1, starts[run + 1]);
            yield return (first == last ? $"{first}" : $"{first}..{last}", curve[starts[run]]);
        }
    }

    /// <summary>The proven lower bound as a bar, which is empty only at 0 and full only at 1.</summary>
    public static string Bar(Interval value)
    {
        const int Full = BarCells * 8;
        var eighths = value.Lower switch
        {
            { IsZero: true } => 0,
            { IsOne: true } => Full,
            var between => Math.Clamp((int)Math.Round(between.ToDouble() * Full), 1, Full - 1),
        };
        return new string('█', eighths / 8) + PartialCells[eighths % 8];
    }
}
