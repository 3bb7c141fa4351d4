using Dent.Analysis.Sweeps;
using Dent.Text;
using nietras.SeparatedValues;

namespace Dent.Cli.Sweeps;

/// <summary>
/// A line of CSV. One that is not <paramref name="IsEnded"/> by a line break may be only the start of what was meant.
/// </summary>
internal sealed record SweepLine(string File, int Number, string[] Cells, bool IsEnded)
{
    /// <exception cref="InvalidInputException">No sweep writes this line.</exception>
    public SweepRow Parse(SweepCells kind, int names)
    {
        try
        {
            return kind.Parse(Cells, names);
        }
        catch (FormatException fault)
        {
            throw Refusal(fault.Message);
        }
    }

    /// <exception cref="InvalidInputException">The grid has no such point.</exception>
    public int PointIn(SweepGrid grid)
    {
        var point = grid.PointOf(Cells);
        if (point < 0)
        {
            var values = string.Join(", ", grid.Names.Zip(Cells, (name, value) => $"{name}={value}"));
            throw Refusal($"{values} is not a point of the grid {grid}");
        }

        return point;
    }

    public InvalidInputException Refusal(string cause) => SweepFaults.BadRow(File, Number, cause);
}

/// <summary>Reads CSV as editors save it: with any line ends, with quotes, and with blank lines.</summary>
internal static class SweepReader
{
    /// <summary>The lines, from the header on, read as they are asked for.</summary>
    public static IEnumerable<SweepLine> Lines(TextReader text, string file)
    {
        using var watched = new EndWatcher(text);
        using var csv = Guard(file, () => Open(watched));
        SweepLine? held = null;
        while (Guard(file, csv.MoveNext))
        {
            if (held is not null)
            {
                yield return held;
            }

            var cells = csv.Current[..].ToStringsArray();
            var isBlank = Array.TrueForAll(cells, string.IsNullOrWhiteSpace);
            held = isBlank ? null : new SweepLine(file, csv.Current.LineNumberFrom, cells, IsEnded: true);
        }

        if (held is not null)
        {
            yield return held with { IsEnded = watched.Last is '\n' or '\r' };
        }
    }

    private static SepReader Open(TextReader text) => Sep.New(',')
        .Reader(options => options with { HasHeader = false, Unescape = true, DisableColCountCheck = true })
        .From(text);

    private static T Guard<T>(string file, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception fault) when (fault is NotSupportedException or InvalidDataException)
        {
            throw SweepFaults.BadHeader(file, "followed by rows of CSV");
        }
    }

    private sealed class EndWatcher(TextReader text) : TextReader
    {
        public char Last { get; private set; }

        public override int Peek() => text.Peek();

        public override int Read()
        {
            var next = text.Read();
            Last = next < 0 ? Last : (char)next;
            return next;
        }
    }
}
