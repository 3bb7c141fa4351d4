using Dent.Analysis;
using Dent.Analysis.Simulating;
using Dent.Binding;
using Dent.Cli.Hosting;
using Dent.Semantics;

namespace Dent.Cli.Views;

/// <summary>A run as a table, with a row for each slot and a column for each device that has something to show.</summary>
internal static class SimulationView
{
    public const int HeaderRows = 2;

    // A larger family shares one column, and a fuller cell counts its values in place of listing them.
    private const int MostListed = 5;
    private const int LongestEntry = 60;
    private const int LongestTitle = 400;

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

    public static void Write(
        Host host, Simulation simulation, string system, string? attack, SimulationPlan plan, Delivery delivery)
    {
        var (writer, palette) = (host.Output, host.OutputPalette);
        var title = TerminalText.Clipped(attack is null ? $"{system} with no attack" : $"{system} under {attack}", LongestTitle);
        TextLayout.WriteParagraph(
            writer, $"One run of {title}{(attack is null ? "" : delivery.Suffix())}, from seed {plan.Seed}.");
        if (simulation.Slots.Count > 0)
        {
            writer.WriteLine();
            TextLayout.WriteTable(writer, Table(simulation.Slots, palette), rightAligned: 0);
        }

        if (simulation.Deadlock is { } slot)
        {
            writer.WriteLine();
            var moment = slot > simulation.Slots.Count ? "as it begins" : "by its last command";
            TextLayout.WriteParagraph(writer, $"{palette.Bad("Deadlock")} in slot {slot}, {moment}: {TerminalText.Safe(simulation.Breach ?? "the initial values break an invariant")}.");
        }
        else if (simulation.Fault is not null || simulation.StoppedBy is not null)
        {
            writer.WriteLine();
            TextLayout.WriteParagraph(writer, $"The run {(simulation.Fault is null ? "was stopped" : "meets an error")} before the end of slot {Math.Max(1, simulation.Slots.Count)}.");
        }
    }

    public static string Name(Interference interference) => interference.ToString().ToLowerInvariant();

    /// <summary>A row for each slot, below the header. <paramref name="lastSection"/> heads the slots' observations.</summary>
    public static List<string[]> Table(IReadOnlyList<SimulatedSlot> slots, Palette palette, string lastSection = "Observed")
    {
        string Title(Section section) => palette.Strong(section == Section.Observed ? lastSection : section.ToString());

        // Messages between the system's own processes would double the table's width, so only an attacked channel has a column.
        HashSet<Port> attacked = [.. slots.SelectMany(slot => slot.Events).Where(each => each.Interference != Interference.None).Select(each => each.Port)];
        var cells = slots.Select(slot => Entries(slot, attacked).ToLookup(entry => entry.Column, entry => entry.Text)).ToList();
        var columns = cells.SelectMany(row => row.Select(cell => cell.Key)).Distinct().OrderBy(column => (column.Section, column.Declared, column.Member)).ToList();
        return
        [
            ["", .. columns.Select((column, i) => i > 0 && columns[i - 1].Section == column.Section ? "" : Title(column.Section))],
            [palette.Strong("Slot"), .. columns.Select(column => TerminalText.Clipped(column.Name, LongestEntry))],
            .. cells.Select((row, i) => (string[])[$"{i + 1}", .. columns.Select(column => Cell([.. row[column]], column.Member == Port.WholeFamily))]),
        ];
    }

    private static IEnumerable<(Column Column, string Text)> Entries(SimulatedSlot slot, HashSet<Port> attacked) =>
    [
        .. slot.World.Select(entry => (ColumnOf(entry.Port.Kind == DeviceKind.Input ? Section.Inputs : Section.State, entry.Port), entry.Value)),
        .. slot.Events.Where(each => each.Kind != EventKind.Message || attacked.Contains(each.Port)).Select(each => (ColumnOf(SectionOf(each.Kind), each.Port), Text(each))),
        .. slot.Observations.Select((observation, i) => (new Column(Section.Observed, i, 0, observation.Name), observation.Value)),
    ];

    private static Section SectionOf(EventKind kind) => kind switch
    {
        EventKind.Reading => Section.Readings,
        EventKind.Command => Section.Commands,
        EventKind.Message => Section.Messages,
        EventKind.Input => Section.Received,
        _ => Section.Outputs,
    };

    private static Column ColumnOf(Section section, Port port) => port.Device.Index?.Type is FiniteType { Count: > MostListed }
        ? new(section, port.Device.Location.Start, Port.WholeFamily, $"{port.Device.Name}[*]")
        : new(section, port.Device.Location.Start, port.Member, port.Name);

    private static string Text(SimulatedEvent each) =>
        (each.Value.Length == 0 ? "signal" : each.Value) + (each.Interference == Interference.None ? "" : $" ({Name(each.Interference)})");

    private static string Cell(List<string> entries, bool isFamily)
    {
        if (isFamily || entries.Count > MostListed)
        {
            // The attack's entries, which end in their mark, go first so that they are not the ones left out.
            entries = [.. entries.CountBy(entry => entry).OrderByDescending(pair => pair.Key.EndsWith(')')).ThenBy(pair => pair.Key, StringComparer.Ordinal)
                .Select(pair => $"{pair.Value}× {pair.Key}")];
        }

        return string.Join(", ", entries.Take(MostListed).Select(entry => TerminalText.Clipped(entry, LongestEntry))) + (entries.Count > MostListed ? ", …" : "");
    }

    private readonly record struct Column(Section Section, int Declared, int Member, string Name);
}
