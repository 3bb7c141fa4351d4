using Dent.Semantics.Exploration;
using Dent.Systems;

namespace Dent.Analysis.Reasons;

/// <summary>The states that an analysis has built already.</summary>
internal sealed class ExploredGraph(WholeExploration exploration, TransitionSystem system)
    : StateGraph(exploration.Stepper, exploration.States)
{
    private readonly List<Edge> edges = [];

    /// <summary>The state of the network's first start.</summary>
    public int FirstStart => system.Distributions[system.Initials[0]].State(0);

    /// <summary>Null if a limit came before its first state.</summary>
    public static ExploredGraph? Of(WholeExploration? exploration) =>
        exploration?.Known?.System is { Initials.Count: > 0 } system ? new(exploration, system) : null;

    // A live state can always move, so one without moves has not been expanded.
    protected override Edge[]? EdgesOfLive(int state)
    {
        edges.Clear();
        foreach (var move in system.Moves(state))
        {
            foreach (var (target, _) in system.Target(move))
            {
                edges.Add(new(target, system.IsTimed(move.Label)));
            }
        }

        return edges.Count == 0 ? null : [.. edges];
    }
}
