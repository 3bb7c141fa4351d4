using Dent.Binding;
using Dent.Numerics;
using Dent.Systems;

namespace Dent.Semantics.Physical;

/// <summary>
/// One value of a <see cref="Formula"/>, with its chance. <paramref name="Index"/> is its position in the type, or -1
/// if it has none.
/// </summary>
internal readonly record struct ValueChance(Rational Value, int Index, int ProbabilityId);

/// <summary>Reads quantities through a function of their port.</summary>
internal sealed class Quantities(Ports ports, Func<int, Rational> valueOf, Func<int, Rational?, bool>? wasSent = null)
    : IQuantities
{
    public Rational ValueOf(DeviceReference device, Rational? index) => valueOf(ports.Resolve(device, index));

    public bool WasSent(DeviceReference channel, Rational? index, Rational? value) =>
        wasSent!(ports.Resolve(channel, index), value);
}

/// <summary>A physical expression that is evaluated once for each combination of the quantities it names.</summary>
internal sealed class Formula
{
    public const int MostNamedInMessage = 8;

    private readonly BoundExpression expression;
    private readonly HashSet<BoundExpression> randomParts;
    private readonly Rational[] variables;
    private readonly Func<Rational, int> indexOf;
    private readonly ModelTables tables;
    private readonly Func<int, int> fieldOf;
    private readonly int[] fields;
    private readonly OutputLog? outputs;
    private readonly SequenceTable keys = new();
    private readonly List<ValueChance[]> results = [];

    /// <param name="expression">The expression.</param>
    /// <param name="variables">The index, for a member of a family.</param>
    /// <param name="indexOf">Numbers its values.</param>
    /// <param name="fieldOf">Says where a state holds each quantity.</param>
    /// <param name="tables">The model.</param>
    /// <param name="outputs">What <c>sent</c> asks, where the expression may use it.</param>
    public Formula(
        BoundExpression expression,
        Rational[] variables,
        Func<Rational, int> indexOf,
        Func<int, int> fieldOf,
        ModelTables tables,
        OutputLog? outputs = null)
    {
        this.outputs = outputs;
        this.expression = expression;
        this.variables = variables;
        this.indexOf = indexOf;
        this.fieldOf = fieldOf;
        this.tables = tables;
        randomParts = RandomEvaluator.RandomParts(expression);
        Sources = tables.Ports.Sources(expression, variables);
        fields = Array.ConvertAll(Sources, port => fieldOf(port));
        if (outputs is not null && References.In<BoundSent>(expression, variables).Any())
        {
            fields = [.. fields, outputs.Field];
        }
    }

    public int[] Sources { get; }

    /// <summary>The values in a state, in rising order.</summary>
    public ValueChance[] In(ReadOnlySpan<int> state)
    {
        var key = fields.Length <= 32 ? stackalloc int[fields.Length] : new int[fields.Length];
        for (var i = 0; i < key.Length; i++)
        {
            key[i] = state[fields[i]];
        }

        if (keys.Find(key) is >= 0 and var known)
        {
            return results[known];
        }

        tables.Gate.BeforeWrite();
        var draws = Evaluate(state.ToArray());
        keys.Intern(key);
        results.Add(draws);
        tables.StoredDraws += draws.Length;
        return draws;
    }

    /// <summary>A fault of this expression, with the values that it names in the state.</summary>
    public EvaluationException Blame(EvaluationException fault, int[] state)
    {
        string NameAndValue(int port)
        {
            var value = tables.ValueAt(port, state[fieldOf(port)]);
            return $"{tables.Ports[port].Name} = {tables.Ports[port].Device.Type!.Format(value)}";
        }

        return Faults.In(string.Join(", ", Sources.Take(MostNamedInMessage).Select(NameAndValue)), fault);
    }

    private ValueChance[] Evaluate(int[] state)
    {
        try
        {
            var quantities = new Quantities(
                tables.Ports, port => tables.ValueAt(port, state[fieldOf(port)]), outputs?.In(state));
            var evaluator = new RandomEvaluator(randomParts, quantities, tables.Budget);
            var draws = evaluator.Evaluate(expression, variables)
                .Select(chance =>
                    new ValueChance(chance.Key, indexOf(chance.Key), tables.Probabilities.Intern(chance.Value)))
                .ToArray();
            Array.Sort(draws, (left, right) => left.Value.CompareTo(right.Value));
            return draws;
        }
        catch (EvaluationException fault)
        {
            throw Blame(fault, state);
        }
    }
}
