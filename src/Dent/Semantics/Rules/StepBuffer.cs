using System.Runtime.InteropServices;
using Dent.Numerics;

namespace Dent.Semantics.Rules;

/// <summary>Collects steps and the states they lead to. It is reused, so that a transition allocates nothing.</summary>
internal sealed class StepBuffer(int width)
{
    private readonly List<Step> steps = [];
    private readonly List<int> firstOutcome = [];
    private readonly List<(int ProbabilityId, int Value)> outcomes = [];
    private int[] states = [];

    public int Count => steps.Count;

    public int OutcomeCount => outcomes.Count;

    /// <summary>Scratch space of the rules.</summary>
    public List<Actor> Actors { get; } = [];

    /// <summary>Scratch space of the rules.</summary>
    public TickScratch? Tick { get; set; }

    /// <summary>If set, receives the reason for each outcome that is deadlocked. The state itself keeps none.</summary>
    public Dictionary<int, string>? Breaches { get; set; }

    /// <summary>What the attack does in these steps, and in the inert ones that follow in the same slot.</summary>
    public Involvement Involvement { get; set; }

    /// <summary>What it does in the inert steps that follow a tick, which belong to the next slot.</summary>
    public Involvement InvolvementAfterTick { get; set; }

    public ref readonly Step this[int step] => ref CollectionsMarshal.AsSpan(steps)[step];

    public (int First, int End) Outcomes(int step) =>
        (firstOutcome[step], step + 1 < steps.Count ? firstOutcome[step + 1] : outcomes.Count);

    public int ProbabilityId(int outcome) => outcomes[outcome].ProbabilityId;

    /// <summary>
    /// The position of the value that the outcome passes, which for a reading differs between outcomes.
    /// </summary>
    public int Value(int outcome) => outcomes[outcome].Value;

    public Span<int> State(int outcome) => states.AsSpan(outcome * width, width);

    public void Clear()
    {
        steps.Clear();
        firstOutcome.Clear();
        outcomes.Clear();
        Breaches?.Clear();
        Involvement = InvolvementAfterTick = Involvement.None;
    }

    public void Begin(in Step step)
    {
        steps.Add(step);
        firstOutcome.Add(outcomes.Count);
    }

    public void Relabel(int step, int label) => steps[step] = steps[step] with { Label = label };

    /// <summary>
    /// Adds an outcome to the last step, and returns its state, a copy of <paramref name="from"/>, to be changed.
    /// </summary>
    public Span<int> Add(ReadOnlySpan<int> from, int probabilityId, int value)
    {
        outcomes.Add((probabilityId, value));
        if (states.Length < (long)outcomes.Count * width)
        {
            Array.Resize(ref states, (int)Math.Min(Array.MaxLength, 2L * outcomes.Count * width));
        }

        from.CopyTo(State(outcomes.Count - 1));
        return State(outcomes.Count - 1);
    }

    /// <summary>
    /// Makes the last outcome the deadlocked state. <paramref name="strays"/> are the values that it could not store.
    /// </summary>
    public void Kill(Layout layout, Dictionary<int, Rational>? strays = null)
    {
        var last = outcomes.Count - 1;
        Breaches?.Add(last, layout.World.DescribeBreach(State(last).ToArray(), strays ?? []));
        layout.Kill(State(last), strays);
    }
}
