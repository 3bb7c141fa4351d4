using Dent.Binding;
using Dent.Numerics;
using Dent.Systems;

namespace Dent.Semantics.Physical;

/// <summary>
/// A <see cref="Slice"/> laid out in a state. Each quantity has one field, which holds its value's position in its
/// type. The inputs come first. During a tick the draws have fields too, beyond the end of the state.
/// </summary>
internal sealed class World
{
    private readonly ModelTables tables;
    private readonly Slice slice;
    private readonly Dictionary<int, int> fields = [];
    private readonly Dictionary<int, Formula> sensors = [];
    private readonly int[] drawPorts;
    private readonly Formula[] invariants;
    private readonly HashSet<int> constrained;
    private readonly Interner<Rational> observedValues = new();

    /// <param name="slice">What to follow.</param>
    /// <param name="firstField">How many fields of a state come before the world's.</param>
    /// <param name="tables">The model.</param>
    /// <param name="laterFields">How many come after them.</param>
    public World(Slice slice, int firstField, ModelTables tables, int laterFields = 0)
    {
        this.tables = tables;
        this.slice = slice;
        FirstField = firstField;
        var ports = tables.Ports;
        (bool, int, int) InputsFirstThenAsDeclared(int port) =>
            (ports[port].Kind != DeviceKind.Input, ports[port].Device.Location.Start, ports[port].Member);

        var stored = slice.Quantities.Where(port => ports[port].Kind != DeviceKind.Draw);
        Quantities = [.. stored.OrderBy(InputsFirstThenAsDeclared)];
        foreach (var port in Quantities)
        {
            fields[port] = firstField + fields.Count;
        }

        drawPorts = ports.DrawsInOrder(slice.Quantities);
        foreach (var port in drawPorts)
        {
            fields[port] = firstField + fields.Count + laterFields;
        }

        Inputs = [.. Quantities.Select(port => ports[port]).Where(port => port.Kind == DeviceKind.Input)];
        invariants = [.. slice.Invariants.Select(FormulaOfInvariant)];
        constrained = [.. invariants.SelectMany(invariant => invariant.Sources)];
        Observations = [.. slice.Observations.Select(FormulaOfObservation)];
    }

    public int FirstField { get; }

    /// <summary>The ports, in the order of their fields.</summary>
    public int[] Quantities { get; }

    public Port[] Inputs { get; }

    /// <summary>The state variables that have a <c>next</c>.</summary>
    public (int Port, Formula Next)[] Evolving => field ??=
    [
        .. Quantities
            .Where(port => tables.Ports[port].Device.Next is not null)
            .Select(port => (port, FormulaOf(port, tables.Ports[port].Device.Next!))),
    ];

    /// <summary>The declared draws, each after those that it names.</summary>
    public (int Field, Formula Value)[] Draws => field ??=
        [.. drawPorts.Select(port => (FieldOf(port), FormulaOfDraw(tables.Ports[port])))];

    public Formula[] Observations { get; }

    /// <summary>The quantities that matter until the slot ends, whatever the processes do.</summary>
    public IEnumerable<int> Watched => invariants.Concat(Observations).SelectMany(formula => formula.Sources);

    public bool Follows(int port) => fields.ContainsKey(port);

    public int FieldOf(int port) => fields[port];

    /// <summary>Whether an invariant names the quantity, so that changing it may deadlock the state.</summary>
    public bool IsConstrained(int port) => constrained.Contains(port);

    /// <summary>Sets a quantity, unless it is not followed.</summary>
    public void Store(Span<int> state, int port, int value)
    {
        if (fields.TryGetValue(port, out var field))
        {
            state[field] = value;
        }
    }

    public void WriteInitial(Span<int> state)
    {
        foreach (var port in Quantities)
        {
            state[FieldOf(port)] = tables.Ports[port].Values!.IndexOf(InitialValues.Of(tables.Ports[port]));
        }
    }

    /// <exception cref="EvaluationException">A reading is outside the sensor's type.</exception>
    public ValueChance[] Read(int sensor, ReadOnlySpan<int> state)
    {
        var port = tables.Ports[sensor];
        if (!sensors.TryGetValue(sensor, out var formula))
        {
            tables.Gate.BeforeWrite();
            sensors[sensor] = formula = FormulaOf(sensor, port.Device.Value!);
        }

        var draws = formula.In(state);
        foreach (var draw in draws)
        {
            if (draw.Index < 0)
            {
                var what = $"the reading of {port.Name}";
                var fault = Faults.OutOfType(what, draw.Value, port.Device.Type!, port.Device.Value!.Location);
                throw formula.Blame(fault, state.ToArray());
            }
        }

        return draws;
    }

    public bool Holds(ReadOnlySpan<int> state)
    {
        foreach (var invariant in invariants)
        {
            if (invariant.In(state)[0].Index == 0)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Whether the invariants hold when some quantities have values that a state cannot store.</summary>
    public bool Holds(int[] state, Dictionary<int, Rational> strays)
    {
        tables.Gate.BeforeWrite();
        return slice.Invariants.Hold(tables.Ports, port => ValueOf(port, state, strays));
    }

    /// <summary>Says which invariant the state breaks, and with what values.</summary>
    public string DescribeBreach(int[] state, Dictionary<int, Rational> strays)
    {
        Rational Value(int port) => ValueOf(port, state, strays);
        bool IsBroken(BoundExpression condition) => !InitialValues.Hold([condition], tables.Ports, Value);

        var (invariant, formula) = slice.Invariants.Zip(invariants).First(entry => IsBroken(entry.First));
        var values = formula.Sources.Order().Take(Formula.MostNamedInMessage)
            .Select(port => (tables.Ports[port].Name, tables.Ports[port].Device.Type!.Format(Value(port))));
        return Breach(invariant, values);
    }

    public static string Breach(BoundExpression invariant, IEnumerable<(string Name, string Value)> values)
    {
        var culprits = string.Join(", ", values.Select(each => $"{each.Name} = {each.Value}"));
        return $"the invariant on line {invariant.Location.Line} is broken by {culprits}";
    }

    public Observation Observed(int observation) => slice.Observations[observation];

    public string FormatObserved(int observation, int value) =>
        Observed(observation).Value.Type.Format(observedValues[value]);

    public Rational ValueOf(int port, int[] state, Dictionary<int, Rational> strays) =>
        strays.TryGetValue(port, out var value) ? value : tables.Ports[port].ValueAt(state[FieldOf(port)]);

    private Formula FormulaOf(int port, BoundExpression expression) =>
        new(expression, tables.Ports[port].Variables, tables.Ports[port].Values!.IndexOf, FieldOf, tables);

    private Formula FormulaOfDraw(Port draw) =>
        new(draw.Device.Value!, draw.Variables, tables.DrawnValues.Intern, FieldOf, tables);

    private Formula FormulaOfInvariant(BoundExpression invariant) =>
        new(invariant, [], value => value.Sign, FieldOf, tables);

    private Formula FormulaOfObservation(Observation observation) =>
        new(observation.Value, [], observedValues.Intern, FieldOf, tables);
}
