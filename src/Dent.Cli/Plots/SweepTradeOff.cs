using Dent.Analysis.Sweeps;
using Dent.Cli.Sweeps;
using Dent.Numerics;
using Dent.Sampling;
using Dent.Syntax;

namespace Dent.Cli.Plots;

/// <summary>One way to say how far an attacker gets without an alarm.</summary>
/// <param name="Title">A few words for an axis or a column.</param>
/// <param name="Meaning">A sentence that defines it.</param>
/// <param name="Read">Takes it from a row, if that has it.</param>
/// <param name="IsChance">Whether it is a chance, and not the value of a measure.</param>
internal sealed record SweepReach(string Title, string Meaning, Func<RiskRow, Rational?> Read, bool IsChance = false)
{
    /// <summary>Takes it with its confidence interval, if it has one.</summary>
    public Func<RiskRow, Estimate?> ReadEstimate { get; init; } = _ => null;
}

/// <summary>
/// What a sweep shows of the price of a detector's setting: false alarms against a stealthy attacker's reach.
/// </summary>
/// <param name="Table">The sweep, which has one name, an attack and a detector.</param>
/// <param name="Rows">Its rows in order, or of very many an even sample.</param>
/// <param name="Stride">The sample has one of this many rows.</param>
/// <param name="Reaches">What to set against the false alarms. There is at least one.</param>
internal sealed record SweepTradeOff(
    SweepTable Table, IReadOnlyList<RiskRow> Rows, int Stride, IReadOnlyList<SweepReach> Reaches)
{
    private const int MostRows = 300;

    // Beyond this, the steps of an even scale overflow a double.
    private const double LargestDrawn = 1e100;

    /// <summary>Null if the sweep has no trade-off to draw.</summary>
    public static SweepTradeOff? Of(SweepTable table)
    {
        if (table is not { Grid.Axes.Count: 1, Cells: RiskCells { HasAttack: true } cells }
            || !cells.Has(WatchKind.Detector))
        {
            return null;
        }

        var stride = 1 + ((Enumerable.Range(0, table.Grid.Count).Count(table.Has) - 1) / MostRows);
        List<RiskRow> rows = [.. table.Rows.Cast<RiskRow>().Where((_, index) => index % stride == 0)];
        var risk = SweepQuantity.Of(table);
        SweepReach[] risks = cells.Has(WatchKind.Hazard)
            ? [Reach(risk)]
            : [];
        List<SweepReach> reaches = [.. risks, .. Extremes(cells, rows)];
        return reaches.Count > 0 && rows.Exists(row => FalseAlarm(row) is not null)
            ? new(table, rows, stride, reaches)
            : null;
    }

    /// <summary>The least or the estimated mean slot of a false alarm, of the soonest detector.</summary>
    public static RiskCell? FalseAlarm(RiskRow row) => row.Of(isAttacked: false, WatchKind.Detector, "mean_slot.least")
        .Concat(row.Of(isAttacked: false, WatchKind.Detector, "mean_slot.estimate"))
        .OrderBy(cell => cell.IsInfinite)
        .ThenBy(cell => cell.IsInfinite ? 0 : cell.Value)
        .FirstOrDefault();

    /// <summary>The same with its confidence interval, in a sweep with runs.</summary>
    public static Estimate? EstimatedFalseAlarm(RiskRow row) => row
        .Estimates(isAttacked: false, WatchKind.Detector, "mean_slot")
        .Select(mean => (Estimate?)mean)
        .MinBy(mean => mean!.Value.Value);

    /// <summary>The sentences that say what <see cref="FalseAlarm"/> is in this sweep.</summary>
    public static string ExplainFalseAlarms(SweepTable table)
    {
        var cells = (RiskCells)table.Cells;
        var names = cells.Columns
            .Where(column => column.Kind == WatchKind.Detector).Select(column => column.Name).Distinct().ToList();
        var cap = table.Identity switch
        {
            null => " If the sweep had a horizon, that caps it; files without a record do not say.",
            { Horizon: { } last } => $" The horizon caps it: a run with no alarm by slot {last} counts as {last + 1}.",
            _ => "",
        };
        var meaning = cells.AreEstimates ? "estimated from the runs of" : "the least that it can be in";
        return $"The mean slot of a false alarm is {meaning} the honest system."
            + (names.Count == 1 ? ""
                : " It is that of the soonest detector; the first alarm of any may come sooner still.")
            + cap;
    }

    private static SweepReach Reach(SweepQuantity risk) =>
        new(risk.Label, risk.Meaning!, row => risk.Read(row).Value, IsChance: true)
        {
            ReadEstimate = row => risk.Read(row).Estimate,
        };

    /// <summary>
    /// The unwarned extremes that the swept name moves, of the first measure that has any. Else one highest.
    /// </summary>
    private static List<SweepReach> Extremes(RiskCells cells, List<RiskRow> rows)
    {
        List<Rational> ValuesOf(RiskColumn column) =>
            [.. rows.Select(row => row.Cells.GetValueOrDefault(column)?.Value).OfType<Rational>().Distinct()];
        bool CanBeDrawn(List<Rational> values) =>
            values.Count > 0 && values.TrueForAll(value => Math.Abs(value.ToDouble()) < LargestDrawn);

        var columns = cells.Columns
            .Where(column => column is { IsAttacked: true, Leaf: "highest_unwarned" or "lowest_unwarned" })
            .Where(column => CanBeDrawn(ValuesOf(column)))
            .ToList();
        var moving = columns.FindAll(column => ValuesOf(column).Count > 1);
        var chosen = moving is [var first, ..]
            ? moving.Where(column => column.Name == first.Name)
            : columns.Where(column => column.Leaf == "highest_unwarned").Take(1);
        var inOrder = chosen.OrderBy(column => column.Leaf, StringComparer.Ordinal);
        return [.. inOrder.Select(column => Extreme(column, cells.AreEstimates))];
    }

    private static SweepReach Extreme(RiskColumn column, bool isSeen)
    {
        var end = column.Leaf == "highest_unwarned" ? "Highest" : "Lowest";
        var (title, runs) = isSeen
            ? ($"{end} {column.Name} seen", "the attacked runs that were made")
            : ($"{end} {column.Name}", "all attacked runs");
        return new(
            title,
            $"{title} is over {runs}, in slots with no alarm in an earlier one.",
            row => row.Cells.GetValueOrDefault(column)?.Value);
    }
}
