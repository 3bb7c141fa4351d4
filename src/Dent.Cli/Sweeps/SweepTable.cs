using Dent.Analysis.Reasons;
using Dent.Analysis.Sweeps;
using Dent.Text;

namespace Dent.Cli.Sweeps;

/// <summary>
/// The rows of a sweep, however they came: computed, resumed or merged.
/// It takes them in any order and gives them in the grid's.
/// </summary>
internal sealed class SweepTable(SweepGrid grid, SweepIdentity? identity, SweepCells? cells = null) : IDisposable
{
    private readonly SpillingMap lines = new(grid.Count);

    public SweepGrid Grid => grid;

    /// <summary>Null for merged files that have no record.</summary>
    public SweepIdentity? Identity => identity;

    /// <summary>The kind of row. Only files without a record need to be told it.</summary>
    public SweepCells Cells { get; } = cells ?? SweepCells.For(identity);

    /// <summary>Those of the points that this run has computed. A stored row has no room for its reason.</summary>
    public ReasonTally Reasons { get; } = new();

    public IReadOnlyList<Diagnostic> ReasonSummaries => Reasons.Summaries("at", "points", grid.Describe);

    public IEnumerable<SweepRow> Rows =>
        Enumerable.Range(0, grid.Count).Select(point => this[point]).OfType<SweepRow>();

    public SweepRow? this[int point] => lines[point] is { } line ? Cells.Parse(line.Split(','), grid.Axes.Count) : null;

    public bool Has(int point) => lines[point] is not null;

    public void Set(int point, SweepRow row) => lines.Set(point, Cells.Line(row));

    public void WriteTo(TextWriter writer)
    {
        using var csv = new SweepWriter(writer, this);
        csv.WriteHeader();
        foreach (var row in Rows)
        {
            csv.Write(row);
        }
    }

    public void Dispose() => lines.Dispose();
}
