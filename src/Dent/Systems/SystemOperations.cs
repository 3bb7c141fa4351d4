using Dent.Control;
using Dent.Numerics;

namespace Dent.Systems;

/// <summary>Makes new systems and graphs out of transition systems.</summary>
internal static class SystemOperations
{
    /// <summary>Which states lead to which, by moves whose label is accepted.</summary>
    public static Digraph Graph(this TransitionSystem system, Func<int, bool> accept)
    {
        return Digraph.Build(system.StateCount, AddSuccessors);

        void AddSuccessors(int state, List<int> successors)
        {
            foreach (var move in system.Moves(state))
            {
                if (accept(move.Label))
                {
                    foreach (var (successor, _) in system.Target(move))
                    {
                        successors.Add(successor);
                    }
                }
            }
        }
    }

    /// <summary>The strong components of the moves within a slot.</summary>
    public static StrongComponents UntimedComponents(this TransitionSystem system) =>
        new(system.Graph(label => !system.IsTimed(label)));

    /// <summary>
    /// One system that holds both, with the states and initials of <paramref name="right"/> after the others.
    /// </summary>
    public static TransitionSystem Beside(this TransitionSystem left, TransitionSystem right)
    {
        var writer = new SystemWriter();
        List<int> initials = [];
        foreach (var (system, offset) in new[] { (left, 0), (right, left.StateCount) })
        {
            int Shifted(int state) => state + offset;
            int[] labels = [.. system.LabelNames.Select(writer.Label)];
            for (var state = 0; state < system.StateCount; state++)
            {
                foreach (var move in system.Moves(state))
                {
                    writer.Add(labels[move.Label], writer.Distributions.Map(system.Target(move), Shifted));
                }

                writer.EndState(Shifted(state));
            }

            initials.AddRange(writer.MapInitials(system, Shifted));
        }

        return writer.Build(left.StateCount + right.StateCount, initials);
    }

    /// <summary>
    /// The part that the initials reach in the first <paramref name="slots"/> slots, renumbered. States first met after
    /// them are kept without moves, which leaves the distance in those slots as it was.
    /// </summary>
    public static (TransitionSystem System, IReadOnlyList<int> Originals) Reachable(
        this TransitionSystem system, int? slots, Budget budget)
    {
        var writer = new SystemWriter(system);
        var states = new Interner<int>();
        Func<int, int> renumber = states.Intern;
        var initials = writer.MapInitials(system, renumber);
        HashSet<int> expanded = [];
        Queue<int> thisSlot = new(states.Values), nextSlot = [];
        for (var slot = 0; slot != slots && thisSlot.Count > 0; slot++)
        {
            while (thisSlot.TryDequeue(out var state))
            {
                if (!expanded.Add(state))
                {
                    continue;
                }

                budget.Check();
                foreach (var move in system.Moves(state))
                {
                    writer.Add(move.Label, writer.Distributions.Map(system.Target(move), renumber));
                    foreach (var (successor, _) in system.Target(move))
                    {
                        (system.IsTimed(move.Label) ? nextSlot : thisSlot).Enqueue(successor);
                    }
                }

                writer.EndState(renumber(state));
            }

            (thisSlot, nextSlot) = (nextSlot, thisSlot);
        }

        return (writer.Build(states.Count, initials), states.Values);
    }
}
