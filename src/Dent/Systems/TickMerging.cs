using System.Runtime.InteropServices;
using Dent.Control;

namespace Dent.Systems;

/// <summary>
/// Keeps one of each set of timed labels that lead every state to the same targets. Such labels make the same
/// challenges and get the same answers. Ten alike rooms have 1,024 ticks, of which only the number of occupied rooms
/// matters.
/// </summary>
internal static class TickMerging
{
    /// <summary>
    /// Merges the ticks of a <see cref="Quotient"/>, whose sorted moves make equal behaviour an equal list.
    /// </summary>
    public static TransitionSystem Merge(TransitionSystem system, Budget budget)
    {
        var uses = new List<int>?[system.LabelNames.Count];
        for (var state = 0; state < system.StateCount; state++)
        {
            budget.Check();
            foreach (var (label, target) in system.Moves(state))
            {
                if (system.IsTimed(label))
                {
                    (uses[label] ??= []).AddRange(state, target);
                }
            }
        }

        var behaviours = new SequenceTable();
        List<int> firstWith = [];
        int[] keptFor = [.. Enumerable.Range(0, uses.Length)];
        for (var label = 0; label < uses.Length; label++)
        {
            if (uses[label] is { } use)
            {
                var behaviour = behaviours.Intern(CollectionsMarshal.AsSpan(use));
                if (behaviour == firstWith.Count)
                {
                    firstWith.Add(label);
                }

                keptFor[label] = firstWith[behaviour];
            }
        }

        return system.Keep((_, move) => keptFor[move.Label] == move.Label);
    }
}
