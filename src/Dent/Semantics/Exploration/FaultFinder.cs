using Dent.Binding;
using Dent.Control;
using Dent.Numerics;
using Dent.Semantics.Reduction;
using Dent.Semantics.Rules;
using Dent.Text;

namespace Dent.Semantics.Exploration;

/// <summary>
/// Once a model is known to have a fault, searches breadth first for a shortest run to one. Keeping this apart spares
/// the explorer from remembering how it reached each state, and lets the run show the steps that reductions skip.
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

    /// <summary>
    /// The nearest fault with its run, or <paramref name="known"/> as it is if the search is too large.
    /// </summary>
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

    private static Diagnostic WithRun(Diagnostic fault, List<string> run) =>
        new(fault.Severity, fault.Code, fault.Message, fault.Location, fault.Help, run);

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
                    if (steps[step].Kind != StepKind.Tick)
                    {
                        untimedTargets.Add(target);
                    }
                }
            }

            untimedStarts.Add(untimedTargets.Count);

            // Looking for a cycle costs a pass over all states, so it is done only at powers of two and at the end.
            var isTimeToLook = int.IsPow2(id + 1) || id + 1 == states.Count;
            if (isTimeToLook && FindUntimedCycle() is { } cycle)
            {
                return cycle;
            }
        }

        return null;
    }

    private Diagnostic? FindUntimedCycle()
    {
        // States that are not expanded yet have no edges.
        var emptyRows = Enumerable.Repeat(untimedTargets.Count, states.Count + 1 - untimedStarts.Count);
        var graph = new Digraph([.. untimedStarts, .. emptyRows], [.. untimedTargets]);
        var components = new StrongComponents(graph);
        var entry = Enumerable.Range(0, states.Count)
            .FirstOrDefault(state => components.IsCyclic(components.Of(state)), NoParent);
        if (entry == NoParent)
        {
            return null;
        }

        var loop = ShortestLoop(graph, entry);
        var lead = PathTo(entry);
        var ending = loop.Count == 1
            ? "the last step can repeat for ever"
            : $"the last {loop.Count} steps can repeat for ever";
        var run = Tell([.. lead, .. loop], ending, untimedFrom: lead.Count);
        var (firstStep, _) = StepBetween(entry, loop[0], untimed: true);
        var location = steps[firstStep].Actor.Offer.Leaf.Site.Node.Location;
        return WithRun(Faults.TimeStops(location).Diagnostic, run);
    }

    /// <summary>The states on a shortest way from the entry back to itself. The entry comes last.</summary>
    private static List<int> ShortestLoop(Digraph graph, int entry)
    {
        Dictionary<int, int> cameFrom = [];
        Queue<int> queue = new([entry]);
        while (!cameFrom.ContainsKey(entry))
        {
            var source = queue.Dequeue();
            foreach (var target in graph[source])
            {
                if (cameFrom.TryAdd(target, source))
                {
                    queue.Enqueue(target);
                }
            }
        }

        List<int> loop = [entry];
        for (var state = cameFrom[entry]; state != entry; state = cameFrom[state])
        {
            loop.Add(state);
        }

        loop.Reverse();
        return loop;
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
            var before = states.Read(path[i - 1]);
            var sentence = narrator.Tell(before, steps[step], steps.Value(outcome), steps.State(outcome).ToArray());
            run.Add($"slot {slot}: {sentence}");
            slot += steps[step].Kind == StepKind.Tick ? 1 : 0;
        }

        run.Add($"slot {slot}: {ending}");
        return run;
    }

    private (int Step, int Outcome) StepBetween(int from, int to, bool untimed)
    {
        Expand(from);
        for (var step = 0; step < steps.Count; step++)
        {
            if (untimed && steps[step].Kind == StepKind.Tick)
            {
                continue;
            }

            for (var (outcome, end) = steps.Outcomes(step); outcome < end; outcome++)
            {
                if (states.Find(steps.State(outcome)) == to)
                {
                    return (step, outcome);
                }
            }
        }

        throw new InvalidOperationException("No step leads from the one state to the other.");
    }
}
