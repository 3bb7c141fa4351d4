using Dent.Control;
using Dent.Systems;

namespace Dent.Formats;

/// <summary>What a run can come to, from one start.</summary>
internal sealed record ReachedPart(HashSet<int> States, HashSet<string> VisibleLabels)
{
    public static ReachedPart From(TransitionSystem system, int start, Budget budget)
    {
        HashSet<int> states = [], labels = [];
        Stack<int> waiting = [];
        Enter(start);
        while (waiting.TryPop(out var state))
        {
            budget.Check();
            foreach (var move in system.Moves(state))
            {
                labels.Add(move.Label);
                Enter(move.Target);
            }
        }

        labels.Remove(Labels.Tau);
        return new(states, [.. labels.Select(label => system.LabelNames[label])]);

        void Enter(int target)
        {
            foreach (var (state, _) in system.Distributions[target])
            {
                if (states.Add(state))
                {
                    waiting.Push(state);
                }
            }
        }
    }
}
