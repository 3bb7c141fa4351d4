using Dent.Control;
using Dent.Metric.Games;
using Dent.Metric.Solving;
using Dent.Numerics;

namespace Dent.Metric.Screening;

/// <summary>
/// Encloses every value of the limit, one component of the game after another. On a cycle, iterating from a slot gives
/// lower bounds however early it stops, and the upper ones come from an <see cref="UpperGuess"/>.
/// </summary>
internal sealed class EnclosedLimit
{
    // A cycle that is left only rarely needs many sweeps. A small one may have more, as long as they are over this many
    // nodes.
    private const int MostSweeps = 150;
    private const int MostNodesInSweeps = 100_000;

    // Sweeping ends once no value rises by this share of the headroom. That steers the guess, and cannot make a bound
    // wrong.
    private const double SmallRise = 0.01;

    private readonly Game game;
    private readonly double headroom;
    private readonly Budget budget;
    private Enclosure[] results = [];

    /// <param name="game">A game without a cycle inside a slot.</param>
    /// <param name="zero">Its nodes whose limit is 0.</param>
    /// <param name="slots">Its enclosures in any slot.</param>
    /// <param name="headroom">How far above the lower bounds of a cycle to guess the upper ones.</param>
    /// <param name="budget">What may be spent.</param>
    public EnclosedLimit(Game game, bool[] zero, EnclosedSlots slots, double headroom, Budget budget)
    {
        this.game = game;
        this.headroom = headroom;
        this.budget = budget;
        Enclosers = slots.Enclosers;
        IsOne = OneSet.Find(game, node => zero[node], budget);
        IsSettled = new bool[game.Count];
        Table = new Enclosure[game.Count];
        for (var node = 0; node < game.Count; node++)
        {
            IsSettled[node] = zero[node] || IsOne[node];
            var aboveZero = IsOne[node] ? Enclosure.One : new(slots.Table[node].Low, 1);
            Table[node] = zero[node] ? default : aboveZero;
        }

        if (!IsSettled[game.Roots[0]])
        {
            EncloseTheRest();
        }
    }

    public Enclosure[] Table { get; }

    /// <summary>The nodes that the graph alone shows to be at 1.</summary>
    public bool[] IsOne { get; }

    /// <summary>The nodes at 0, and those of <see cref="IsOne"/>.</summary>
    public bool[] IsSettled { get; }

    /// <summary>
    /// Whether every guess was proven, so that the root's enclosure is about as narrow as the headroom.
    /// </summary>
    public bool IsNarrow { get; private set; } = true;

    public Encloser[] Enclosers { get; }

    private void EncloseTheRest()
    {
        var components = new StrongComponents(game.Children, IsSettled);
        var guess = new UpperGuess(game, Table, Enclosers, headroom, budget);
        var done = 0;
        foreach (var layer in components.Layers(node => !IsSettled[node]))
        {
            budget.Report("Enclosing the limit", done += layer.Count, "positions");
            var acyclic = layer.Where(component => !components.IsCyclic(component));
            Sweep([[.. acyclic.Select(component => components[component][0])]]);
            foreach (var cycle in layer.Where(components.IsCyclic))
            {
                var layers = SlotLayers.Of(game, components[cycle]);
                var hasStopped = RaiseLowerBounds(layers);
                IsNarrow &= guess.TryProve(layers, hasStopped);
            }
        }
    }

    /// <summary>Returns whether they stopped rising altogether.</summary>
    private bool RaiseLowerBounds(int[][] layers)
    {
        var mostSweeps = Math.Max(MostSweeps, IsNarrow ? MostNodesInSweeps / layers.Sum(layer => layer.Length) : 0);
        var rise = Sweep(layers);
        for (var sweeps = 1; sweeps < mostSweeps && rise > headroom * SmallRise; sweeps++)
        {
            rise = Sweep(layers);
        }

        return rise == 0;
    }

    /// <summary>Returns how far any lower bound rose.</summary>
    private double Sweep(int[][] layers)
    {
        var rise = 0.0;
        foreach (var layer in layers)
        {
            budget.Check();
            Scratch.Sized(ref results, layer.Length);
            budget.Workers.ForEach(layer.Length, EnclosedSlots.Grain, (worker, i) =>
                results[i] = Enclosers[worker].Enclose(layer[i], Table));
            for (var i = 0; i < layer.Length; i++)
            {
                rise = Math.Max(rise, results[i].Low - Table[layer[i]].Low);
                Table[layer[i]] = results[i];
            }
        }

        return rise;
    }
}
