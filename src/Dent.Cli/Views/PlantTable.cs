using Dent.Analysis.Explaining;
using Dent.Analysis.Simulating;
using Dent.Binding;

namespace Dent.Cli.Views;

/// <summary>
/// A plant's run with a row for each slot. Where the two systems differ, a cell has both values.
/// The text is not yet escaped.
/// </summary>
internal sealed class PlantTable
{
    public const string Legend =
        "Where a cell has two values, the honest one comes first. "
            + "Quantities are as the slot begins, and observations as it ends.";

    private const int MostQuantities = 6;
    private const int MostObservations = 3;
    private const int MostEntries = 3;
    private const int SlotsAtEachEnd = 10;
    private const string Nothing = "-";

    private readonly Witness run;
    private readonly List<(string Name, Func<RunSlot, string> Cell)> columns = [];

    public PlantTable(Witness run)
    {
        this.run = run;

        // Quantities that differ between the systems say most. Of the others, the plant's state and inputs show the
        // circumstances if they change, so only the actuators are left out.
        var telling = RunTrack.OfWorld(run)
            .Where(track => track.Differs || (track.Varies && track.Port.Kind != DeviceKind.Actuator))
            .ToList();
        var chosen = telling.OrderByDescending(track => track.Differs).Take(MostQuantities).ToHashSet();
        columns.AddRange(telling.Where(chosen.Contains).Select(ColumnOf));
        AddIfUsed("Attack", slot => MeddlingIn(slot.Attacked));
        AddIfUsed("Visible", slot => Both(VisibleIn(slot.Honest), VisibleIn(slot.Attacked)));

        var observed = DifferingObservations(run);
        foreach (var name in observed.Take(MostObservations))
        {
            string ValueIn(SlotSide side) => side.Observed.FirstOrDefault(each => each.Name == name).Value ?? "";
            columns.Add((name, slot => Both(ValueIn(slot.Honest), ValueIn(slot.Attacked))));
        }

        LeftOut = telling.Count - chosen.Count + Math.Max(0, observed.Count - MostObservations);
    }

    public string[] Header => ["Slot", .. columns.Select(column => column.Name)];

    /// <summary>How many quantities and observations had something to show, but no room.</summary>
    public int LeftOut { get; }

    /// <summary>A row of slots that are folded has only them and a remark.</summary>
    public IEnumerable<(string[] Cells, bool IsFolded)> Rows => RunOutline.Of(run, SlotsAtEachEnd).Select(RowOf);

    /// <summary>For each system that the run leaves deadlocked, why.</summary>
    public IEnumerable<string> Breaches
    {
        get
        {
            var last = run.Slots[^1];
            if (last.Honest.Breach is { } honest)
            {
                yield return $"In the honest system, {honest}.";
            }

            if (last.Attacked.Breach is { } attacked)
            {
                yield return $"In the attacked system, {attacked}.";
            }
        }
    }

    private static List<string> DifferingObservations(Witness run) => run.Slots
        .Where(slot => slot.Honest.Observed.Count > 0 && slot.Attacked.Observed.Count > 0)
        .SelectMany(slot => slot.Honest.Observed.Except(slot.Attacked.Observed))
        .Select(each => each.Name)
        .Distinct()
        .ToList();

    private static string Both(string honest, string attacked) =>
        honest == attacked ? honest : $"{OrNothing(honest)} | {OrNothing(attacked)}";

    private static string OrNothing(string value) => value.Length == 0 ? Nothing : value;

    private static (string, Func<RunSlot, string>) ColumnOf(RunTrack track)
    {
        string Text(int? position) => position is { } known ? track.Port.Format(known) : "";
        return (track.Port.Name, slot => Both(Text(track.Honest[slot.Slot - 1]), Text(track.Attacked[slot.Slot - 1])));
    }

    private static string VisibleIn(SlotSide side) =>
        List(side.Events.Select(step => step.Label).Where(label => label != Systems.Labels.TauName));

    private static string MeddlingIn(SlotSide side) =>
        List(side.Events.SelectMany(step => step.Facts).Where(IsMeddling).Select(Meddling));

    private static bool IsMeddling(SimulatedEvent fact) =>
        fact.Interference is not (Interference.None or Interference.Spied or Interference.Relayed);

    private static string Meddling(SimulatedEvent fact) =>
        $"{SimulationView.Name(fact.Interference)} {fact.Port.Name}{(fact.Value.Length == 0 ? "" : $"={fact.Value}")}";

    private static string List(IEnumerable<string> entries)
    {
        var first = entries.Take(MostEntries + 1).ToList();
        return string.Join(", ", first.Take(MostEntries)) + (first.Count > MostEntries ? ", …" : "");
    }

    private (string[] Cells, bool IsFolded) RowOf(Passage passage)
    {
        if (passage.Shown is not { } slot)
        {
            return ([passage.Slots, passage.Remark], IsFolded: true);
        }

        return ([passage.Slots, .. columns.Select(column => column.Cell(slot))], IsFolded: false);
    }

    private void AddIfUsed(string name, Func<RunSlot, string> cell)
    {
        if (run.Slots.Any(slot => cell(slot).Length > 0))
        {
            columns.Add((name, cell));
        }
    }
}
