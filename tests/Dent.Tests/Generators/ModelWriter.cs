namespace Dent.Tests.Generators;

/// <summary>Collects the declarations of a random model, and draws its devices and expressions.</summary>
internal sealed class ModelWriter(Dice dice)
{
    /// <summary>Every family has the members 1 and 2.</summary>
    public const string Family = "i in 1..2";

    private readonly List<string> lines = [Sort.Declarations];

    public Phrasing Phrasing => field ??= new Phrasing(dice.Aside(), Line);

    public void Line(string declaration) => lines.Add(declaration);

    public RandomModel Finish(string system, string attack) => new(string.Join('\n', [.. lines, $"system Sys = {system}", $"attack Attack = {attack}", ""]));

    public Sort TwoValues() => dice.Pick(Sort.Bool, Sort.Switch, Sort.Bit);

    public Wire Channel(string name, Sort sort) => Declare("channel", new(name, sort), "");

    public Wire Input(string name) => Stored("input", name, TwoValues());

    public Wire Actuator(string name) => Stored("actuator", name, TwoValues());

    public Wire Draw(string name)
    {
        var sort = TwoValues();
        Line($"draw {name} = {Noise(sort)}");
        return new Wire(name, sort);
    }

    /// <summary>A sensor, noisy as a rule, of <paramref name="source"/> or of nothing.</summary>
    public Wire Sensor(string name, Wire? source)
    {
        var sort = dice.Percent(15) ? dice.Pick(Sort.Level, Sort.Halves) : TwoValues();
        var reading = source is null ? Noise(sort)
            : dice.Percent(8) ? Value(sort, [source])
            : sort.IsNumeric && source.Sort.IsNumeric && dice.Percent(50) ? $"max(0, min(1, floor({source.Name}) + uniform(-1..1)))"
            : $"if {Test(source)} then {Noise(sort)} else {Noise(sort)}";
        return Declare("sensor", new(name, sort), $" = {Phrasing.Named(reading)}");
    }

    /// <summary>A sensor without noise.</summary>
    public Wire ExactSensor(string name, Wire? source)
    {
        var sort = TwoValues();
        return Declare("sensor", new(name, sort), $" = {Value(sort, source is null ? [] : [source])}");
    }

    /// <summary>A state variable that <paramref name="drivers"/> move. One that can leave its range gets an invariant that stops it.</summary>
    public Wire State(string name, IReadOnlyList<Wire> drivers)
    {
        var state = new Wire(name, dice.Pick(Sort.Bit, Sort.Bit, Sort.Bool, Sort.Level));
        var (top, driven) = (state.Sort.Values[^1], Test(dice.Pick(drivers)));
        var overflows = state.Sort.IsNumeric && dice.Percent(20);
        var next = overflows ? $"if {driven} then {name} + {dice.Pick("1", "uniform(0..1)")} else 0" : dice.Between(0, 3) switch
        {
            0 when state.Sort.IsNumeric => $"min({top}, max(0, {name} + (if {driven} then {dice.Pick("1", "uniform(0..1)")} else -1)))",
            1 when state.Sort.IsNumeric => $"if {driven} then ({name} - 1) % ({top} + 1) else {name}",
            2 => $"if {driven} then {Noise(state.Sort)} else {dice.Pick(name, state.Sort.Values[0])}",
            _ => Value(state.Sort, drivers),
        };
        var evolution = dice.Percent(4) ? "" : $" next {Phrasing.Next(next, name)}";
        Declare("state", state, $" = {state.Sort.Values[0]}{evolution}");
        if (overflows)
        {
            Line($"invariant {string.Join(" and ", new[] { state.Member("1"), state.Member("2") }.Distinct().Select(member => $"{member.Name} <= {top}"))}");
        }

        return state;
    }

    /// <summary>An invariant that holds at first and breaks when all of <paramref name="quantities"/> are at their last value.</summary>
    public void Invariant(params IEnumerable<Wire> quantities) =>
        Line($"invariant {string.Join(" or ", quantities.Select(quantity => $"{quantity.Name} != {quantity.Sort.Values[^1]}"))}");

    public void Observe(string name, Wire quantity) => Line($"observe {name} = {(dice.Percent(50) ? quantity.Name : Test(quantity))}");

    /// <summary>A condition that some value of <paramref name="wire"/> meets and some does not.</summary>
    public string Test(Wire wire)
    {
        var pattern = wire.Sort == Sort.Bool ? dice.Pick("#", "not #")
            : wire.Sort.IsNumeric && dice.Percent(50) ? $"# {dice.Pick("> 0", ">= 1", "< 1", "<= 0")}"
            : $"# {dice.Pick("==", "!=")} {dice.Pick(wire.Sort.Values)}";
        return Phrasing.Condition(wire, value => pattern.Replace("#", value, StringComparison.Ordinal));
    }

    /// <summary>A value of the sort, which as a rule depends on the last of <paramref name="known"/>.</summary>
    public string Value(Sort sort, IReadOnlyList<Wire> known)
    {
        if (known.Count == 0 || dice.Percent(10))
        {
            return dice.Pick(sort.Values);
        }

        var source = dice.Pick(known[^1], dice.Pick(known));
        var picks = dice.Distinct(2, 0, sort.Values.Length - 1);
        return source.Sort == sort
            ? Phrasing.Value(source)
            : $"(if {Test(source)} then {sort.Values[picks[0]]} else {sort.Values[picks[1]]})";
    }

    private string Noise(Sort sort) => Phrasing.Noise(sort, Choice(sort));

    private string Choice(Sort sort) =>
        sort.IsNumeric && dice.Percent(25)
            ? $"uniform({sort.Name})"
            : $"{{ {string.Join(", ", dice.Probabilities(sort.Values.Length).Zip(sort.Values, (weight, value) => $"{weight.ToLiteral()} : {value}"))} }}";

    private Wire Stored(string keyword, string name, Sort sort) => Declare(keyword, new(name, sort), $" = {sort.Values[0]}");

    private Wire Declare(string keyword, Wire wire, string rest)
    {
        Line($"{keyword} {wire.Member(Family).Name}{(wire.Sort == Sort.None ? "" : $" : {wire.Sort.Name}")}{rest}");
        return wire;
    }
}
