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

    /// <summary>A draw has no type to number its values, so they are numbered as they occur.</summary>
    public Interner<Rational> DrawnValues { get; } = new();

    public Unfolder Unfolder { get; }

    public ProcessRules Processes { get; }

    /// <summary>How many values the formulas have stored since <see cref="KeepOnly"/>.</summary>
    public long StoredDraws { get; set; }

    /// <summary>Forgets all but the ports and these terms. No stepper that was made before may be used again.</summary>
    public void KeepOnly(IEnumerable<Term> terms, bool keepsSeniority)
    {
        Terms.KeepOnly(terms, keepsSeniority);
        Processes.Forget();
        DrawnValues.Clear();
        Probabilities.Clear();
        Probabilities.Intern(Rational.One);
        StoredDraws = 0;
    }

    /// <summary>The value of a quantity or a draw that a state holds as this number.</summary>
    public Rational ValueAt(int port, int position) =>
        Ports[port].Kind == DeviceKind.Draw ? DrawnValues[position] : Ports[port].ValueAt(position);
}
