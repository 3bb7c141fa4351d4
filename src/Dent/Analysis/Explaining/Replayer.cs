using System.Diagnostics;
using Dent.Binding;
using Dent.Binding.Library;
using Dent.Metric.Duels;
using Dent.Numerics;
using Dent.Semantics;
using Dent.Semantics.Physical;
using Dent.Semantics.Rules;
using Dent.Systems;

namespace Dent.Analysis.Explaining;

/// <summary>
/// Follows a run of classes through the model's own states, and writes down what happens. A state that lacks its class's
/// next move has an inert tau, and taking those always leads to one that has the move.
/// </summary>
internal sealed class Replayer
{
    private const int MostTrueReadings = 4;

    private readonly Abstraction abstraction;
    private readonly Stepper stepper;
    private readonly ModelTables tables;
    private readonly Narrator narrator;
    private readonly StepBuffer steps;
    private readonly List<SlotSide> slots = [];
    private List<RunEvent> events = [];
    private int[] slotStart;
    private string? breach;

    public Replayer(Abstraction abstraction, Start start)
    {
        this.abstraction = abstraction;
        stepper = abstraction.Stepper;
        tables = stepper.Layout.Network.Tables;
        narrator = new Narrator(stepper);
        steps = stepper.NewBuffer();
        steps.Breaches = [];
        slotStart = State = stepper.Layout.Initial(start);
    }

    public int[] State { get; private set; }

    public int Slot => slots.Count + 1;

    public int Class => abstraction.ClassOf(State, Slot);

    /// <summary>The slots so far, with the present one as far as it has come.</summary>
    public IReadOnlyList<SlotSide> Slots => [.. slots, Close(null)];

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
        meaning.Parts!.Where(part => !part.Order.IsObservation).Select(part => part.Index).ToArray().CopyTo(inputs, 0);
        for (var more = timeMayPass; more; more = stepper.Layout.Network.HideEnvironment && Odometer.Advance(inputs, stepper.Time.InputSizes))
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
        steps.Clear();
        stepper.AddUntimed(State, steps);
        return TryTake(Labels.TauName, [new(Class, 1)], Class);
    }

    /// <summary>Takes a step of the buffer that has this label and this target among the classes, to its likeliest outcome in one class.</summary>
    private bool TryTake(string label, Outcome[] target, int wanted)
    {
        tables.Budget.Check();

        // Messages are passed on before anything else is read, as people expect.
        foreach (var step in Enumerable.Range(0, steps.Count).Where(step => LabelOf(steps[step]).Name == label).OrderBy(step => !IsMessage(steps[step])))
        {
            var (first, end) = steps.Outcomes(step);
            var slot = steps[step].Kind == StepKind.Tick ? Slot + 1 : Slot;
            var byClass = Enumerable.Range(first, end - first).ToLookup(outcome => abstraction.ClassOf(steps.State(outcome).ToArray(), slot));
            if (byClass.Count == target.Length && target.All(part => byClass[part.State].Aggregate(Rational.Zero, (sum, outcome) => sum + Chance(outcome)) == part.Probability))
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
            var isFakeReading = tables.Ports[step.Port].Kind == DeviceKind.Sensor && (step.Kind == StepKind.Handshake || step.IsTampered);
            var note = isFakeReading ? TrueReading(step.Port) : Chance(outcome).IsOne ? "" : $" (chance {Chance(outcome).ToLiteral()})";
            Actor[] actors = step.Kind == StepKind.Handshake ? [step.Actor, step.Partner] : [step.Actor];
            var place = actors.Select(actor => (Text.Location?)actor.Offer.Leaf.Site.Node.Location).FirstOrDefault(place => !AttackLibrary.Holds(place!.Value));
            events.Add(new(narrator.Tell(step, steps.Value(outcome), composition: 0) + note, LabelOf(step).Name, place, step.IsTampered || actors.Any(actor => components[actor.Component].IsAttack)));
        }

        (State, breach) = (after, steps.Breaches?.GetValueOrDefault(outcome));
    }

    private string TrueReading(int sensor)
    {
        Draw[] draws;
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
            : string.Join(" or ", draws.Index().OrderByDescending(draw => tables.Probabilities[draw.Item.ProbabilityId])
                .Select(draw => $"{Value(draw.Index)} with chance {tables.Probabilities[draw.Item.ProbabilityId].ToLiteral()}"));
        return $" (true reading: {readings})";
    }

    private SlotSide Close(LabelMeaning? tick) => new(
        [.. narrator.Values(slotStart, DeviceKind.Input)],
        [.. narrator.Values(slotStart, DeviceKind.State), .. narrator.Values(slotStart, DeviceKind.Actuator)],
        events,
        [.. (tick?.Parts ?? []).Where(part => part.Order.IsObservation).Select(part => (part.Name, part.Value))],
        tick?.Name,
        breach);

    private bool IsMessage(Step step) => step.Kind == StepKind.Handshake && tables.Ports[step.Port].Kind == DeviceKind.Channel;

    private LabelMeaning LabelOf(Step step) => stepper.Labels.Meanings[step.Label];

    private Rational Chance(int outcome) => tables.Probabilities[steps.ProbabilityId(outcome)];
}
