using Dent.Control;

namespace Dent.Systems;

/// <summary>
/// A copy of each state for each of the first slots, after which all stop in one state. Those slots keep their
/// distances, and the distance over all time here is the original's in the last of them. Its quotient merges the states
/// that differ only later, which on a plant that cannot come to harm in time is nearly all of them.
/// </summary>
internal sealed class Unrolling
{
    private readonly SequenceTable copies;
    private readonly int slots;

    private Unrolling(TransitionSystem system, SequenceTable copies, int slots)
    {
        System = system;
        this.copies = copies;
        this.slots = slots;
    }

    public TransitionSystem System { get; }

    /// <summary>Null if there would be more than <paramref name="mostStates"/> copies.</summary>
    public static Unrolling? TryOf(TransitionSystem system, int slots, long mostStates, Budget budget)
    {
        var writer = new SystemWriter(system);
        var copies = new SequenceTable();
        var targetSlot = 1;
        Func<int, int> copyOf = state => copies.Intern(targetSlot > slots ? [] : [state, targetSlot]);
        var initials = writer.MapInitials(system, copyOf);
        for (var copy = 0; copy < copies.Count; copy++)
        {
            budget.Check();
            if (copies.Count > mostStates)
            {
                return null;
            }

            if (copies[copy] is [var original, var slot])
            {
                foreach (var move in system.Moves(original))
                {
                    targetSlot = system.IsTimed(move.Label) ? slot + 1 : slot;
                    writer.Add(move.Label, writer.Distributions.Map(system.Target(move), copyOf));
                }

                writer.EndState(copy);
            }
        }

        return new Unrolling(writer.Build(copies.Count, initials), copies, slots);
    }

    /// <summary>The state and the slot that a copy stands for, or null for the state in which all stop.</summary>
    public (int State, int Slot)? OriginalOf(int copy) => copies[copy] is [var state, var slot] ? (state, slot) : null;

    /// <summary>The number of a state's copy for a slot in which it can be reached.</summary>
    public int CopyOf(int state, int slot) => copies.Find(slot > slots ? [] : [state, slot]);
}
