using Dent.Analysis.Sweeps;
using Dent.Syntax;

namespace Dent.Cli.Sweeps;

/// <summary>The columns of a sweep by risk: a status, and then each number under its path.</summary>
internal sealed class RiskCells(IReadOnlyList<RiskColumn> columns) : SweepCells
{
    private const string StatusColumn = "status";

    // In the order of PointStatus.
    private static readonly string[] Statuses = ["done", "limit", "error"];

    // Of each hazard and detector, the columns that are filled wherever it exists.
    private readonly ILookup<(WatchKind, string), RiskColumn> neverNull = columns
        .Where(column => column.Kind != WatchKind.Measure && column.Key != "first_slot")
        .ToLookup(column => (column.Kind, column.Name));

    public override string By => "risk";

    public IReadOnlyList<RiskColumn> Columns => columns;

    public override IReadOnlyList<string> ResultColumns { get; } =
        [StatusColumn, .. columns.Select(column => column.Path)];

    public bool HasAttack => columns.Any(column => column.IsAttacked);

    /// <summary>Whether the numbers come from random runs. The header shows that, even without a record.</summary>
    public bool AreEstimates { get; } = columns.Any(column => column.IsEstimate);

    /// <summary>The columns of a header that ends in a status and paths, or null if it does not.</summary>
    public static RiskCells? Under(string[] header)
    {
        var paths = header.SkipWhile(column => column != StatusColumn).Skip(1).ToList();
        var columns = paths.Select(RiskColumn.Parse).OfType<RiskColumn>().Distinct().ToList();
        var areWhole = columns.Count == paths.Count && columns.TrueForAll(HasItsInterval);
        return columns.Count > 0 && areWhole ? new RiskCells(columns) : null;

        bool HasItsInterval(RiskColumn column) =>
            !column.IsEstimate || (columns.Contains(column.Beside("low")) && columns.Contains(column.Beside("high")));
    }

    public bool Has(WatchKind kind) => columns.Any(column => column.Kind == kind);

    // In a row with a result, an empty last cell may be all that a cut has left of a number.
    public override bool EndsWhole(string[] cells) =>
        cells is [.., "inf"] || cells.TakeLast(ResultColumns.Count).First() is "limit" or "error";

    protected override string[] ResultsOf(SweepRow row)
    {
        var cells = ((RiskRow)row).Cells;
        if (columns.Count(cells.ContainsKey) != cells.Count)
        {
            // Dropping it could drop the very hazard that is above the threshold.
            throw new InvalidOperationException("A number of the row has no column.");
        }

        return [Statuses[(int)row.Status], .. columns.Select(column => cells.GetValueOrDefault(column)?.Text ?? "")];
    }

    protected override SweepRow ParseResults(string[] values, string[] results)
    {
        var status = Array.IndexOf(Statuses, results[0]) is >= 0 and var index
            ? (PointStatus)index
            : throw Wrong($"'{StatusColumn}'", results[0]);
        Dictionary<RiskColumn, RiskCell> cells = [];
        foreach (var (column, text) in columns.Zip(results.Skip(1)).Where(pair => pair.Second != ""))
        {
            cells[column] = RiskCell.Parse(text) is { } cell && Fits(column, cell)
                ? cell
                : throw Wrong($"'{column.Path}'", text);
        }

        if (cells.Count > 0 != (status == PointStatus.Done))
        {
            throw new FormatException($"the row's numbers do not go with the status '{results[0]}'");
        }

        // A hazard that had lost its cell would pass any threshold.
        var lost = neverNull
            .Where(group => group.Any(cells.ContainsKey))
            .SelectMany(group => group)
            .FirstOrDefault(column => !cells.ContainsKey(column));
        if (lost is not null)
        {
            throw Wrong($"'{lost.Path}'", "");
        }

        var stray = cells.Keys.FirstOrDefault(column => IsChanceOutsideItsInterval(column, cells));
        return stray is null
            ? new RiskRow(values, status, cells)
            : throw new FormatException($"'{stray.Path}' does not go with its interval");
    }

    private static bool IsChanceOutsideItsInterval(RiskColumn column, Dictionary<RiskColumn, RiskCell> cells)
    {
        if (column is not { IsEstimate: true, Kind: not WatchKind.Measure, Key: "chance" or "unwarned" })
        {
            return false;
        }

        var (value, low, high) = (cells[column], cells[column.Beside("low")], cells[column.Beside("high")]);
        return low.Value.ToDouble() >= high.Value.ToDouble() || value.Value < low.Value || value.Value > high.Value;
    }

    private static bool Fits(RiskColumn column, RiskCell cell) => column.Key switch
    {
        "mean_slot" when column.Leaf is "mean_slot.least" or "mean_slot.most" => cell.IsInfinite || cell.Value >= 1,
        _ when cell.IsInfinite => false,
        "mean_slot" => cell.Value is { Sign: > 0 } mean && mean <= int.MaxValue,
        "chance" or "unwarned" => cell.Value is { Sign: >= 0 } chance && chance <= 1,
        "first_slot" => cell.Value is { IsInteger: true, Sign: > 0 },
        _ => true,
    };
}
