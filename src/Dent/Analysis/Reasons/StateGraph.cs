using Dent.Semantics.Exploration;
using Dent.Semantics.Rules;

namespace Dent.Analysis.Reasons;

/// <summary>A state that can follow another, with whatever chance.</summary>
internal readonly record struct Edge(int Target, bool IsTick);

/// <summary>A state in the first slot that can have it, and the state before it there, which a start has not.</summary>
internal readonly record struct Arrival(int State, int Slot, int? From, bool IsByTick);

/// <summary>Which states of a network can follow which, as far as that is known.</summary>
internal abstract class StateGraph(Stepper stepper, StateTable states)
{
    private readonly int[] fields = new int[stepper.Layout.Width];

    private enum Mark : byte
    {
        Unseen,
        NextSlot,
        Due,
    }

    public Stepper Stepper => stepper;

    public StateTable States => states;

    /// <summary>
    /// Whether some state's edges were asked for in vain, so that a search may have missed something.
    /// </summary>
    public bool IsCutShort { get; private set; }

    public bool IsDead(int state)
    {
        states.Read(state, fields);
        return Layout.IsDead(fields);
    }

    /// <summary>Null if they are not known. A deadlocked state has none.</summary>
    public Edge[]? EdgesOf(int state)
    {
        stepper.Layout.Network.Tables.Budget.Check();
        var edges = IsDead(state) ? [] : EdgesOfLive(state);
        IsCutShort |= edges is null;
        return edges;
    }

    /// <summary>Each state that the start leads to within the horizon, slot by slot, until it is cut short.</summary>
    public IEnumerable<Arrival> Arrivals(int start, int? horizon)
    {
        Dictionary<int, Mark> marks = new() { [start] = Mark.Due };
        List<Arrival> thisSlot = [new(start, 1, null, IsByTick: false)];
        for (var slot = 1; thisSlot.Count > 0 && !(slot > horizon); slot++)
        {
            List<Arrival> nextSlot = [];
            for (var i = 0; i < thisSlot.Count; i++)
            {
                var state = thisSlot[i].State;
                yield return thisSlot[i];
                if (EdgesOf(state) is not { } edges)
                {
                    yield break;
                }

                foreach (var (target, isTick) in edges)
                {
                    var mark = isTick ? Mark.NextSlot : Mark.Due;
                    if (marks.GetValueOrDefault(target) < mark)
                    {
                        marks[target] = mark;
                        (isTick ? nextSlot : thisSlot).Add(new(target, isTick ? slot + 1 : slot, state, isTick));
                    }
                }
            }

            thisSlot = nextSlot.FindAll(arrival => marks[arrival.State] != Mark.Due);
            thisSlot.ForEach(arrival => marks[arrival.State] = Mark.Due);
        }
    }

    protected abstract Edge[]? EdgesOfLive(int state);
}
