using Dent.Control;
using Dent.Semantics.Exploration;
using Dent.Semantics.Reduction;
using Dent.Semantics.Rules;
using Dent.Systems;

namespace Dent.Semantics;

/// <summary>The transition system of a network, or as much of it as the budget allowed.</summary>
/// <param name="System">Has one initial for each start of the network.</param>
/// <param name="Meanings">What each label stands for.</param>
/// <param name="Locate">Gives the state that stands for a reachable state of the unreduced network, or -1.</param>
internal sealed record StateSpace(
    TransitionSystem System, IReadOnlyList<LabelMeaning> Meanings, Func<int[], int> Locate)
{
    /// <summary>What stopped the exploration, if anything did.</summary>
    public Stop? Stop { get; init; }

    /// <summary>How many of the first slots are explored whole, or null if all are that were wanted.</summary>
    public int? WholeSlots { get; init; }

    /// <summary>Whether all the slots that were wanted are explored.</summary>
    public bool IsComplete => WholeSlots is null;

    /// <summary>What the attack does in it. If it was built by parts, what it does in some part alone.</summary>
    public Involvement Involvement { get; init; }

    /// <summary>Puts a state into words, where the states are the model's own.</summary>
    public Func<int, string>? Describe { get; init; }

    /// <summary>Explores all components together.</summary>
    /// <exception cref="Text.InvalidInputException">The model has a fault.</exception>
    public static StateSpace Whole(Network network, Reductions reductions, int? horizon, int mostStates) =>
        new WholeExploration(network, reductions, horizon, mostStates).UpTo(long.MaxValue);

    public static int? StateOnUntimedCycle(TransitionSystem system)
    {
        var components = system.UntimedComponents();
        for (var component = 0; component < components.Count; component++)
        {
            if (components.IsCyclic(component))
            {
                return components[component][0];
            }
        }

        return null;
    }

    /// <summary>The number of the state that the stepper's reductions make of this one, or -1.</summary>
    public static int Find(Stepper stepper, StateTable states, int[] state)
    {
        int[] reduced = [.. state];
        stepper.Reducer.Reduce(reduced);
        return states.Find(reduced);
    }
}
