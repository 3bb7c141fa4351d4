using Dent.Metric.Answers;
using Dent.Systems;

namespace Dent.Metric.Narrowing;

/// <summary>
/// The states in which the game is not played in full. A slot in which n sensors are read in any order has up to 2ⁿ
/// states, and the whole game pairs each with every other, though good play on either side keeps to a few of those
/// pairs. So at first every state with several taus in a row ahead of it is deep. The set only ever shrinks.
/// </summary>
internal sealed class DeepStates
{
    private readonly WeakMoves moves;
    private readonly bool[] isDeep;
    private int leastDepth;
    private int count;

    public DeepStates(WeakMoves moves, int leastDepth)
    {
        this.moves = moves;
        this.leastDepth = leastDepth;
        var system = moves.System;
        isDeep = [.. Enumerable.Range(0, system.StateCount).Select(state => moves.Depth(state) >= leastDepth)];
        count = isDeep.AsSpan().Count(true);

        // Best play is read from enclosures, which need one pass to finish a slot.
        if (count > 0 && system.UntimedComponents().HasCycle)
        {
            Array.Clear(isDeep);
            count = 0;
        }
    }

    private DeepStates(DeepStates original)
    {
        moves = original.moves;
        isDeep = [.. original.isDeep];
        leastDepth = original.leastDepth;
        count = original.count;
    }

    public bool IsEmpty => count == 0;

    private IEnumerable<int> AllStates => Enumerable.Range(0, isDeep.Length);

    public bool Contains(int state) => isDeep[state];

    public bool AreEnteredBy(Move move)
    {
        foreach (var (state, _) in moves.System.Target(move))
        {
            if (isDeep[state])
            {
                return true;
            }
        }

        return false;
    }

    public DeepStates Copy() => new(this);

    /// <summary>Removes some states and all that their taus lead to. Returns whether any of them was deep.</summary>
    public bool Remove(IEnumerable<int> states)
    {
        var before = count;
        for (Stack<int> pending = new(states); pending.TryPop(out var next);)
        {
            if (isDeep[next])
            {
                isDeep[next] = false;
                count--;
                foreach (var successor in moves.Taus[next])
                {
                    pending.Push(successor);
                }
            }
        }

        return count < before;
    }

    public void KeepOnly(DeepStates others) => Remove(AllStates.Where(state => !others.Contains(state)));

    /// <summary>Doubles the depth from which a state is deep, as often as it takes to remove one.</summary>
    public void RemoveShallowest()
    {
        for (var before = count; count > 0 && count == before;)
        {
            leastDepth = Math.Max(1, leastDepth) * 2;
            Remove(AllStates.Where(state => moves.Depth(state) < leastDepth));
        }
    }
}
