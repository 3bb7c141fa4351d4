using System.Diagnostics;
using Dent.Analysis.Simulating;
using Dent.Binding;
using Dent.Binding.Library;
using Dent.Metric.Duels;
using Dent.Numerics;
using Dent.Semantics;
using Dent.Semantics.Physical;
using Dent.Semantics.Reduction;
using Dent.Semantics.Rules;
using Dent.Systems;

namespace Dent.Analysis.Explaining;

/// <summary>
/// Follows a run of classes through the model's own states, and writes down what happens. A state that lacks its
/// class's next move has an inert tau, and taking those always leads to one that has the move.
/// </summary>
internal sealed class Replayer
{
    private const int MostTrueReadings = 4;

    // Finding a state's class takes as long as the inert steps ahead of it, so beyond this many it is not done for
    // each.
    private const int LongSlot = 50;

    private readonly Abstraction abstraction;
    private readonly Stepper stepper;
    private readonly ModelTables tables;
    private readonly Narrator narrator;
    private readonly Chronicler chronicler;
    private readonly Reducer reducer;
    private readonly StepBuffer steps;
    private readonly List<SlotSide> slots = [];
    private List<RunEvent> events = [];
    private int[] slotStart;
    private string? breach;
    private LabelMeaning? lastTick;

    public Replayer(Abstraction abstraction, Start start)
    {
        this.abstraction = abstraction;
        stepper = abstraction.Stepper;
        tables = stepper.Layout.Network.Tables;
        narrator = new Narrator(stepper);
        chronicler = new Chronicler(stepper);
        reducer = new Reducer(stepper.Layout, stepper.Precedence, Reductions.All);
        steps = stepper.NewBuffer();
        steps.Breaches = [];
        State = stepper.Layout.Initial(start);
        slotStart = State;
    }

    public int[] State { get; private set; }

    public int Slot => slots.Count + 1;

    public int Class => abstraction.ClassOf(State, Slot);

    /// <summary>The slots so far, with the present one as far as it has come.</summary>
    public IReadOnlyList<SlotSide> Slots => [.. slots, Close(lastTick)];

    /// <summary>
    /// Whether the run ends with a tick. <see cref="State"/> and <see cref="Slot"/> are those before it.
    /// </summary>
    public bool HasEndedSlot => lastTick is not null;

    public void Take(Stride stride)
    {
        while (!TryTake(stride))
        {
            if (!TryTakeInert())
            {
                throw new UnreachableException("A state without inert taus has every move of its class.");
            }
        }
    }

    /// <summary>
    /// Takes the last step of the run. If that is a tick, it has the inputs of the challenge, and no outcome is chosen.
    /// </summary>
    public void TakeLast(Stride stride, LabelMeaning challenge)
    {
        var own = abstraction.Meanings[stride.Move.Label];
        if (own.Kind != StepKind.Tick)
        {
            Take(stride);
            return;
        }

        Settle();
        var inputs = (challenge.Parts ?? own.Parts!).Where(part => !part.Order.IsObservation);
        lastTick = LabelMeaning.Tick(inputs.Concat(own.Parts!.Where(part => part.Order.IsObservation)));
    }

    /// <summary>Where each tick of the present state leads, among the states that a function gives.</summary>
    public List<Outcome[]> Ticks(Func<int[], int> locate)
    {
        steps.Clear();
        stepper.Time.AddTicks(State, steps);
        Outcome[] TargetOf(int step)
        {
            var (first, end) = steps.Outcomes(step);
            Outcome Located(int outcome) => new(locate(steps.State(outcome).ToArray()), Chance(outcome));
            return [.. Enumerable.Range(first, end - first).Select(Located)];
        }

        return [.. Enumerable.Range(0, steps.Count).Select(TargetOf)];
    }

    public void Settle()
    {
        while (TryTakeInert())
        {
            // Each is written down as it is taken.
        }
    }

    private bool TryTake(Stride stride)
    {
        steps.Clear();
        var timeMayPass = stepper.AddUntimed(State, steps);
        var meaning = abstraction.Meanings[stride.Move.Label];
        var target = abstraction.Classes.Target(stride.Move).ToArray();
        if (meaning.Kind != StepKind.Tick)
        {
            return TryTake(meaning.Name, target, stride.State);
        }

        // The label fixes the inputs that it shows. Hidden ones are tried until they lead the right way.
        var inputs = new int[stepper.Time.InputSizes.Length];
        var shownInputs = meaning.Parts!.Where(part => !part.Order.IsObservation).Select(part => part.Index).ToArray();
        shownInputs.CopyTo(inputs, 0);
        bool TryNext() => stepper.Layout.Network.HideEnvironment && Odometer.Advance(inputs, stepper.Time.InputSizes);
        for (var more = timeMayPass; more; more = TryNext())
        {
            steps.Clear();
            stepper.Time.AddTick(State, inputs, steps);
            if (TryTake(meaning.Name, target, stride.State))
            {
                return true;
            }
        }

        return false;
    }

    private bool TryTakeInert()
    {
        var before = events.Count;
        while (events.Count > LongSlot && TryTakeReducible())
        {
            // Each is written down as it is taken.
        }

        if (events.Count > before)
        {
            return true;
        }

        steps.Clear();
        stepper.AddUntimed(State, steps);
        return TryTake(Labels.TauName, [new(Class, 1)], Class);
    }

