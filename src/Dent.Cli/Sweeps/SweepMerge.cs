using Dent.Analysis.Sweeps;
using Dent.Cli.Hosting;
using Dent.Text;

namespace Dent.Cli.Sweeps;

/// <summary>
/// Joins shards. Those with a record are checked against it and against each other;
/// the rest as far as their rows allow.
/// </summary>
internal sealed class SweepMerge(Host host)
{
    private readonly List<(string File, SweepHeading Heading)> recorded = [];
    private readonly List<(string File, SweepCells Cells, List<string> Names, List<SweepLine> Lines)> bare = [];

    /// <summary>The file that messages compare the others with.</summary>
    private string FirstFile => recorded.Count > 0 ? recorded[0].File : bare[0].File;

    /// <summary>
    /// Merges the files, which are of the grid <paramref name="stated"/> if that is given,
    /// and writes the result whole or not at all.
    /// </summary>
    public static SweepTable Run(
        Host host, IReadOnlyList<string> files, SweepGrid? stated, OutputFile output, Action<SweepTable> check)
    {
        var merge = new SweepMerge(host);

        // A pattern such as shard* also matches the records.
        var shards = files.Except(files.Select(SweepRecord.NameFor));

        // Shorter names come first, so that shard-2 is before shard-10.
        foreach (var file in shards.OrderBy(file => file.Length).ThenBy(file => file, StringComparer.Ordinal))
        {
            merge.Add(file);
        }

        var table = merge.NewTable(stated);
        try
        {
            check(table);
            merge.Fill(table, isGuess: stated is null && table.Identity is null);
            merge.Write(table, output);
            return table;
        }
        catch
        {
            table.Dispose();
            throw;
        }
    }

    private static void Take(SweepTable table, SweepLine line, int point, SweepRow row)
    {
        // A result beats a limit or an error. Between two of those, the choice only has to be the same in any order.
        var earlier = table[point];
        var order = earlier is null ? 1 : string.CompareOrdinal(table.Cells.Line(row), table.Cells.Line(earlier));
        if (earlier is { IsSettled: true } && row.IsSettled && order != 0)
        {
            throw SweepFaults.Conflicting(line.File, line.Number, table.Grid.Describe(point));
        }

        if (earlier is not { IsSettled: true } && (row.IsSettled || order > 0))
        {
            table.Set(point, row);
        }
    }

    private string PathOf(string file) => OutputFile.FollowLinks(host.Resolve(file));

    private void Add(string file)
    {
        if (File.Exists(host.Resolve(file)) && File.Exists(SweepRecord.NameFor(PathOf(file))))
        {
            using var record = SweepRecord.Open(PathOf(file), file, toWrite: false);
            if (record.ReadHeading() is { } heading)
            {
                recorded.Add((file, heading));
                return;
            }
        }

        using var text = new StringReader(host.Read(file, long.MaxValue).Text);
        var lines = SweepReader.Lines(text, file).ToList();
        if (lines is not [var header, .. var rows] || SweepCells.Recognise(header.Cells) is not var (cells, names))
        {
            var results = $"{string.Join(',', ImpactCells.Instance.ResultColumns)}, or status and the paths of a risk";
            throw SweepFaults.BadHeader(
                file, $"the swept names and then {results}{(lines.Count == 0 ? ", but the file is empty" : "")}");
        }

        if (rows is [.., { IsEnded: false } last] && !cells.EndsWhole(last.Cells))
        {
            throw SweepFaults.CutShort(file, last.Number);
        }

        // Parsing refuses a damaged row, before the grid is guessed from the rows.
        foreach (var row in rows)
        {
            _ = row.Parse(cells, names.Count);
        }

        bare.Add((file, cells, names, rows));
    }

