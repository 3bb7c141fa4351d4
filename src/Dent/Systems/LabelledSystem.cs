using System.Collections;
using Dent.Numerics;

namespace Dent.Systems;

/// <summary>A condition, by the states in which it holds.</summary>
internal sealed record StateLabel(string Name, BitArray Holds);

/// <summary>A number for each state, given by its position among the values.</summary>
internal sealed record StateQuantity(string Name, IReadOnlyList<Rational> Values, int[] Positions);

/// <summary>
/// A system with one initial state, in which a state has only ticks or no tick at all. Those with ticks end a slot, and
/// only they have labels and quantities. No steps go round in a circle within a slot.
/// </summary>
internal sealed record LabelledSystem(
    TransitionSystem System,
    IReadOnlyList<StateLabel> Hazards,
    IReadOnlyList<StateLabel> Detectors,
    IReadOnlyList<StateQuantity> Measures);
