using Dent.Binding;
using Dent.Numerics;
using Dent.Semantics.Physical;
using Dent.Systems;

namespace Dent.Semantics.Rules;

/// <summary>Gives the value of each hazard, detector and measure in a state of a closed network.</summary>
/// <remarks>
/// A state that breaks an invariant may have values that no field can hold, and nothing will change them again. So it
/// is judged once, as it arises, and keeps only the number of that <em>verdict</em>, in the field of its outputs. A
/// verdict lists the watches' values in this slot, and then those in all later ones, which have no outputs.
/// </remarks>
internal sealed class Judge
{
    private readonly ModelTables tables;
    private readonly World world;
    private readonly Formula[] formulas;
    private readonly Interner<Rational>[] values;
    private readonly SequenceTable verdicts = new();

    public Judge(IReadOnlyList<WatchMember> watches, World world, int outputsField, ModelTables tables)
    {
        this.tables = tables;
        this.world = world;
        Watches = watches;
        Outputs = new OutputLog(watches, outputsField, tables);
        values = [.. watches.Select(_ => new Interner<Rational>())];
        formulas =
        [
            .. watches.Select((member, i) =>
                new Formula(member.Watch.Value, member.Variables, values[i].Intern, world.FieldOf, tables, Outputs)),
        ];
        Sources = [.. formulas.SelectMany(formula => formula.Sources)];
    }

    public IReadOnlyList<WatchMember> Watches { get; }

    public OutputLog Outputs { get; }

    /// <summary>The quantities that the watches name.</summary>
    public HashSet<int> Sources { get; }

    /// <summary>The values that a watch has had so far.</summary>
    public IReadOnlyList<Rational> ValuesOf(int watch) => values[watch].Values;

    /// <summary>The position among <see cref="ValuesOf"/> of the watch's value as the state ends its slot.</summary>
    /// <exception cref="EvaluationException">The watch has a fault.</exception>
    public int ValueIn(ReadOnlySpan<int> state, int watch) =>
        Layout.IsDead(state) ? verdicts[state[Outputs.Field]][watch] : formulas[watch].In(state)[0].Index;

    /// <summary>The verdict on a state that breaks an invariant, given the values that it could not store.</summary>
    /// <exception cref="EvaluationException">A watch has a fault.</exception>
    public int VerdictOn(int[] state, Dictionary<int, Rational>? strays)
    {
        int[] later = [.. state];
        later[Outputs.Field] = OutputLog.Nothing;
        var verdict = new int[2 * formulas.Length];
        for (var watch = 0; watch < formulas.Length; watch++)
        {
            verdict[watch] = ValueIn(state, strays, watch);
            verdict[formulas.Length + watch] = ValueIn(later, strays, watch);
        }

        return Number(verdict);
    }

    /// <summary>Turns a deadlocked state into that of the next slot.</summary>
    public void Age(Span<int> state)
    {
        var later = verdicts[state[Outputs.Field]][formulas.Length..];
        state[Outputs.Field] = Number([.. later, .. later]);
    }

    private int ValueIn(int[] state, Dictionary<int, Rational>? strays, int watch)
    {
        if (strays is null)
        {
            return formulas[watch].In(state)[0].Index;
        }

        tables.Gate.BeforeWrite();
        var quantities = new Quantities(tables.Ports, port => world.ValueOf(port, state, strays), Outputs.In(state));
        var member = Watches[watch];
        return values[watch].Intern(Evaluator.Evaluate(member.Watch.Value, member.Variables, quantities));
    }

    private int Number(ReadOnlySpan<int> verdict)
    {
        if (verdicts.Find(verdict) is >= 0 and var known)
        {
            return known;
        }

        tables.Gate.BeforeWrite();
        return verdicts.Intern(verdict);
    }
}
