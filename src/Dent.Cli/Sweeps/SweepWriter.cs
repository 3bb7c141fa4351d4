using Dent.Analysis.Sweeps;
using Dent.Cli.Reports;

namespace Dent.Cli.Sweeps;

/// <summary>Writes a sweep's CSV, and leaves flushing and closing to the owner of the text.</summary>
internal sealed class SweepWriter(TextWriter writer, SweepTable table) : IDisposable
{
    private readonly CsvWriter csv = new(writer);

    public void WriteHeader() => csv.Write(table.Cells.Header(table.Grid.Names));

    public void Write(SweepRow row) => csv.Write(table.Cells.Of(row));

    public void Dispose() => csv.Dispose();
}
