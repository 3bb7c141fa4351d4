using Dent.Binding;
using Dent.Control;
using Dent.Numerics;
using Dent.Semantics.Reduction;
using Dent.Semantics.Rules;
using Dent.Text;

namespace Dent.Semantics.Exploration;

/// <summary>
/// Once a model is known to have a fault, searches breadth first for a shortest run to one. Keeping this apart spares the
/// explorer from remembering how it reached each state, and lets the run show the steps that reductions skip.
/// </summary>
internal sealed class FaultFinder
{
    private const int MostStates = 2_000_000;
    private const int NoParent = -1;

    private readonly Stepper stepper;
    private readonly Narrator narrator;
    private readonly StateTable states;
    private readonly StepBuffer steps;
    private readonly List<int> parents = [];
    private readonly List<int> untimedStarts = [0];
    private readonly List<int> untimedTargets = [];

    private FaultFinder(Network network)
    {
        stepper = new Stepper(network, Reductions.ForgetInputs);
        narrator = new Narrator(stepper);
        states = new StateTable(stepper.Layout.Width);
        steps = stepper.NewBuffer();
    }

    /// <summary>The nearest fault with its run, or <paramref name="known"/> as it is if the search is too large.</summary>
    public static InvalidInputException Explain(Network network, Diagnostic known)
    {
        try
        {
            return new(new FaultFinder(network).Search() ?? known);
        }
        catch (OutOfBudgetException)
        {
            return new(known);
        }
    }

    private static Diagnostic WithRun(Diagnostic fault, List<string> run) => new(fault.Severity, fault.Code, fault.Message, fault.Location, fault.Help, run);

    private Diagnostic? Search()
    {
        foreach (var state in stepper.Layout.Network.Starts.Select(stepper.Layout.Initial))
        {
            Reach(state, NoParent);
        }

        for (var id = 0; id < states.Count && id < MostStates; id++)
        {
            stepper.Layout.Network.Tables.Budget.Report("Looking for a shortest run to the error", id, "states");
            try
            {
                Expand(id);
            }
            catch (EvaluationException fault)
            {
                return WithRun(fault.Diagnostic, Tell(PathTo(id), "the next step has the error"));
            }

            for (var step = 0; step < steps.Count; step++)
            {
                for (var (outcome, end) = steps.Outcomes(step); outcome < end; outcome++)
                {
                    var target = Reach(steps.State(outcome), id);
                    untimedTargets.AddRange(steps[step].Kind == StepKind.Tick ? [] : [target]);
                }
            }

            untimedStarts.Add(untimedTargets.Count);
            if ((int.IsPow2(id + 1) || id + 1 == states.Count) && FindUntimedCycle() is { } cycle)
            {
                return cycle;
            }
        }

        return null;
    }

    private Diagnostic? FindUntimedCycle()
    {
        var graph = new Digraph([.. untimedStarts, .. Enumerable.Repeat(untimedTargets.Count, states.Count + 1 - untimedStarts.Count)], [.. untimedTargets]);
        var components = new StrongComponents(graph);
        var entry = Enumerable.Range(0, states.Count).FirstOrDefault(state => components.IsCyclic(components.Of(state)), NoParent);
        if (entry == NoParent)
        {
            return null;
        }

        Dictionary<int, int> cameFrom = [];
        for (Queue<int> queue = new([entry]); !cameFrom.ContainsKey(entry); queue.Dequeue())
        {
            foreach (var target in graph[queue.Peek()].ToArray().Where(target => cameFrom.TryAdd(target, queue.Peek())))
            {
                queue.Enqueue(target);
            }
        }

        List<int> loop = [entry];
        for (var state = cameFrom[entry]; state != entry; state = cameFrom[state])
        {
            loop.Add(state);
        }

        loop.Reverse();
        var lead = PathTo(entry);
        var run = Tell([.. lead, .. loop], loop.Count == 1 ? "the last step can repeat for ever" : $"the last {loop.Count} steps can repeat for ever", lead.Count);
        return WithRun(Faults.TimeStops(steps[StepBetween(entry, loop[0], untimed: true).Step].Actor.Offer.Leaf.Site.Node.Location).Diagnostic, run);
    }

    private void Expand(int id)
    {
        steps.Clear();
        var state = states.Read(id);
        stepper.AddSteps(state, steps);
        if (stepper.Layout.Judge is { } judge && steps[0].Kind == StepKind.Tick)
        {
            for (var watch = 0; watch < judge.Watches.Count; watch++)
            {
                judge.ValueIn(state, watch);
            }
        }
    }

    private int Reach(ReadOnlySpan<int> state, int parent)
    {
        if (states.Find(state) is >= 0 and var known)
        {
            return known;
        }

        parents.Add(parent);
        return states.Add(state);
    }

    private List<int> PathTo(int id)
    {
        List<int> path = [];
        for (; id != NoParent; id = parents[id])
        {
            path.Add(id);
        }

        path.Reverse();
        return path;
    }

    private List<string> Tell(List<int> path, string ending, int untimedFrom = int.MaxValue)
    {
        List<string> run = [];
        var slot = 1;
        for (var i = 1; i < path.Count; i++)
        {
            var (step, outcome) = StepBetween(path[i - 1], path[i], untimed: i >= untimedFrom);
            run.Add($"slot {slot}: {narrator.Tell(states.Read(path[i - 1]), steps[step], steps.Value(outcome), steps.State(outcome).ToArray())}");
            slot += steps[step].Kind == StepKind.Tick ? 1 : 0;
        }

        run.Add($"slot {slot}: {ending}");
        return run;
    }

    private (int Step, int Outcome) StepBetween(int from, int to, bool untimed)
    {
        Expand(from);
        return Enumerable.Range(0, steps.Count).Where(step => !untimed || steps[step].Kind != StepKind.Tick)
            .SelectMany(step => steps.Outcomes(step) is var (first, end) ? Enumerable.Range(first, end - first).Select(outcome => (step, outcome)) : [])
            .First(candidate => states.Find(steps.State(candidate.outcome)) == to);
    }
}
