using Dent.Analysis.Sweeps;

namespace Dent.Cli.Sweeps;

/// <summary>
/// Rows of one kind to cells and back. No cell has a comma or a quote in it, and only a negative decimal starts with a
/// sign.
/// </summary>
internal abstract class SweepCells
{
    // No name has a point in it, so a column with this prefix can collide with nothing.
    private const string Prefix = "over.";

    /// <summary>What the rows measure, as <c>--by</c> says it.</summary>
    public abstract string By { get; }

    /// <summary>
    /// The columns after the swept names. The first holds <c>limit</c> or <c>error</c> if there is no result.
    /// </summary>
    public abstract IReadOnlyList<string> ResultColumns { get; }

    public static SweepCells For(SweepIdentity? sweep) =>
        sweep?.Risk is { } risk ? new RiskCells(risk.Columns) : ImpactCells.Instance;

    /// <summary>The kind of row under a header and its swept names, or null if no sweep has that header.</summary>
    public static (SweepCells Cells, List<string> Names)? Recognise(string[] header)
    {
        var cells = (SweepCells?)RiskCells.Under(header) ?? ImpactCells.Instance;
        var names = header.SkipLast(cells.ResultColumns.Count)
            .Select(column => column.StartsWith(Prefix, StringComparison.Ordinal) ? column[Prefix.Length..] : column)
            .ToList();
        var areNames = names.Count > 0 && names.TrueForAll(SweepAxis.Word().IsMatch);
        return areNames && cells.Header(names.Distinct()).SequenceEqual(header) ? (cells, names) : null;
    }

    public string[] Header(IEnumerable<string> names) =>
        [.. names.Select(name => ResultColumns.Contains(name) ? Prefix + name : name), .. ResultColumns];

    public string[] Of(SweepRow row) => [.. row.Values, .. ResultsOf(row)];

    public string Line(SweepRow row) => string.Join(',', Of(row));

    /// <exception cref="FormatException">No sweep writes these cells. The message says which is wrong.</exception>
    public SweepRow Parse(string[] cells, int names)
    {
        var expected = names + ResultColumns.Count;
        if (cells.Length != expected)
        {
            throw new FormatException(
                $"the row has {cells.Length} cell{(cells.Length == 1 ? "" : "s")}, not {expected}");
        }

        var odd =
            Array.Find(cells[..names], value => SweepAxis.Number(value) is null && !SweepAxis.Word().IsMatch(value));
        return odd is null ? ParseResults(cells[..names], cells[names..]) : throw Wrong("a swept value", odd);
    }

    /// <summary>Whether the last of these cells cannot be the start of a longer one.</summary>
    public abstract bool EndsWhole(string[] cells);

    protected static FormatException Wrong(string what, string text) =>
        new($"{what} is '{text}', which Dent does not write");

    protected abstract string[] ResultsOf(SweepRow row);

    /// <exception cref="FormatException">No sweep writes these results.</exception>
    protected abstract SweepRow ParseResults(string[] values, string[] results);
}
