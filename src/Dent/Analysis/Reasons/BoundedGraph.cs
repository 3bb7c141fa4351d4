using Dent.Binding;
using Dent.Control;
using Dent.Semantics;
using Dent.Semantics.Exploration;
using Dent.Semantics.Reduction;
using Dent.Semantics.Rules;

namespace Dent.Analysis.Reasons;

/// <summary>
/// Works out a network's states as a search asks for them, up to a small allowance. That is counted in states and steps
/// and not in time, so a search finds the same on any machine.
/// </summary>
/// <remarks>
/// A search is only there to add a remark, and may go where the analysis did not. So a fault cuts it short, and is no
/// error.
/// </remarks>
internal sealed class BoundedGraph : StateGraph
{
    private const int MostStates = 30_000;
    private const int MostOutcomes = 400_000;

    // An outcome costs about twice as much when its state has this many fields.
    private const int WideState = 16;

    private readonly Dictionary<int, Expansion> expansions = [];
    private readonly StepBuffer steps;
    private readonly int mostStates;
    private int outcomesLeft;

    private BoundedGraph(Layout layout)
        : base(new Stepper(layout, Reductions.All), new StateTable(layout.Width))
    {
        steps = Stepper.NewBuffer();
        mostStates = Math.Min(MostStates, layout.Network.Tables.Budget.MaxStates);
        outcomesLeft = MostOutcomes / (1 + (layout.Width / WideState));

        // Not even one state may use more than all: it has a tick for each choice of inputs, each with its outcomes.
        layout.MostBranches = (int)(outcomesLeft / Stepper.Time.FanOut);
    }

    /// <summary>What the attack does before the first state of a start that was asked for.</summary>
    public Involvement InvolvementAtStart { get; private set; }

    public static BoundedGraph Of(Network network) => new(new Layout(network));

    public int StateOf(Start start)
    {
        var state = Stepper.Layout.Initial(start);
        InvolvementAtStart |= Stepper.Reducer.Reduce(state);
        return Number(state);
    }

    /// <summary>What the attack does in the state's steps, if they are known, up to the last slot.</summary>
    public Involvement InvolvementIn(int state, bool isInLastSlot) =>
        EdgesOf(state) is not null && expansions.TryGetValue(state, out var known)
            ? known.InSlot | (isInLastSlot ? Involvement.None : known.AfterTick)
            : Involvement.None;

    protected override Edge[]? EdgesOfLive(int state)
    {
        if (expansions.TryGetValue(state, out var known))
        {
            return known.Edges;
        }

        if (outcomesLeft <= 0 || States.Count >= mostStates || !TryStep(state))
        {
            return null;
        }

        outcomesLeft -= steps.OutcomeCount;
        HashSet<Edge> edges = [];
        for (var step = 0; step < steps.Count; step++)
        {
            for (var (outcome, end) = steps.Outcomes(step); outcome < end; outcome++)
            {
                edges.Add(new(Number(steps.State(outcome)), steps[step].Kind == StepKind.Tick));
            }
        }

        expansions[state] = new([.. edges], steps.Involvement, steps.InvolvementAfterTick);
        return expansions[state].Edges;
    }

    private bool TryStep(int state)
    {
        try
        {
            steps.Clear();
            Stepper.AddSteps(States.Read(state), steps);
            return true;
        }
        catch (Exception stop) when (stop is EvaluationException or OutOfBudgetException)
        {
            return false;
        }
    }

    private int Number(ReadOnlySpan<int> state) => States.Find(state) is >= 0 and var known ? known : States.Add(state);

    private sealed record Expansion(Edge[] Edges, Involvement InSlot, Involvement AfterTick);
}
