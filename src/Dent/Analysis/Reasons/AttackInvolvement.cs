using Dent.Semantics;
using Dent.Semantics.Rules;

namespace Dent.Analysis.Reasons;

/// <summary>Finds out whether an attack ever gets to act. It may answer too much, and never too little.</summary>
internal static class AttackInvolvement
{
    /// <param name="network">With its physics chosen.</param>
    /// <param name="spaces">What the verdict rests on: the network, or parts that hold all of the attack.</param>
    /// <param name="isExact">Whether that is the network, explored whole and in one piece.</param>
    /// <param name="horizon">The last slot that counts.</param>
    public static Involvement Of(Network network, IEnumerable<StateSpace?> spaces, bool isExact, int? horizon)
    {
        var noted = Involvement.None;
        foreach (var space in spaces)
        {
            noted |= space is { IsComplete: true } ? space.Involvement : Involvement.Acts;
        }

        // A part alone may take steps that its neighbours would never allow.
        return isExact || noted == Involvement.None
            ? noted
            : Search.Try(network, "attack's first act", () => InWhole(network, horizon)) ?? noted;
    }

    /// <summary>Null if the search is cut short.</summary>
    private static Involvement? InWhole(Network network, int? horizon)
    {
        var graph = BoundedGraph.Of(network);
        var start = graph.StateOf(network.Starts[1]);
        var found = graph.InvolvementAtStart;
        foreach (var arrival in graph.Arrivals(start, horizon))
        {
            found |= graph.InvolvementIn(arrival.State, isInLastSlot: arrival.Slot == horizon);
            if (found.HasFlag(Involvement.Acts))
            {
                return found;
            }
        }

        return graph.IsCutShort ? null : found;
    }
}