    /// <summary>Takes a step that the reductions know to be inert.</summary>
    private bool TryTakeReducible()
    {
        tables.Budget.Check();
        int[] after = [.. State];
        if (!reducer.TakeInertStep(after))
        {
            return false;
        }

        steps.Clear();
        stepper.AddUntimed(State, steps);
        bool LeadsThere(int step) =>
            steps[step].Label == Labels.Tau && steps.State(steps.Outcomes(step).First).SequenceEqual(after);
        var taken = Enumerable.Range(0, steps.Count).First(LeadsThere);
        Write(steps[taken], steps.Outcomes(taken).First);
        return true;
    }

    /// <summary>
    /// Takes a step of the buffer that has this label and this target among the classes, to its likeliest outcome in
    /// one class.
    /// </summary>
    private bool TryTake(string label, Outcome[] target, int wanted)
    {
        tables.Budget.Check();

        // Messages are passed on before anything else is read, as people expect.
        var candidates = Enumerable.Range(0, steps.Count).Where(step => LabelOf(steps[step]).Name == label);
        foreach (var step in candidates.OrderBy(step => !IsMessage(steps[step])))
        {
            var (first, end) = steps.Outcomes(step);
            var slot = steps[step].Kind == StepKind.Tick ? Slot + 1 : Slot;
            var byClass = Enumerable.Range(first, end - first)
                .ToLookup(outcome => abstraction.ClassOf(steps.State(outcome).ToArray(), slot));
            Rational MassIn(int state) =>
                byClass[state].Aggregate(Rational.Zero, (sum, outcome) => sum + Chance(outcome));
            if (byClass.Count == target.Length && target.All(part => MassIn(part.State) == part.Probability))
            {
                Write(steps[step], byClass[wanted].MaxBy(Chance));
                return true;
            }
        }

        return false;
    }

    private void Write(Step step, int outcome)
    {
        var after = steps.State(outcome).ToArray();
        if (step.Kind == StepKind.Tick)
        {
            slots.Add(Close(LabelOf(step)));
            (events, slotStart) = ([], after);
        }
        else
        {
            var components = stepper.Layout.Network.Compositions[0].Components;
            var isOfSensor = tables.Ports[step.Port].Kind == DeviceKind.Sensor;
            var isFakeReading = isOfSensor && (step.Kind == StepKind.Handshake || step.IsTampered);
            var chance = Chance(outcome).IsOne ? "" : $" (chance {Chance(outcome).ToLiteral()})";
            var note = isFakeReading ? TrueReading(step.Port) : chance;
            Actor[] actors = step.Kind == StepKind.Handshake ? [step.Actor, step.Partner] : [step.Actor];
            var places = actors.Select(actor => (Text.Location?)actor.Offer.Leaf.Site.Node.Location);
            var place = places.FirstOrDefault(place => !AttackLibrary.Holds(place!.Value));
            var value = steps.Value(outcome);
            var involvesAttack = step.IsTampered || actors.Any(actor => components[actor.Component].IsAttack);
            var text = narrator.Tell(step, value, composition: 0) + note;
            var position = step.Kind == StepKind.Seizure ? -1 : value;
            List<SimulatedEvent> tabled = [.. chronicler.EventsOf(step, value)];
            events.Add(new(text, LabelOf(step).Name, place, involvesAttack, tabled, position));
        }

        (State, breach) = (after, steps.Breaches?.GetValueOrDefault(outcome));
    }

    private string TrueReading(int sensor)
    {
        ValueChance[] draws;
        try
        {
            draws = stepper.Layout.World.Read(sensor, State);
        }
        catch (EvaluationException) when (stepper.Layout.Network.IsForced)
        {
            // No process can take the true reading here, so the analysis was right not to report its fault.
            return " (a true reading would be an error)";
        }

        string Value(int draw) => tables.Ports[sensor].Format(draws[draw].Index);
        var readings = draws.Length == 1 ? Value(0)
            : draws.Length > MostTrueReadings ? $"{Value(0)} to {Value(draws.Length - 1)}"
            : string.Join(" or ", draws.Index()
                .Select(draw => (draw.Index, Chance: tables.Probabilities[draw.Item.ProbabilityId]))
                .OrderByDescending(draw => draw.Chance)
                .Select(draw => $"{Value(draw.Index)} with chance {draw.Chance.ToLiteral()}"));
        return $" (true reading: {readings})";
    }

    private SlotSide Close(LabelMeaning? tick) => new(
        Layout.IsDead(slotStart) ? [] : [.. stepper.Layout.World.Quantities.Select(AtSlotStart)],
        events,
        [.. (tick?.Parts ?? []).Where(part => part.Order.IsObservation).Select(part => (part.Name, part.Value))],
        tick?.Name,
        breach);

    private (Port, int) AtSlotStart(int port) => (tables.Ports[port], slotStart[stepper.Layout.World.FieldOf(port)]);

    private bool IsMessage(Step step) =>
        step.Kind == StepKind.Handshake && tables.Ports[step.Port].Kind == DeviceKind.Channel;

    private LabelMeaning LabelOf(Step step) => stepper.Labels.Meanings[step.Label];

    private Rational Chance(int outcome) => tables.Probabilities[steps.ProbabilityId(outcome)];
}
