using Dent.Control;
using Dent.Systems;

namespace Dent.Risk;

/// <summary>
/// What some run can reach and when, with and without a warning before. Chances play no part in that.
/// </summary>
internal sealed class Reach
{
    private const int Never = int.MaxValue;

    private readonly SlotGraph graph;
    private readonly Budget budget;
    private readonly bool[] warns;
    private readonly int[] firstSlots;
    private readonly int[] firstUnwarnedSlots;

    public Reach(SlotGraph graph, IReadOnlyList<StateLabel> detectors, int? slots, Budget budget)
    {
        this.graph = graph;
        this.budget = budget;
        warns = new bool[graph.EndCount];
        foreach (var detector in detectors)
        {
            for (var end = 0; end < warns.Length; end++)
            {
                warns[end] |= detector.Holds[graph.StateOfEnd[end]];
            }
        }

        HasWarnings = warns.Contains(true);
        firstSlots = FindFirstSlots(slots ?? Never, stopsAtWarning: false);
        firstUnwarnedSlots = HasWarnings ? FindFirstSlots(slots ?? Never, stopsAtWarning: true) : firstSlots;
    }

    public bool HasWarnings { get; }

    /// <summary>Whether any detector holds at the end.</summary>
    public bool Warns(int end) => warns[end];

    public int? FirstSlot(Func<int, bool> holds) => Earliest(firstSlots, holds);

    public int? FirstUnwarnedSlot(Func<int, bool> holds) => Earliest(firstUnwarnedSlots, holds);

    /// <summary>Whether the event holds in slot 1 for certain, if the chooser helps or else whatever it does.</summary>
    public bool IsCertainAtOnce(Func<int, bool> holds, bool withHelp)
    {
        var (ends, nodes) = graph.Within(1);
        HashSet<int> certain = [.. Enumerable.Range(0, ends).Where(holds)];
        for (var node = graph.EndCount; certain.Count > 0 && node < nodes; node++)
        {
            var successors = graph.Successors(node).ToArray();
            var oneSuffices = withHelp && graph.IsChoice(node);
            if (oneSuffices ? successors.Any(certain.Contains) : successors.All(certain.Contains))
            {
                certain.Add(node);
            }
        }

        return certain.Contains(graph.Root);
    }

    public Extremes ExtremesOf(StateQuantity measure) => ExtremesAt(Reached(firstSlots), measure);

    public Extremes UnwarnedExtremesOf(StateQuantity measure) => ExtremesAt(Reached(firstUnwarnedSlots), measure);

    /// <summary>For each measure, its extremes in each slot.</summary>
    public List<Extremes>[] Bands(IReadOnlyList<StateQuantity> measures, int slots)
    {
        List<Extremes>[] bands = [.. measures.Select(_ => new List<Extremes>())];
        var marks = new int[graph.Count];
        List<int> entries = [graph.Root];
        for (var slot = 1; slot <= slots && measures.Count > 0; slot++)
        {
            var ends = EndsFrom(entries, marks, mark: slot);
            foreach (var (band, measure) in bands.Zip(measures))
            {
                band.Add(ExtremesAt(ends, measure));
            }

            entries = ends.ConvertAll(end => graph.Targets[end]);
        }

        return bands;
    }

    private static int? Earliest(int[] slots, Func<int, bool> holds)
    {
        var earliest = Never;
        for (var end = 0; end < slots.Length; end++)
        {
            earliest = slots[end] < earliest && holds(end) ? slots[end] : earliest;
        }

        return earliest == Never ? null : earliest;
    }

    private static IEnumerable<int> Reached(int[] slots) =>
        Enumerable.Range(0, slots.Length).Where(end => slots[end] != Never);

    private Extremes ExtremesAt(IEnumerable<int> ends, StateQuantity measure)
    {
        HashSet<int> positions = [.. ends.Select(end => measure.Positions[graph.StateOfEnd[end]])];
        var values = positions.Select(position => measure.Values[position]);
        return new Extremes(values.Min(), values.Max());
    }

    private int[] FindFirstSlots(int slots, bool stopsAtWarning)
    {
        var found = new int[graph.EndCount];
        Array.Fill(found, Never);
        var marks = new int[graph.Count];
        List<int> entries = [graph.Root];
        for (var slot = 1; entries.Count > 0 && slot <= slots; slot++)
        {
            foreach (var end in EndsFrom(entries, marks, mark: 1))
            {
                found[end] = slot;
                if (!stopsAtWarning || !warns[end])
                {
                    entries.Add(graph.Targets[end]);
                }
            }
        }

        return found;
    }

    /// <summary>
    /// The ends that the nodes lead to within a slot, passing no node that has the mark. It empties the list.
    /// </summary>
    private List<int> EndsFrom(List<int> pending, int[] marks, int mark)
    {
        budget.Check();
        List<int> ends = [];
        while (pending.Count > 0)
        {
            var node = pending[^1];
            pending.RemoveAt(pending.Count - 1);
            if (marks[node] == mark)
            {
                continue;
            }

            marks[node] = mark;
            if (graph.IsEnd(node))
            {
                ends.Add(node);
            }
            else
            {
                pending.AddRange(graph.Successors(node));
            }
        }

        return ends;
    }
}
