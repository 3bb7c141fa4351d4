using Dent.Analysis.Sweeps;
using nietras.SeparatedValues;

namespace Dent.Cli.Sweeps;

/// <summary>Writes a sweep's CSV, and leaves flushing and closing to the owner of the text.</summary>
internal sealed class SweepWriter(TextWriter writer, SweepTable table) : IDisposable
{
    private readonly SepWriter csv = Sep.New(',').Writer(options => options with { Escape = true, WriteHeader = false }).To(writer, leaveOpen: true);

    public void WriteHeader() => Write(table.Cells.Header(table.Grid.Names));

    public void Write(SweepRow row) => Write(table.Cells.Of(row));

    public void Dispose() => csv.Dispose();

    private void Write(string[] cells)
    {
        using var row = csv.NewRow();
        for (var column = 0; column < cells.Length; column++)
        {
            row[column].Set(cells[column]);
        }
    }
}
