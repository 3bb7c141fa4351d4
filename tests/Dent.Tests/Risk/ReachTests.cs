using Dent.Control;
using Dent.Risk;
using Dent.Systems;
using static Dent.Tests.Risk.SolverCases;

namespace Dent.Tests.Risk;

/// <summary>First slots and extremes, against a list of where every run is in each slot.</summary>
public class ReachTests
{
    // Nine states, each warned or not, have all been reached by then.
    private const int AllSlots = 18;

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    [InlineData(null)]
    public void FirstSlotsAndExtremesAreThoseOfTheRuns(int? slots) => ForCases(150, each =>
    {
        var (labelled, measure) = (each.Labelled, each.Labelled.Measures[0]);
        var (alarm, hazard) = (labelled.Detectors[0], labelled.Hazards[0].Holds);
        var second = new StateLabel("second", new([.. Enumerable.Range(0, hazard.Count).Select(i => i % 4 == 3)]));
        var visits = Visits(labelled.System, slots ?? AllSlots, state => alarm.Holds[state] || second.Holds[state]);
        var unwarned = visits.FindAll(visit => !visit.IsWarned);
        int? First(List<Visit> among) => among.Find(visit => hazard[visit.State])?.Slot;

        var reach = new Reach(each.Graph, [alarm, second], slots, new Budget());
        bool Hits(int end) => hazard[each.Graph.StateOfEnd[end]];
        Assert.Equal((First(visits), First(unwarned)), (reach.FirstSlot(Hits), reach.FirstUnwarnedSlot(Hits)));
        Assert.Equal(ExtremesOf(measure, visits), reach.ExtremesOf(measure));
        Assert.Equal(ExtremesOf(measure, unwarned), reach.UnwarnedExtremesOf(measure));
    });

    [Fact]
    public void ABandHasTheExtremesOfEachSlot() => ForCases(40, each =>
    {
        var system = each.Labelled;
        var question = new RiskQuestion(Slots: 4) { WantsCurves = true, WantsBands = true };
        var band = new RiskSolver(system, question, new Budget()).SolveAll().Measures[0].Band;
        var bySlot = Visits(system.System, 4, _ => false).GroupBy(visit => visit.Slot);
        Assert.Equal(bySlot.Select(visits => ExtremesOf(system.Measures[0], visits)), band);
    });

    [Fact]
    public void AnAlarmThatAlwaysSoundsLeavesNoLaterHarmUnwarned()
    {
        var system = Retry(new(1, 2)).Labelled with { Detectors = [new("alarm", new(2, true))] };
        var harm = new RiskSolver(system, new RiskQuestion(Slots: 3), new Budget()).SolveAll().Hazards[0];
        Assert.Equal((2, null, 0), (harm.FirstSlot, harm.FirstUnwarnedSlot, harm.Unwarned!.Most.Upper));
    }

    private static Extremes ExtremesOf(StateQuantity measure, IEnumerable<Visit> visits)
    {
        var values = visits.Select(visit => measure.Values[measure.Positions[visit.State]]).Order().ToList();
        return new(values[0], values[^1]);
    }

    /// <summary>The states in which a run can end each slot, in the order of the slots.</summary>
    private static List<Visit> Visits(TransitionSystem system, int slots, Func<int, bool> warns)
    {
        IEnumerable<int> After(int state) => system.Moves(state).ToArray().SelectMany(move => Ends(move.Target));
        IEnumerable<int> Ends(int target) => system.Distributions[target].ToArray()
            .SelectMany(outcome => system.EndsSlot(outcome.State) ? [outcome.State] : After(outcome.State));

        List<Visit> visits = [.. Ends(system.Initials[0]).Select(state => new Visit(state, 1, IsWarned: false))];
        for (var i = 0; i < visits.Count && visits[i].Slot < slots; i++)
        {
            var (state, slot, isWarned) = visits[i];
            var next = After(state).Select(end => new Visit(end, slot + 1, isWarned || warns(state)));
            visits.AddRange([.. next.Except(visits)]);
        }

        return visits;
    }

    private sealed record Visit(int State, int Slot, bool IsWarned);
}
