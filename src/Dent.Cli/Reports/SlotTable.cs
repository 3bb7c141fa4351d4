using Dent.Cli.Views;

namespace Dent.Cli.Reports;

/// <summary>A run with a row for each slot. Where the columns do not fit, each row lists named values.</summary>
/// <param name="Caption">Which slots it has.</param>
/// <param name="Sections">For each column the title of the section that it starts, or nothing.</param>
/// <param name="Header">The name of each column. The first is that of the slot's number.</param>
/// <param name="Rows">The slots.</param>
internal sealed record SlotTable(
    string Caption, IReadOnlyList<string> Sections, IReadOnlyList<string> Header, IReadOnlyList<string[]> Rows) : Block
{
    // In letters: what a sheet of paper holds, and what a column takes besides its text.
    private const int PageWidth = 90;
    private const int Gutter = 2;

    /// <summary>Whether only the caption shows until the reader opens it.</summary>
    public bool IsFolded { get; init; }

    public bool IsTooWide => Enumerable.Range(0, Header.Count).Sum(WidthOf) > PageWidth;

    /// <summary>Each section with the number of its columns.</summary>
    public IEnumerable<(string Title, int Columns)> Spans => Sections.Index()
        .Where(section => section.Index == 0 || section.Item.Length > 0)
        .Select(section => (section.Item, 1 + UntitledAfter(section.Index)));

    /// <summary>The columns' names with their sections, since a device may have a column in several.</summary>
    public IReadOnlyList<string> Labels => [.. Spans
        .SelectMany(span => Enumerable.Repeat(span.Title, span.Columns))
        .Zip(Header, (section, name) => section.Length == 0 ? name : $"{section}: {name}")];

    private int WidthOf(int column) =>
        Gutter + Rows.Append(Header).Append(Sections).Max(row => TerminalText.Width(row[column]));

    private int UntitledAfter(int column) => Sections.Skip(column + 1).TakeWhile(title => title == "").Count();
}
