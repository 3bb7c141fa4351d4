using Dent.Control;
using Dent.Numerics;
using Dent.Semantics.Exploration;
using Dent.Semantics.Reduction;
using Dent.Systems;

namespace Dent.Semantics;

/// <summary>
/// A network's state space, built only as far as it is asked for and in the cheapest way: whole while it is small, and
/// then part by part if the network allows that.
/// </summary>
internal sealed class GrowingSpace(Network network, Reductions reductions, int? horizon) : ISystemSource
{
    // Up to this many states, exploring the whole is quicker than setting up its parts.
    private const int SmallSpace = 4_000;

    // Each quiet slot becomes a point of the curve, even if a limit then stops the analysis, so they are capped.
    private const int MostQuietSlots = 10_000;

    private readonly Budget budget = network.Tables.Budget;
    private IReadOnlyList<Cluster>? clustersToTry =
        reductions != Reductions.None && network.Tables.Budget.MaxStates > SmallSpace ? Clusters.Of(network) : null;

    public Network Network => network;

    /// <summary>
    /// The exploration of all components together. It is left unfinished if the space is built by parts.
    /// </summary>
    public WholeExploration? Exploration { get; private set; }

    /// <summary>The space as far as it has been built.</summary>
    public StateSpace? Known { get; private set; }

    public int QuietSlots => (int)Rational.Min(MostQuietSlots, network.QuietSlots).Numerator;

    public KnownPart Explore(long states)
    {
        var space = Grow(states);
        return space.Stop is null or { Cause: StopCause.States }
            ? new KnownPart(space.System, space.WholeSlots, space.Stop)
            : throw new OutOfBudgetException(space.Stop);
    }

    /// <summary>The whole space, or as much of it as the budget allows.</summary>
    /// <exception cref="Text.InvalidInputException">The model has a fault.</exception>
    public StateSpace Finish()
    {
        // Where parts are yet to be tried, the first call gives only the first slots.
        var space = Grow(long.MaxValue);
        return space is { IsComplete: false, Stop: null } ? Grow(long.MaxValue) : space;
    }

    private StateSpace Grow(long states)
    {
        if (Known is { IsComplete: true } or { Stop: not null })
        {
            return Known;
        }

        Exploration ??= new WholeExploration(network, reductions, horizon, budget.MaxStates);
        if (clustersToTry is not { } clusters)
        {
            Known = Exploration.UpTo(states);
            return Known;
        }

        // The first slots of the whole are offered first, unless its ticks are too many even for that.
        if (Known is null)
        {
            Known = Exploration.UpTo(Math.Min(states, SmallSpace));
            if (Known.Stop is not { Cause: StopCause.States })
            {
                return Known;
            }
        }

        // Parts are tried once. If they fail, the whole goes on as if there were none.
        clustersToTry = null;
        try
        {
            var byParts = Composer.TryBuild(network, clusters, horizon);
            Known = byParts ?? Grow(states);
        }
        catch (OutOfBudgetException exhausted)
        {
            Known = Known with { Stop = exhausted.Stop };
        }

        return Known;
    }
}
