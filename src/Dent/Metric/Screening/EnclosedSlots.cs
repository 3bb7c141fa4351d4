using System.Diagnostics;
using Dent.Control;
using Dent.Metric.Games;
using Dent.Numerics;

namespace Dent.Metric.Screening;

/// <summary>
/// Steps enclosures of all of a game's values from slot to slot, computing only the nodes whose children changed. It
/// uses all threads, with the same result on any number. There must be no cycle inside a slot.
/// </summary>
internal sealed class EnclosedSlots
{
    /// <summary>How many nodes are worth handing to another thread.</summary>
    public const int Grain = 256;

    private const double Noise = 1e-13;
    private const double DenseShare = 0.75;
    private const int MostSlotsToComeClose = 2_000;

    private readonly Game game;
    private readonly Budget budget;
    private readonly SlotLayers layers;
    private readonly ZeroKeeper zeroKeeper;
    private readonly List<Enclosure> roots = [default];
    private readonly List<int> taken = [];
    private EnclosureHistory? history;
    private Enclosure[] results = [];
    private long edgesChanged;

    public EnclosedSlots(Game game, bool keepsHistory, Budget budget)
    {
        Debug.Assert(!game.HasCycleWithinSlot, "One pass must finish a slot.");
        this.game = game;
        this.budget = budget;
        layers = new SlotLayers(game);
        zeroKeeper = new ZeroKeeper(game, budget);
        history = keepsHistory ? new EnclosureHistory(game.Count) : null;
        Earliness = new double[game.Count];
        Enclosers = Encloser.ForEachWorker(game, budget);
        Table = new Enclosure[game.Count];
    }

    /// <summary>One for each worker of <see cref="Workers.ForEach"/>. The first serves the calling thread.</summary>
    public Encloser[] Enclosers { get; }

    /// <summary>The latest slot. All values are 0 in slot 0.</summary>
    public int Slot => roots.Count - 1;

    /// <summary>The enclosures in the latest slot. Each step overwrites them.</summary>
    public Enclosure[] Table { get; }

    /// <summary>
    /// For each node, its rises so far, each divided by its slot. It is 1 if all is lost in slot 1. It only guides.
    /// </summary>
    public double[] Earliness { get; }

    /// <summary>How many values the last step raised by more than rounding might.</summary>
    public int Rises { get; private set; }

    /// <summary>Whether the last step computed every node, and not only those that were due.</summary>
    public bool IsComputingAll { get; private set; }

    public bool KeepsHistory => history is not null;

    /// <summary>The enclosure of the first root in any slot.</summary>
    public Enclosure RootIn(int slot)
    {
        while (Slot < slot)
        {
            Step();
        }

        return roots[slot];
    }

    /// <summary>The enclosure of a node in a slot up to the latest. It needs the history.</summary>
    public Enclosure At(int node, int slot)
    {
        Debug.Assert(slot <= Slot, "That slot has not been computed.");
        return history!.At(node, slot);
    }

    /// <summary>
    /// The first slot in which the root is proven to be at least this, if one is found soon. It ends the history.
    /// </summary>
    public int? FirstSlotAtLeast(Rational threshold)
    {
        history = null;
        var last = Slot + MostSlotsToComeClose;
        for (var slot = 1; slot <= Slot || (slot <= last && (Slot == 0 || Rises > 0)); slot++)
        {
            if (Rational.FromDouble(RootIn(slot).Low) >= threshold)
            {
                return slot;
            }
        }

        return null;
    }

    private void Step()
    {
        budget.Report("Computing the curve", Slot, "slots");

        // While most nodes change, finding out which are due costs more than computing them all.
        var wasComputingAll = IsComputingAll;
        IsComputingAll = edgesChanged > game.EdgeCount * DenseShare;
        if (wasComputingAll && !IsComputingAll)
        {
            layers.Members(layer: 0).ForEach(layers.MakeDue);
        }

        (Rises, edgesChanged) = (0, 0);
        Compute(layer: 0);
        Set(Game.One, Enclosure.One);
        for (var layer = 1; layer < layers.Count; layer++)
        {
            Compute(layer);
        }

        roots.Add(Table[game.Roots[0]]);
        history?.EndSlot(Slot, Table);
    }

    private void Compute(int layer)
    {
        layers.Take(layer, taken);
        var due = IsComputingAll ? layers.Members(layer) : taken;
        if (due.Count == 0)
        {
            return;
        }

        budget.Check();
        Scratch.Sized(ref results, due.Count);
        budget.Workers.ForEach(due.Count, Grain, (worker, i) => results[i] = Enclose(due[i], worker));
        for (var i = 0; i < due.Count; i++)
        {
            Set(due[i], results[i]);
        }
    }

    private Enclosure Enclose(int node, int worker) =>
        game.Nodes[node].Kind is NodeKind.Transport or NodeKind.Answer && Table[node].High == 0
            ? zeroKeeper.Enclose(node, Table, Enclosers[worker], worker)
            : Enclosers[worker].Enclose(node, Table);

    private void Set(int node, Enclosure bounds)
    {
        var before = Table[node];
        if (bounds == before)
        {
            return;
        }

        Debug.Assert(bounds.High >= before.Low && bounds.High > 0, "No value falls from one slot to the next.");
        Table[node] = bounds;
        Rises += bounds.Low > before.Low + Noise ? 1 : 0;
        Earliness[node] += (bounds.Low - before.Low) / (Slot + 1);
        history?.NoteChange(node);
        edgesChanged += game.Children[node].Length;
        foreach (var parent in IsComputingAll ? [] : game.Parents[node])
        {
            layers.MakeDue(parent);
        }
    }
}
