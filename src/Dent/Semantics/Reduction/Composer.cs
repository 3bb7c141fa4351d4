using System.Diagnostics;
using Dent.Binding;
using Dent.Control;
using Dent.Numerics;
using Dent.Semantics.Exploration;
using Dent.Semantics.Processes;
using Dent.Semantics.Rules;
using Dent.Systems;

namespace Dent.Semantics.Reduction;

/// <summary>
/// Builds a network's transition system one cluster at a time, and minimises after each. The whole space, which is
/// exponential in the number of clusters, is never built: only products of a quotient with one more cluster.
/// </summary>
/// <remarks>
/// The quotient's equivalence survives parallel composition and hiding. It survives maximal progress too, provided that
/// there is no cycle of taus: then every class has a state without inert taus, and a class ticks only if that state
/// does. Under forced delivery a command of the attack waits for all taus, as a tick does, so the same argument covers
/// it. Urgent states are kept apart from the others, and have no taus. A cluster alone may do things that its
/// neighbours would never allow, so a fault or a blow-up here proves nothing, and the caller explores the whole
/// instead.
/// </remarks>
internal sealed class Composer
{
    private const int MostStatesInCluster = 1_000_000;

    private readonly Network network;
    private readonly Budget budget;
    private readonly ILookup<(int Port, Direction Direction), int> users;
    private readonly Layout whole;
    private int statesLeft;
    private Involvement involvement;

    private Composer(Network network)
    {
        this.network = network;
        budget = network.Tables.Budget;
        users = network.Compositions[0].Users();
        whole = new Layout(network);
        statesLeft = budget.MaxStates;
    }

    /// <summary>Null if this way does not work for the network.</summary>
    /// <exception cref="OutOfBudgetException">Time or memory ran out.</exception>
    public static StateSpace? TryBuild(Network network, IReadOnlyList<Cluster> clusters, int? horizon)
    {
        var started = Stopwatch.GetTimestamp();
        var composer = new Composer(network);
        Subsystem? result;
        try
        {
            result = composer.Compose(clusters, horizon);
        }
        catch (Exception stop)
            when (stop is EvaluationException or OutOfBudgetException { Stop.Cause: StopCause.States })
        {
            result = null;
        }

        if (result is not null && StateSpace.StateOnUntimedCycle(result.System) is not null)
        {
            result = null;
        }

        var stage = result is null ? "compose, given up" : "compose";
        var statesUsed = composer.budget.MaxStates - composer.statesLeft;
        composer.budget.Journal.Record(stage, started, ("parts", clusters.Count), ("states", statesUsed));
        return result is null
            ? null
            : new StateSpace(result.System, result.Meanings, result.Locate) { Involvement = composer.involvement };
    }

    private Subsystem? Compose(IReadOnlyList<Cluster> clusters, int? horizon)
    {
        List<(Subsystem Subsystem, HashSet<int> Channels)> waiting = [];
        foreach (var cluster in clusters)
        {
            if (Minimise(Explore(cluster, horizon)) is not { } subsystem)
            {
                return null;
            }

            var actions = subsystem.Meanings.Where(label => label.Kind is StepKind.Send or StepKind.Receive);
            waiting.Add((subsystem, [.. actions.Select(label => label.Port)]));
        }

        // Start from the subsystem with the most channels. Prefer its neighbours, so that the channels between them can
        // be closed, and among those the smallest, so that large ones such as the attacked one come last.
        var current = waiting.MaxBy(entry => entry.Channels.Count);
        waiting.Remove(current);
        while (waiting.Count > 0)
        {
            var next = waiting.MinBy(
                entry => (!entry.Channels.Overlaps(current.Channels), entry.Subsystem.System.StateCount));
            waiting.Remove(next);
            HashSet<int> stillUsed = [.. waiting.SelectMany(entry => entry.Channels)];
            bool IsClosed(int port) => network.Compositions[0].Hidden.Hides(port) && !stillUsed.Contains(port);
            var isWhole = waiting.Count == 0;
            var subsystem = Minimise(
                Product.Of(current.Subsystem, next.Subsystem, IsClosed, isWhole, statesLeft, budget));
            if (subsystem is null)
            {
                return null;
            }

            current = (subsystem, [.. current.Channels.Union(next.Channels)]);
        }

        return current.Subsystem;
    }

    /// <summary>Null if the subsystem was too large to build, or has a cycle of taus.</summary>
    private Subsystem? Minimise(Subsystem? subsystem)
    {
        if (subsystem is null)
        {
            statesLeft = 0;
            return null;
        }

        statesLeft -= subsystem.System.StateCount;
        var taus = subsystem.System.Graph(label => label == Labels.Tau);
        return new StrongComponents(taus).HasCycle ? null : subsystem.Minimised(budget);
    }

    private Subsystem Explore(Cluster cluster, int? horizon)
    {
        var stepper =
            new Stepper(network.Part(cluster.Members, cluster.Slice, users), Reductions.All) { ShowsRanks = true };
        var explorer = new Explorer(stepper);
        explorer.Run(horizon, Math.Min(statesLeft, MostStatesInCluster));
        involvement |= explorer.Involvement;

        // For each field of the cluster's states, where a state of the whole network holds it.
        int[] fields =
        [
            0,
            .. cluster.Members.Select(member => Layout.FirstComponent + member),
            .. stepper.Layout.World.Quantities.Select(whole.World.FieldOf),
        ];
        var states = explorer.States;
        int Locate(int[] state) => StateSpace.Find(stepper, states, Array.ConvertAll(fields, field => state[field]));
        return new Subsystem(explorer.Build(), stepper.Labels.Meanings, Locate);
    }
}
