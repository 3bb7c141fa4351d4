namespace Dent.Cli.Views;

/// <summary>The numbers of a risk as rows: a name, what the row gives, and a cell for each system.</summary>
internal abstract class WatchTable
{
    protected const string Unwarned = "before any alarm";

    private const int LongestName = 40;

    private readonly List<string[]> rows = [];

    public string[] Header => ["", "", .. Titles];

    public IReadOnlyList<string[]> Rows => rows;

    /// <summary>One for each system.</summary>
    protected abstract IEnumerable<string> Titles { get; }

    /// <summary>Only the first row of a hazard, a detector or a measure has its name.</summary>
    protected void AddRow(string name, string quantity, IEnumerable<string> cells) =>
        rows.Add([TerminalText.Clipped(name, LongestName), quantity, .. cells]);
}
