using Dent.Control;
using Dent.Metric.Games;
using Dent.Numerics;

namespace Dent.Metric.Solving;

/// <summary>Steps a game's values from slot to slot, recomputing only the nodes whose children changed.</summary>
internal sealed class SlotSolver(Game game, Rounding rounding, Budget budget)
{
    private readonly Valuation valuation = new(game, rounding, budget);
    private readonly PriorityQueue<int, int> dueThisSlot = new();
    private readonly bool[] queued = new bool[game.Untimed.Count];
    private List<int> dueNextSlot = [];

    /// <summary>The slot that the values belong to. All are 0 in slot 0.</summary>
    public int Slot { get; private set; }

    /// <summary>Whether no value can ever change again.</summary>
    public bool IsStill => Slot > 0 && dueNextSlot.Count == 0;

    /// <summary>
    /// How many times a node has changed so far: a measure of effort that does not depend on the machine.
    /// </summary>
    public long Changes { get; private set; }

    /// <summary>Gives up exactness from here on, to keep numbers short.</summary>
    public void RoundDownFromNow() => valuation.Rounding = Rounding.Down;

    /// <summary>The values in a slot no earlier than <see cref="Slot"/>. A later call overwrites them.</summary>
    public Rational[] ValuesAt(int slot)
    {
        while (Slot < slot && !IsStill)
        {
            Step();
        }

        return valuation.Values;
    }

    private void Step()
    {
        budget.Report("Computing the curve", Slot, "slots");
        for (var node = Game.One + 1; Slot == 0 && node < game.Count; node++)
        {
            Schedule(node);
        }

        // Timed nodes must all read the old values before anything is written.
        var timed = dueNextSlot;
        dueNextSlot = [];
        timed.ForEach(node => queued[game.Untimed.Of(node)] = false);
        Action<int> changed = ScheduleParents;
        valuation.Set(timed, valuation.Evaluate(timed), changed);
        valuation.Set([Game.One], [1], changed);

        List<int> layer = [];
        while (dueThisSlot.TryPeek(out _, out var level))
        {
            layer.Clear();
            while (dueThisSlot.TryPeek(out _, out var next) && next == level)
            {
                layer.Add(dueThisSlot.Dequeue());
            }

            // Still marked as queued, a cycle does not schedule itself again.
            valuation.Update(game.Untimed, layer, changed);
            layer.ForEach(component => queued[component] = false);
        }

        Slot++;
    }

    private void ScheduleParents(int node)
    {
        Changes++;
        foreach (var parent in game.Parents[node])
        {
            Schedule(parent);
        }
    }

    private void Schedule(int node)
    {
        var component = game.Untimed.Of(node);
        if (queued[component])
        {
            return;
        }

        queued[component] = true;
        if (game.Nodes[node].IsTimed)
        {
            dueNextSlot.Add(node);
        }
        else
        {
            dueThisSlot.Enqueue(component, game.UntimedLevels[component]);
        }
    }
}
