using Dent.Analysis.Simulating;
using Dent.Cli.Hosting;

namespace Dent.Cli.Views;

/// <summary>
/// Prints a run's table as the run goes. A short run is one block of rows, whose columns fit them all. A long one goes
/// on in small blocks, and repeats the header whenever a column is new or has to be wider.
/// </summary>
internal sealed class RunPrinter(Host host, int plannedSlots, ProgressLine? progress)
{
    public const int ShortRun = 1000;

    private const int LaterBlock = 100;

    // The slots of a large model are slow to make and large to keep, so a long run does not wait for so many of them.
    private const int MostEntriesInBlock = 50_000;

    private readonly RunColumns columns = new(host.OutputPalette);
    private readonly List<SimulatedSlot> waiting = [];
    private int waitingEntries;
    private int printed;
    private int[] widths = [];

    public void Add(SimulatedSlot slot)
    {
        var isFull = waiting.Count == (printed == 0 ? ShortRun : LaterBlock) || waitingEntries > MostEntriesInBlock;
        if (isFull && plannedSlots > ShortRun)
        {
            Print(lastNumber: plannedSlots);
        }

        waiting.Add(slot);
        waitingEntries += slot.World.Count + slot.Events.Count + slot.Observations.Count;
    }

    /// <summary>Prints the rows that are still waiting.</summary>
    public void Finish()
    {
        if (waiting.Count > 0)
        {
            Print(lastNumber: printed == 0 ? waiting.Count : plannedSlots);
        }
    }

    /// <param name="lastNumber">The largest number of a slot to leave room for.</param>
    private void Print(int lastNumber)
    {
        var rows = columns.Rows(waiting, firstNumber: printed + 1);
        var header = columns.Header();
        var needed = TextLayout.WidthsOf([.. header, .. rows, [$"{lastNumber}"]]);

        // Columns are only ever added, so the same number of them are the same ones.
        var fitting = needed.Length == widths.Length ? [.. needed.Zip(widths, Math.Max)] : needed;
        List<string[]> lines = fitting.SequenceEqual(widths) ? rows : [[], .. header, .. rows];
        widths = fitting;
        printed += waiting.Count;
        waiting.Clear();
        waitingEntries = 0;
        ProgressLine.Above(progress, () =>
        {
            TextLayout.WriteRows(host.Output, lines, widths, rightAligned: 0);
            host.Output.Flush();
        });
    }
}
