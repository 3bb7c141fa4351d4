using Dent.Cli.Plots;
using Dent.Cli.Views;

namespace Dent.Cli.Reports;

/// <summary>The parts that the pages of an exact and of an estimated risk share.</summary>
internal static class RiskBlocks
{
    // More would not fit on a sheet of paper.
    private const int MostChartsInAFigure = 3;

    /// <summary>A name heads its rows, since a column for it would not fit on a phone.</summary>
    public static GroupedTable Numbers(string caption, WatchTable table)
    {
        List<(string Title, List<string[]> Rows)> groups = [];
        foreach (var row in table.Rows)
        {
            if (row[0].Length > 0)
            {
                groups.Add((row[0], []));
            }

            groups[^1].Rows.Add(row[1..]);
        }

        var titled = groups.ConvertAll(group => new RowGroup(group.Title, group.Rows));
        return new(caption, table.Header[1..], titled);
    }

    public static IEnumerable<Block> OverTime(List<Chart> hazards, List<Chart> detectors, List<Chart> measures) =>
    [
        .. Section("Hazards over time", hazards),
        .. Section("Alarms over time", detectors),
        .. Section("Measures over time", measures),
    ];

    public static IEnumerable<Block> Pictures(string title, List<Chart> charts) =>
        charts.Chunk(MostChartsInAFigure).Select(some => new Picture(new StackFigure(title, some)));

    private static IEnumerable<Block> Section(string title, List<Chart> charts) =>
        charts.Count == 0 ? [] : [new Heading(title), .. Pictures(title, charts)];
}
