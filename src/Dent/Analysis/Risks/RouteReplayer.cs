using Dent.Analysis.Simulating;
using Dent.Numerics;
using Dent.Risk;
using Dent.Semantics;
using Dent.Semantics.Exploration;
using Dent.Semantics.Reduction;
using Dent.Semantics.Rules;
using Dent.Systems;

namespace Dent.Analysis.Risks;

/// <summary>
/// Follows a route through the reduced system with the plain rules, so that the run shows the steps that reductions
/// skip. Where several plain steps make the same move, it takes the one that needs the least from the attack.
/// </summary>
internal sealed class RouteReplayer
{
    private readonly WholeExploration exploration;
    private readonly TransitionSystem system;
    private readonly Stepper plain;
    private readonly StepBuffer steps;
    private readonly Chronicler chronicler;
    private readonly SensorLog sensors;
    private readonly List<SimulatedSlot> slots = [];
    private readonly List<int[]> slotEnds = [];
    private List<SimulatedEvent> events = [];
    private (int Slot, string? Breach)? deadlock;
    private Rational chance = 1;
    private int[] state;

    public RouteReplayer(WholeExploration exploration, TransitionSystem system)
    {
        this.exploration = exploration;
        this.system = system;
        plain = new Stepper(exploration.Stepper.Layout, Reductions.None);
        steps = plain.NewBuffer();
        steps.Breaches = [];
        chronicler = new Chronicler(plain);
        sensors = new SensorLog(plain.Layout);
        state = plain.Layout.Initial(plain.Layout.Network.Starts[0]);
        BeginSlot(breach: null);
    }

    private ModelTables Tables => plain.Layout.Network.Tables;

    public WorstRun Replay(Route route, string hazard)
    {
        Queue<int> turns = new(route.Turns);
        int NextTurn(int options) => options > 1 ? turns.Dequeue() : 0;
        while (true)
        {
            TakeInertSteps();
            var reduced = Locate(state);
            if (system.EndsSlot(reduced))
            {
                slotEnds.Add(state);
                if (slots.Count == route.Slots)
                {
                    return Finish(hazard);
                }
            }

            var moves = system.Moves(reduced);
            var target = system.Target(moves[NextTurn(moves.Length)]).ToArray();
            Imitate(target, target[NextTurn(target.Length)].State);
        }
    }

    private WorstRun Finish(string hazard)
    {
        var judge = plain.Layout.Judge!;
        var watches = judge.Watches.Select((member, watch) =>
            new WatchTrace(member, slotEnds.ConvertAll(end => judge.ValuesOf(watch)[judge.ValueIn(end, watch)])));
        var run = new Simulation(slots) { Deadlock = deadlock?.Slot, Breach = deadlock?.Breach };
        return new WorstRun(hazard, chance, run, [.. watches], sensors.Traces());
    }

    private int Locate(ReadOnlySpan<int> fields) =>
        StateSpace.Find(exploration.Stepper, exploration.States, fields.ToArray());

    private IEnumerable<int> OutcomesOf(int step)
    {
        var (first, end) = steps.Outcomes(step);
        return Enumerable.Range(first, end - first);
    }

    private Rational ChanceOf(int outcome) => Tables.Probabilities[steps.ProbabilityId(outcome)];

    /// <summary>
    /// The plain steps of the state, with those first that the attack has no hand in, and then its smallest lies.
    /// </summary>
    private IEnumerable<int> ListSteps()
    {
        Tables.Budget.Check();
        steps.Clear();
        plain.AddSteps(state, steps);
        return Enumerable.Range(0, steps.Count).OrderBy(step => steps[step].IsTampered).ThenBy(SizeOfLie);
    }

    private int SizeOfLie(int step) => steps[step].IsTampered ? ErrorOfReading(step, steps[step].Value) : 0;

    private int ErrorOfReading(int step, int value) =>
        steps[step].Kind == StepKind.Read ? Math.Abs(value - (sensors.TrueReading(steps[step].Port, state) ?? 0)) : 0;

    private void TakeInertSteps()
    {
        for (int[] after = [.. state]; exploration.Stepper.Reducer.TakeInertStep(after); after = [.. state])
        {
            // Under forced delivery the reductions may take a step before its turn. A plain run has to leave that for
            // later.
            var step = FirstStep(outcome => steps.State(outcome).SequenceEqual(after))
                ?? FirstStep(outcome => Locate(steps.State(outcome)) == Locate(after));
            if (step is not { } inert)
            {
                return;
            }

            Take(inert, steps.Outcomes(inert).First);
        }
    }

    private int? FirstStep(Func<int, bool> fitsOutcome) =>
        ListSteps().Where(step => OutcomesOf(step).All(fitsOutcome)).Cast<int?>().FirstOrDefault();

    private void Imitate(Outcome[] target, int wanted)
    {
        var step = ListSteps().First(each => Reduced(each).SequenceEqual(target));
        var fitting = OutcomesOf(step).Where(outcome => Locate(steps.State(outcome)) == wanted);
        Take(step, fitting.OrderBy(outcome => ErrorOfReading(step, steps.Value(outcome))).MaxBy(ChanceOf));
    }

    /// <summary>The step's distribution over the states of the reduced system.</summary>
    private IEnumerable<Outcome> Reduced(int step) => OutcomesOf(step)
        .GroupBy(outcome => Locate(steps.State(outcome)), ChanceOf)
        .Select(same => new Outcome(same.Key, same.Aggregate((sum, each) => sum + each)))
        .OrderBy(outcome => outcome.State);

    private void Take(int step, int outcome)
    {
        var before = state;
        state = steps.State(outcome).ToArray();
        chance *= ChanceOf(outcome);
        var breach = steps.Breaches!.GetValueOrDefault(outcome);
        if (steps[step].Kind == StepKind.Tick)
        {
            BeginSlot(breach);
            return;
        }

        foreach (var each in chronicler.EventsOf(steps[step], steps.Value(outcome)))
        {
            events.Add(each);
            if (each is { Kind: EventKind.Reading, Interference: Interference.None or Interference.Fake })
            {
                var isFake = each.Interference == Interference.Fake;
                sensors.NoteReading(steps[step].Port, steps.Value(outcome), isFake, before);
            }
        }

        NoteDeadlock(breach);
    }

    private void BeginSlot(string? breach)
    {
        events = [];
        slots.Add(new SimulatedSlot(chronicler.WorldOf(state), events, []));
        sensors.BeginSlot(state);
        NoteDeadlock(breach);
    }

    private void NoteDeadlock(string? breach) => deadlock ??= Layout.IsDead(state) ? (slots.Count, breach) : null;
}
