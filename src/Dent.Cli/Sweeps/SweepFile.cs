using Dent.Analysis.Sweeps;
using Dent.Cli.Hosting;
using Dent.Text;

namespace Dent.Cli.Sweeps;

/// <summary>
/// The CSV of <c>-o</c>, which survives a kill at any moment. Rows are appended as they finish, each after its
/// checksum; every other change replaces the file whole.
/// </summary>
internal static class SweepFile
{
    /// <summary>
    /// Takes the results that the file already has into the table,
    /// and saves those that <paramref name="run"/> hands over.
    /// </summary>
    public static void Complete(
        OutputFile file, SweepHeading heading, SweepTable table, Action<Action<PointResult>> run)
    {
        var (path, name) = (file.RegularPath!, file.Name);
        using var record = SweepRecord.Open(path, name, toWrite: true);
        var stored = record.ReadHeading();
        try
        {
            if (new FileInfo(path) is { Exists: true, Length: > 0 })
            {
                CheckSameSweep(name, stored, heading);
                Resume(path, name, record, table);
            }
            else
            {
                record.Restart(heading);
            }

            file.Write(table.WriteTo);
            Append(path, record, table, run);
            file.Write(table.WriteTo);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw CommandErrors.Unwritable(name, OutputFile.Reason(fault));
        }
    }

    /// <summary>The rows of a file that has a record. A last line that a kill cut short is left out.</summary>
    /// <returns>Each row, and whether the record knows of it. A row that it knows otherwise is refused.</returns>
    public static IEnumerable<(SweepLine Line, int Point, SweepRow Row, bool IsKnown)> Read(
        string path, string name, SweepRecord record, SweepTable table)
    {
        var (grid, cells) = (table.Grid, table.Cells);
        using var checksums = record.ReadChecksums(grid);
        using var text = OpenText(path, name);
        var header = string.Join(',', cells.Header(grid.Names));
        foreach (var (index, line) in SweepReader.Lines(text, name).Index())
        {
            var written = string.Join(',', line.Cells);
            if (index == 0)
            {
                if (written != header && !IsCutHeader(line, written))
                {
                    throw SweepFaults.BadHeader(name, header);
                }
            }
            else if (line.IsEnded || IsWhole(line, written))
            {
                var (row, point) = (line.Parse(cells, grid.Axes.Count), line.PointIn(grid));
                var checksum = row.IsSettled ? checksums[point] : null;
                if (checksum is not null && checksum != SweepRecord.Checksum(cells.Line(row)))
                {
                    throw line.Refusal(
                        $"this is not the row that '{SweepRecord.NameFor(name)}' records for {grid.Describe(point)}");
                }

                yield return (line, point, row, checksum is not null);
            }
        }

        // A cut in the middle of a character is read as U+FFFD.
        bool IsCutHeader(SweepLine line, string written) =>
            !line.IsEnded && header.StartsWith(written.TrimEnd('\uFFFD'), StringComparison.Ordinal);

        bool IsWhole(SweepLine line, string written)
        {
            if (line.Cells.Length != grid.Axes.Count + cells.ResultColumns.Count)
            {
                return false;
            }

            var point = grid.PointOf(line.Cells);
            if (point < 0)
            {
                return false;
            }

            // A row without a result has no checksum, and loses nothing of worth with its last cell.
            return checksums[point] == SweepRecord.Checksum(written)
                || line.Cells[grid.Axes.Count..] is ["limit" or "error", .., ""];
        }
    }

    public static InvalidInputException Unknown(SweepLine line) =>
        line.Refusal($"'{SweepRecord.NameFor(line.File)}' has no record of this row");

    private static void CheckSameSweep(string name, SweepHeading? stored, SweepHeading heading)
    {
        if (stored is null)
        {
            throw SweepFaults.NotOurs(name);
        }

        if (stored.Identity.Difference(heading.Identity) is { } difference)
        {
            throw SweepFaults.OtherSweep(name, difference);
        }

        if (stored.Shard != heading.Shard)
        {
            throw SweepFaults.OtherSweep(name, $"another --shard ({stored.Shard})");
        }
    }

    private static StreamReader OpenText(string path, string name)
    {
        try
        {
            return new StreamReader(path);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw SourceReader.Unreadable(name, fault);
        }
    }

    private static void Resume(string path, string name, SweepRecord record, SweepTable table)
    {
        SweepLine? stranger = null;
        foreach (var (line, point, row, isKnown) in Read(path, name, record, table))
        {
            if (isKnown)
            {
                table.Set(point, row);
            }
            else if (row.IsSettled)
            {
                stranger ??= line;
            }
        }

        // A power cut can lose the last checksums, and those points are done again.
        // With none known, the file is someone else's.
        if (stranger is not null && !table.Rows.Any())
        {
            throw Unknown(stranger);
        }

        record.EndLine();
    }

    private static void Append(string path, SweepRecord record, SweepTable table, Action<Action<PointResult>> run)
    {
        using var stream = new FileStream(path, FileMode.Append, FileAccess.Write, FileShare.Read, bufferSize: 0);
        using var text = new StreamWriter(stream, Host.Utf8, bufferSize: 1 << 16) { NewLine = "\n" };
        using var csv = new SweepWriter(text, table);
        run(result =>
        {
            record.Add(result.Point, result.Row, table.Cells);
            var whole = stream.Position;
            try
            {
                csv.Write(result.Row);
                text.Flush();
            }
            catch (IOException)
            {
                // A full disk may have taken half of the row.
                stream.SetLength(whole);
                throw;
            }
        });
    }
}