    private SweepTable NewTable(SweepGrid? stated)
    {
        var identity = recorded.Count == 0 ? null : recorded[0].Heading.Identity;
        if (identity is not null && stated is not null)
        {
            identity = identity with { Grid = stated };
        }

        var grid = identity?.Grid ?? stated;
        var source = stated is not null && recorded.Count == 0 ? "--over" : $"'{FirstFile}'";
        foreach (var (index, (file, heading)) in recorded.Index())
        {
            if (heading.Identity.Difference(identity!) is { } difference)
            {
                throw SweepFaults.Mixed(file, index == 0 ? "--over" : source, difference);
            }
        }

        var names = grid?.Names ?? bare[0].Names;
        if (bare.Find(shard => !shard.Names.SequenceEqual(names)) is { File: not null } odd)
        {
            throw SweepFaults.Mixed(odd.File, source, $"other names ({string.Join(", ", odd.Names)})");
        }

        var cells = identity is null ? bare[0].Cells : SweepCells.For(identity);
        var other = bare.Find(shard => !shard.Cells.ResultColumns.SequenceEqual(cells.ResultColumns));
        if (other.File is not null)
        {
            var difference = other.Cells.By == cells.By ? "other columns" : $"--by {other.Cells.By}";
            throw SweepFaults.Mixed(other.File, $"'{FirstFile}'", difference);
        }

        return new SweepTable(grid ?? Guess(names), identity, cells);
    }

    private SweepGrid Guess(IReadOnlyList<string> names)
    {
        static bool HasCapitals(SweepLine line) => line.Cells.Any(cell => cell is "TRUE" or "FALSE");
        if (bare.SelectMany(shard => shard.Lines).FirstOrDefault(HasCapitals) is { } shouted)
        {
            throw shouted.Refusal("a boolean is in capitals, which Dent does not write");
        }

        if (!bare.Exists(shard => shard.Lines.Count > 0))
        {
            throw SweepFaults.NoRows();
        }

        var areNumbered = bare.Index()
            .All(shard => shard.Item.File.Contains($"{shard.Index + 1}", StringComparison.Ordinal));
        var sweptValues = bare.Select(shard => shard.Lines.ConvertAll(line => line.Cells[..names.Count]));
        return new GridGuess(names, [.. sweptValues]).Best(areNumbered);
    }

    private void Fill(SweepTable table, bool isGuess)
    {
        var grid = table.Grid;
        foreach (var (file, _) in recorded)
        {
            using var record = SweepRecord.Open(PathOf(file), file, toWrite: false);
            foreach (var (line, point, row, isKnown) in SweepFile.Read(PathOf(file), file, record, table))
            {
                if (!isKnown && row.IsSettled)
                {
                    throw SweepFile.Unknown(line);
                }

                Take(table, line, point, row);
            }
        }

        foreach (var line in bare.SelectMany(shard => shard.Lines))
        {
            Take(table, line, line.PointIn(grid), line.Parse(table.Cells, grid.Axes.Count));
        }

        var guess = isGuess ? grid : null;
        var missing = Enumerable.Range(0, grid.Count).Where(point => !table.Has(point));
        if (missing.Any())
        {
            throw SweepFaults.MissingPoints(grid, missing, Remedy(missing, guess));
        }

        IReadOnlyList<Diagnostic> warnings =
            bare.Count == 0 ? [] : [SweepFaults.Unchecked(bare[0].File, bare.Count - 1, guess)];
        host.Report(warnings);
    }

    private string Remedy(IEnumerable<int> missing, SweepGrid? guess)
    {
        var shardCounts = recorded.Select(shard => shard.Heading.Shard.Count).Distinct().ToList();
        if (shardCounts is [> 1 and var count])
        {
            var unfinished = missing.Select(point => Shard.Of(point, count)).Distinct().OrderBy(shard => shard.Number);
            return $"Run or finish --shard {string.Join(", ", unfinished)}, and merge again.";
        }

        var onGuess = guess is null
            ? ""
            : $" The rows suggest the grid {guess}; if it was another, give --over as the shards had it.";
        return $"Run or finish the shards that have them, and merge again.{onGuess}";
    }

    // With a record of its own, the merged file can be resumed, to retry the points that hit a limit.
    private void Write(SweepTable table, OutputFile output)
    {
        using var record = output.RegularPath is { } path ? SweepRecord.Open(path, output.Name, toWrite: true) : null;

        // Reading it refuses a file of that name that is not a record.
        _ = record?.ReadHeading();
        output.Write(table.WriteTo);
        var heading = bare.Count == 0 ? new SweepHeading(table.Identity!, Shard.Whole) : null;
        record?.Restart(heading);
        if (heading is not null && record is not null)
        {
            foreach (var (point, row) in table.Rows.Index())
            {
                record.Add(point, row, table.Cells);
            }
        }
    }
}
