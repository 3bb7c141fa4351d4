using System.Globalization;
using Dent.Analysis;
using Dent.Analysis.Sweeps;
using Dent.Cli.Plots;
using Dent.Cli.Sweeps;
using Dent.Cli.Views;
using Dent.Metric;

namespace Dent.Cli.Reports;

/// <summary>
/// The page of a sweep by impact. After a merge there is no model, and without the shards' records no system or attack
/// either.
/// </summary>
internal static class SweepReport
{
    private const int MostRows = 100;
    private const int LongestText = 200;

    public static Paragraph NoSource { get; } = new(
        "Shards do not hold the model's source, so this page has none. "
        + "To get a page that has, run the sweep itself with --report, and with -o naming the merged file.");

    public static Report Of(SweepTable table, Model? model)
    {
        var (grid, sweep, largest) = (table.Grid, table.Identity, RowsOf(table).Largest(MostRows));
        var counts = RowsOf(table).CountBy(Kind).ToDictionary();
        var (all, failed) = (counts.Values.Sum(), RowsOf(table).Count(row => row.Impact is null));
        List<Block> blocks =
        [
            new Facts([.. Facts(table, largest.FirstOrDefault(), counts)]),
            new Paragraph(Wording.Impact("", "").Meaning),
        ];
        if (all < grid.Count)
        {
            var share = $"{Numbers.Count(all)} of the grid's {Points(grid.Count)}";
            blocks.Add(new Caution($"This is one shard, with {share}."));
        }

        if (failed > 0)
        {
            var share = $"{Numbers.Count(failed)} of {Points(all)}";
            blocks.Add(new Caution($"An error or a limit left no result at {share}. The impact there is not known."));
        }

        blocks.AddRange(Caution.Of([.. model?.Warnings ?? [], .. table.ReasonSummaries]));
        blocks.Add(new Heading("Over the grid"));
        blocks.Add(grid.Axes.Count <= SweepFigure.MostNames
            ? new Picture(SweepFigure.Of(table))
            : new Paragraph($"A figure can show one or two names, and this sweep has {grid.Axes.Count}."));
        AddTable("Points by impact, largest first", largest, all - failed);
        AddTable("Points without a result", [.. RowsOf(table).Where(row => row.Impact is null).Take(MostRows)], failed);
        if (model is null)
        {
            blocks.Add(NoSource);
        }

        var vulnerable = counts.GetValueOrDefault(Verdict.Vulnerable);
        var verdict = OverallVerdict(vulnerable, counts.GetValueOrDefault(Verdict.Tolerant), all);
        return new(Headline(sweep, verdict, vulnerable, all), verdict, blocks, model?.Source);

        void AddTable(string caption, List<ImpactRow> rows, int total)
        {
            if (rows.Count > 0)
            {
                var title = total > rows.Count
                    ? $"{caption}: {rows.Count} of {Numbers.Count(total)}. The CSV has them all"
                    : caption;
                var cells = rows.Select(row => Cells(row, sweep));
                blocks.Add(new Table(title, [.. grid.Names, "Impact", "Window"], [.. cells]));
            }
        }
    }

    private static Verdict OverallVerdict(int vulnerable, int tolerant, int all)
    {
        if (vulnerable > 0)
        {
            return Verdict.Vulnerable;
        }

        return tolerant == all && all > 0 ? Verdict.Tolerant : Verdict.Unknown;
    }

    private static string Headline(SweepIdentity? sweep, Verdict verdict, int vulnerable, int all)
    {
        var system = SweepText.Tidy(sweep?.System ?? "the system");
        var attack = SweepText.Tidy(sweep?.Attack ?? "the attack");

        // The sentence goes on, so it loses its full stop.
        var sentence = MeasurementView.Headline(verdict, Wording.Impact(system, attack), sweep?.Horizon)[..^1];
        if (sweep is null)
        {
            sentence = char.ToUpperInvariant(sentence[0]) + sentence[1..];
        }

        if (verdict == Verdict.Vulnerable && vulnerable < all)
        {
            return $"{sentence} at {Numbers.Count(vulnerable)} of {Points(all)}.";
        }

        return all == 1 ? $"{sentence} at the one point." : $"{sentence} at all {Points(all)}.";
    }

    private static string[] Cells(ImpactRow row, SweepIdentity? sweep)
    {
        var window = row.Window?.ToString() ?? (row.Verdict == SweepVerdict.Tolerant ? "none" : "?");
        return [.. row.Values, Impact(row, sweep), window];
    }

    private static IEnumerable<ImpactRow> RowsOf(SweepTable table) => table.Rows.Cast<ImpactRow>();

    // A point that a limit stopped may have proven its verdict before that.
    private static Verdict Kind(ImpactRow row) => row switch
    {
        { Exact.IsZero: true } => Verdict.Tolerant,
        { Verdict: SweepVerdict.Vulnerable } or { Window: not null } => Verdict.Vulnerable,
        _ => Verdict.Unknown,
    };

    public static string Points(int count) => $"{Numbers.Count(count)} point{(count == 1 ? "" : "s")}";

    private static IEnumerable<(string, string)> Facts(
        SweepTable table, ImpactRow? largest, Dictionary<Verdict, int> counts)
    {
        var sweep = table.Identity;
        if (largest is { Verdict: not SweepVerdict.Tolerant })
        {
            var ties = RowsOf(table).Count(row => row.Rank() == largest.Rank()) - 1;
            var point = table.Grid.Describe(table.Grid.PointOf(largest.Values));
            var more = ties > 0 ? $" and {Numbers.Count(ties)} more" : "";
            yield return ("Largest impact", $"{Impact(largest, sweep)}, at {point}{more}");
        }

        var byVerdict = counts.OrderByDescending(count => count.Key)
            .Select(count => $"{Numbers.Count(count.Value)} {count.Key.ToString().ToLowerInvariant()}");
        yield return ("Points", counts.Count == 0 ? "none" : string.Join(", ", byVerdict));

        var axes = table.Grid.Axes.Select(axis => TerminalText.Clipped(axis.ToString(), LongestText));
        yield return ("Grid", string.Join(" × ", axes));
        if (sweep is { Constants.Count: > 0 })
        {
            yield return ("Constants set", string.Join(", ", sweep.Constants));
        }

        foreach (var fact in sweep?.Delivery.Facts() ?? [])
        {
            yield return fact;
        }

        if (sweep is { HideEnvironment: true })
        {
            yield return ("Environment", "hidden");
        }
    }

    private static string Impact(ImpactRow row, SweepIdentity? sweep) => row switch
    {
        { Exact: { } exact } => Numbers.Short(exact),
        { Impact: { } middle } => row.Bounds(sweep?.Precision) is { } bounds
            ? Numbers.Short(bounds)
            : $"about {middle.ToString(CultureInfo.InvariantCulture)}",
        { Verdict: SweepVerdict.Limit } => "stopped by a limit",
        _ => "error in the model",
    };
}
