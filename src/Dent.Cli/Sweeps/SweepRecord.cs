using System.Globalization;
using System.Security.Cryptography;
using Dent.Analysis.Sweeps;
using Dent.Cli.Hosting;
using Dent.Text;

namespace Dent.Cli.Sweeps;

/// <summary>
/// The file beside a sweep's CSV that lets the CSV stay plain. Its first line says which sweep this is, and each later
/// line has a point and the checksum of its row.
/// The CSV is replaced now and then while this file never is, so this is the one that is locked.
/// </summary>
internal sealed class SweepRecord : IDisposable
{
    private const int ChecksumBytes = 8;

    // How Linux, macOS and Windows say that another process holds the lock.
    private static readonly int[] Locked = [11, 35, unchecked((int)0x80070020)];

    private readonly FileStream stream;
    private readonly string name;

    private SweepRecord(FileStream stream, string name)
    {
        this.stream = stream;
        this.name = name;
    }

    public static string NameFor(string csv) => csv + ".sweep";

    public static string Checksum(string line) =>
        Convert.ToHexStringLower(SHA256.HashData(Host.Utf8.GetBytes(line)), 0, ChecksumBytes);

    /// <summary>
    /// Opens and locks the record of the CSV at <paramref name="path"/>, which the user calls <paramref name="file"/>.
    /// To write, it is created if need be.
    /// </summary>
    public static SweepRecord Open(string path, string file, bool toWrite)
    {
        try
        {
            var (mode, access, share) = toWrite
                ? (FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None)
                : (FileMode.Open, FileAccess.Read, FileShare.Read);
            return new(new FileStream(NameFor(path), mode, access, share, bufferSize: 0), NameFor(file));
        }
        catch (IOException fault) when (Locked.Contains(fault.HResult))
        {
            throw SweepFaults.InUse(file);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw toWrite
                ? CommandErrors.Unwritable(NameFor(file), OutputFile.Reason(fault))
                : SourceReader.Unreadable(NameFor(file), fault);
        }
    }

    /// <summary>Which sweep this is, or null if the record is empty.</summary>
    public SweepHeading? ReadHeading() => Lines().FirstOrDefault() is { } line ? SweepHeading.Parse(line, name) : null;

    /// <summary>
    /// The checksum of each point's row. A line that a kill cut short is passed over: its row was never written.
    /// </summary>
    public SpillingMap ReadChecksums(SweepGrid grid)
    {
        var checksums = new SpillingMap(grid.Count);
        foreach (var line in Lines().Skip(1))
        {
            if (line.Split(' ') is [var number, { Length: 2 * ChecksumBytes } checksum]
                && int.TryParse(number, NumberStyles.None, CultureInfo.InvariantCulture, out var point)
                && point < grid.Count)
            {
                checksums.Set(point, checksum);
            }
        }

        return checksums;
    }

    /// <summary>Empties the record, and starts it for another sweep if there is one.</summary>
    public void Restart(SweepHeading? heading)
    {
        stream.SetLength(0);
        if (heading is not null)
        {
            Append(heading.ToJson());
            stream.Flush(flushToDisk: true);
        }
    }

    /// <summary>Ends a last line that was cut short, so that the next is not joined to it.</summary>
    public void EndLine()
    {
        stream.Seek(-1, SeekOrigin.End);
        if (stream.ReadByte() != '\n')
        {
            Append("");
        }
    }

    /// <summary>Vouches for a row, if it has a result. Call it before the row is written.</summary>
    public void Add(int point, SweepRow row, SweepCells cells)
    {
        if (row.IsSettled)
        {
            Append($"{point} {Checksum(cells.Line(row))}");
        }
    }

    /// <summary>Unlocks the record. One that says nothing is not left behind.</summary>
    public void Dispose()
    {
        var isEmpty = stream is { CanWrite: true, CanSeek: true, Length: 0 };

        // Where the system allows it, deleting comes first,
        // so that it cannot hit the record of a run that starts just then.
        if (OperatingSystem.IsWindows())
        {
            stream.Dispose();
        }

        if (isEmpty)
        {
            File.Delete(stream.Name);
        }

        stream.Dispose();
    }

    private IEnumerable<string> Lines()
    {
        stream.Position = 0;
        using var reader = new StreamReader(stream, leaveOpen: true);
        while (reader.ReadLine() is { } line)
        {
            yield return line;
        }
    }

    private void Append(string line)
    {
        stream.Seek(0, SeekOrigin.End);
        stream.Write(Host.Utf8.GetBytes(line + "\n"));
    }
}
