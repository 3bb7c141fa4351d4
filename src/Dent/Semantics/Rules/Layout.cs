using Dent.Binding;
using Dent.Control;
using Dent.Numerics;
using Dent.Semantics.Physical;
using Dent.Semantics.Processes;

namespace Dent.Semantics.Rules;

/// <summary>What a state may still do in its slot.</summary>
internal enum Phase
{
    /// <summary>All that its processes offer.</summary>
    Open,

    /// <summary>The seized actuators have just been set, and are not set again before another step.</summary>
    Set,

    /// <summary>
    /// Only let time pass. So a state of a closed network either ends its slot for certain, or does not.
    /// </summary>
    Ending,
}

/// <summary>
/// How a state is written as integers: one more than its composition, then each component's term, then the world's
/// fields. Where they are needed, its <see cref="Phase"/> and its outputs follow. A state that breaks an invariant is
/// all zeros, but for the verdict of the <see cref="Rules.Judge"/>.
/// </summary>
internal sealed class Layout
{
    public const int FirstComponent = 1;

    private readonly int? phaseField;
    private readonly bool breaksWithinSlots;
    private readonly bool[] isAttack;

    public Layout(Network network)
    {
        Network = network;
        ComponentCount = network.Compositions.Max(composition => composition.Components.Count);
        isAttack = new bool[ComponentCount];
        for (var component = 0; component < network.Compositions[0].Components.Count; component++)
        {
            isAttack[component] = network.Compositions[0].Components[component].IsAttack;
        }

        MostBranches = network.Tables.Budget.MaxStates;
        SeizesActuators = network.SeizesActuators;

        // A closed network needs fields for the phase and the outputs. Seized actuators need only the phase.
        var laterFields = network.Closure is not null ? 2 : SeizesActuators ? 1 : 0;
        var slice = network.Slice ?? Slice.Whole(network.Tables);
        World = new World(slice, FirstComponent + ComponentCount, network.Tables, laterFields);
        Width = World.FirstField + World.Quantities.Length;
        if (laterFields > 0)
        {
            phaseField = Width++;
        }

        if (network.Closure is { } closure)
        {
            Judge = new Judge(closure.Watches, World, Width++, network.Tables);
            var actuators = World.Quantities.Where(port => network.Tables.Ports[port].Kind == DeviceKind.Actuator);
            breaksWithinSlots = actuators.Any(World.IsConstrained);
        }
    }

    public Network Network { get; }

    public World World { get; }

    public int ComponentCount { get; }

    public int Width { get; }

    public bool SeizesActuators { get; }

    /// <summary>The limit of <see cref="CheckBranching"/>, which a search with a small allowance lowers.</summary>
    public int MostBranches { get; set; }

    /// <summary>Null unless the network is closed.</summary>
    public Judge? Judge { get; }

    /// <summary>The quantities that matter until the slot ends, whatever the processes do.</summary>
    public IEnumerable<int> Watched => World.Watched.Concat(Judge?.Sources ?? []);

    public static bool IsDead(ReadOnlySpan<int> state) => state[0] == 0;

    public static int CompositionIndex(ReadOnlySpan<int> state) => state[0] - 1;

    public static void SetTerm(Span<int> state, int component, Term term) =>
        state[FirstComponent + component] = term.Id;

    public bool IsAttack(int component) => isAttack[component];

    public Composition CompositionOf(ReadOnlySpan<int> state) => Network.Compositions[CompositionIndex(state)];

    public Term TermOf(ReadOnlySpan<int> state, int component) =>
        Network.Tables.Terms[state[FirstComponent + component]];

    public Phase PhaseOf(ReadOnlySpan<int> state) => phaseField is { } field ? (Phase)state[field] : Phase.Open;

    public void SetPhase(Span<int> state, Phase phase)
    {
        if (phaseField is { } field)
        {
            state[field] = (int)phase;
        }
    }

    /// <summary>
    /// Whether it matters when in a slot the actuator is written: that may break an invariant, or be judged in a state
    /// that another command has deadlocked.
    /// </summary>
    public bool BearsOnDeadlock(int actuator) =>
        World.IsConstrained(actuator) || (breaksWithinSlots && Judge!.Sources.Contains(actuator));

    /// <summary>Makes the state deadlocked. <paramref name="strays"/> are the values that it could not store.</summary>
    public void Kill(Span<int> state, Dictionary<int, Rational>? strays)
    {
        var verdict = Judge?.VerdictOn(state.ToArray(), strays);
        state.Clear();
        if (Judge is not null)
        {
            state[Judge.Outputs.Field] = verdict.GetValueOrDefault();
        }
    }

    /// <summary>
    /// Refuses to list more successors of one state than there may be states, or than an array holds.
    /// </summary>
    public void CheckBranching(double count, string owner, string what)
    {
        var most = MostBranches;
        if (count > most || count * Width > Array.MaxLength / 4)
        {
            var size = count < long.MaxValue ? ((Rational)(long)count).ToString() : "astronomically many";
            throw new OutOfBudgetException(
                StopCause.States, $"{owner} has {size} {what}, too many for the limit of {most} states");
        }
    }

    public int[] Initial(Start start)
    {
        var state = new int[Width];
        if (Network.StartsDead)
        {
            var followed = Judge is null ? [] : World.Quantities;
            Kill(state, followed.ToDictionary(port => port, port => InitialValues.Of(Network.Tables.Ports[port])));
            return state;
        }

        state[0] = start.Composition + 1;
        foreach (var (i, component) in Network.Compositions[start.Composition].Components.Index())
        {
            state[FirstComponent + i] = component.IsAttack && !start.IsAttacked ? Term.Nil : component.Term.Id;
        }

        World.WriteInitial(state);
        return state;
    }
}
