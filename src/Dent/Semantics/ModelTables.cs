using Dent.Binding;
using Dent.Control;
using Dent.Numerics;
using Dent.Semantics.Processes;
using Dent.Systems;

namespace Dent.Semantics;

/// <summary>The tables that all parts of one analysis of a model share, so that their numbers mean the same.</summary>
internal sealed class ModelTables
{
    public ModelTables(BoundModel model, Budget budget)
    {
        Model = model;
        Budget = budget;
        Probabilities.Intern(Rational.One);
        Terms = new TermTable(Ports, budget);
        Unfolder = new Unfolder(Terms, Ports, budget);
        Processes = new ProcessRules(Terms, Unfolder, Ports, Gate);
    }

    public BoundModel Model { get; }

    public Budget Budget { get; }

    public Ports Ports { get; } = new();

    /// <summary>Numbered as in a <see cref="DistributionTable"/>.</summary>
    public Interner<Rational> Probabilities { get; } = new();

    public CacheGate Gate { get; } = new();

    public TermTable Terms { get; }

    public Unfolder Unfolder { get; }

    public ProcessRules Processes { get; }
}
