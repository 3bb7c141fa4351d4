using Dent.Control;

namespace Dent.Systems;

/// <summary>
/// A system with two initials that becomes known slot by slot, so that its first slots can be judged early.
/// </summary>
internal interface ISystemSource
{
    /// <summary>How many of the first slots the two initials are known to spend alike.</summary>
    int QuietSlots { get; }

    /// <summary>Explores on until about this many states are known, or all that are wanted.</summary>
    /// <exception cref="OutOfBudgetException">Time or memory ran out.</exception>
    KnownPart Explore(long states);
}

/// <summary>What is known of a system.</summary>
/// <param name="System">States that were met but not explored have no moves.</param>
/// <param name="WholeSlots">
/// How many of the first slots are explored, or null if all are that the question is about.
/// </param>
/// <param name="Stop">The limit on states that keeps any more from being explored.</param>
internal sealed record KnownPart(TransitionSystem System, int? WholeSlots = null, Stop? Stop = null);

/// <summary>A system that is known whole from the start.</summary>
internal sealed class FixedSource(TransitionSystem system) : ISystemSource
{
    public int QuietSlots => 0;

    public KnownPart Explore(long states) => new(system);
}
