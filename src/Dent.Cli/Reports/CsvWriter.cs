using nietras.SeparatedValues;

namespace Dent.Cli.Reports;

/// <summary>Writes rows of CSV, and leaves flushing and closing to the owner of the text.</summary>
internal sealed class CsvWriter(TextWriter writer) : IDisposable
{
    private readonly SepWriter csv = Sep.New(',')
        .Writer(options => options with { Escape = true, WriteHeader = false })
        .To(writer, leaveOpen: true);

    public void Write(string[] cells)
    {
        using var row = csv.NewRow();
        for (var column = 0; column < cells.Length; column++)
        {
            row[column].Set(cells[column]);
        }
    }

    public void Dispose() => csv.Dispose();
}
