using Dent.Analysis.Simulating;
using Dent.Binding;
using Dent.Semantics;

namespace Dent.Cli.Views;

/// <summary>The columns of a run's table: one for each device that has had something to show so far.</summary>
/// <param name="palette">For the header.</param>
/// <param name="lastSection">Heads the slots' observations.</param>
internal sealed class RunColumns(Palette palette, string lastSection = "Observed")
{
    // A larger family shares one column, and a fuller cell counts its values in place of listing them.
    private const int MostListed = 5;
    private const int LongestEntry = 60;

    // Messages between the system's own processes would double the table's width, so only these channels have a column.
    private readonly HashSet<Port> attacked = [];
    private List<Column> columns = [];

    private enum Section
    {
        Inputs,
        State,
        Readings,
        Commands,
        Messages,
        Received,
        Outputs,
        Observed,
    }

    /// <summary>The two rows above those that <see cref="Rows"/> last gave.</summary>
    public List<string[]> Header() =>
    [
        ["", .. columns.Select((column, i) => StartsSection(i) ? Title(column.Section) : "")],
        [palette.Strong("Slot"), .. columns.Select(column => TerminalText.Clipped(column.Name, LongestEntry))],
    ];

    /// <summary>A row for each slot, after adding the columns that they need.</summary>
    public List<string[]> Rows(IReadOnlyList<SimulatedSlot> slots, int firstNumber)
    {
        var interfered = slots.SelectMany(slot => slot.Events).Where(each => each.Interference != Interference.None);
        attacked.UnionWith(interfered.Select(each => each.Port));
        var cells = slots.Select(slot => Entries(slot).ToLookup(entry => entry.Column, entry => entry.Text)).ToList();
        var needed = cells.SelectMany(row => row.Select(cell => cell.Key));
        columns = [.. columns.Union(needed).OrderBy(column => (column.Section, column.Declared, column.Member))];
        return [.. cells.Select((row, i) => Row(firstNumber + i, row))];
    }

    private static Section SectionOf(EventKind kind) => kind switch
    {
        EventKind.Reading => Section.Readings,
        EventKind.Command => Section.Commands,
        EventKind.Message => Section.Messages,
        EventKind.Input => Section.Received,
        _ => Section.Outputs,
    };

    private static Column ColumnOf(Section section, Port port) =>
        port.Device.Index?.Type is FiniteType { Count: > MostListed }
            ? new(section, port.Device.Location.Start, Port.WholeFamily, $"{port.Device.Name}[*]")
            : new(section, port.Device.Location.Start, port.Member, port.Name);

    private static string Text(SimulatedEvent each) =>
        (each.Value.Length == 0 ? "signal" : each.Value)
        + (each.Interference == Interference.None ? "" : $" ({SimulationView.Name(each.Interference)})");

    private static string Cell(List<string> entries, bool isFamily)
    {
        if (isFamily || entries.Count > MostListed)
        {
            // The attack's entries, which end in their mark, go first so that they are not the ones left out.
            var counted = entries.CountBy(entry => entry)
                .OrderByDescending(pair => pair.Key.EndsWith(')'))
                .ThenBy(pair => pair.Key, StringComparer.Ordinal);
            entries = [.. counted.Select(pair => $"{pair.Value}× {pair.Key}")];
        }

        var listed = entries.Take(MostListed).Select(entry => TerminalText.Clipped(entry, LongestEntry));
        return string.Join(", ", listed) + (entries.Count > MostListed ? ", …" : "");
    }

    private bool StartsSection(int column) => column == 0 || columns[column - 1].Section != columns[column].Section;

    private string Title(Section section) =>
        palette.Strong(section == Section.Observed ? lastSection : section.ToString());

    private string[] Row(int number, ILookup<Column, string> entries) =>
        [$"{number}", .. columns.Select(column => Cell([.. entries[column]], column.Member == Port.WholeFamily))];

    private IEnumerable<(Column Column, string Text)> Entries(SimulatedSlot slot)
    {
        foreach (var (port, value) in slot.World)
        {
            yield return (ColumnOf(port.Kind == DeviceKind.Input ? Section.Inputs : Section.State, port), value);
        }

        foreach (var each in slot.Events.Where(each => each.Kind != EventKind.Message || attacked.Contains(each.Port)))
        {
            yield return (ColumnOf(SectionOf(each.Kind), each.Port), Text(each));
        }

        foreach (var (position, (name, value)) in slot.Observations.Index())
        {
            yield return (new Column(Section.Observed, position, 0, name), value);
        }
    }

    private readonly record struct Column(Section Section, int Declared, int Member, string Name);
}
