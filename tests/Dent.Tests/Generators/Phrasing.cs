namespace Dent.Tests.Generators;

/// <summary>
/// Now and then says a part of a random model with functions, lets, draws, sums or the rarer arithmetic. Only its noise
/// and its shared draw change what the model means, so the shapes that the other writers aim for stay.
/// </summary>
/// <param name="dice">Its own.</param>
/// <param name="declare">Adds a declaration to the model.</param>
internal sealed class Phrasing(Dice dice, Action<string> declare)
{
    // In a gusty model one draw says whether the state variables move at all, which makes them depend on each other.
    private readonly bool isGusty = dice.Percent(35);
    private bool hasGust;
    private int names;

    /// <summary>What <paramref name="test"/> says of the wire's value.</summary>
    public string Condition(Wire wire, Func<string, string> test)
    {
        var (value, each) = (Value(wire), $"k in {wire.Sort.Name}");
        return dice.Between(0, 19) switch
        {
            0 => $"(let k = {value} in {test("k")})",
            1 => $"any({each} : k == {value} and {test("k")})",
            2 => $"all({each} : k != {value} or {test("k")})",
            3 => $"count({each} : k == {value} and {test("k")}) == 1",
            4 => $"sum({each} : if k != {value} then 0 else if {test("k")} then 2 else -1) > 0",
            5 or 6 => $"{Function($"k: {wire.Sort.Name}", test("k"))}({value})",
            _ => test(value),
        };
    }

    /// <summary>The wire's value, which for a number is a multiple of a half from 0 to 2.</summary>
    public string Value(Wire wire)
    {
        var name = wire.Name;
        if (IsOfFamily(name) && dice.Percent(25))
        {
            var index = dice.Percent(50) ? "let j = 3 - i in 3 - j" : $"{Function("j: int", "3 - j")}(3 - i)";
            name = wire.Member(index).Name;
        }

        return !wire.Sort.IsNumeric || dice.Percent(60) ? name : dice.Pick(
            $"sqrt({name} ^ 2)",
            $"(({name} * {name}) ^ 0.5 * 2 ^ -1 * +2)",
            $"clamp({name}, 0, 2)",
            $"round(exp(log({name} + 1)) - 1, 0.5)",
            $"(round(2 * {name} + sin({name}) * cos({name}) / 2) / 2)");
    }

    /// <summary>A start for the process that follows a receive, which may give the variable's name to a copy.</summary>
    public string Renaming(Wire variable) => dice.Percent(20) ? $"let {variable.Name} = {Value(variable)} in " : "";

    /// <summary>The random choice, or other noise over the sort.</summary>
    public string Noise(Sort sort, string choice) => dice.Between(0, 15) switch
    {
        0 or 1 or 2 when sort.IsNumeric => $"dither({dice.Pick("1/3", "0.75", "uniform(1..2) / 5")}, {sort.Values[1]})",
        3 when sort.IsNumeric => $"clamp(normal({dice.Pick("0.4, 0.3", "0.5, 0.25")}, {sort.Values[1]}), 0, 1)",
        4 => $"(let k = {choice} in if k == k then k else {sort.Values[0]})",
        5 => Function("", choice),
        _ => choice,
    };

    /// <summary>A physical expression, or a call of a function that has it as its body.</summary>
    public string Named(string expression) =>
        !dice.Percent(25) ? expression
        : IsOfFamily(expression) ? $"{Function("i: 1..2", expression)}(i)"
        : Function("", expression);

    /// <summary>The next value of the state variable <paramref name="name"/>, which may come through draws.</summary>
    public string Next(string expression, string name)
    {
        var next = Named(expression);
        while (dice.Percent(25))
        {
            // Each member needs a draw of its own, even if the expression does not name the index.
            var draw = $"drawn{names++}";
            declare($"draw {draw}{(IsOfFamily(name) ? $"[{ModelWriter.Family}]" : "")} = {next}");
            next = Named(IsOfFamily(name) ? $"{draw}[i]" : draw);
        }

        if (isGusty && !hasGust)
        {
            declare("draw gust = { 2/3 : true, 1/3 : false }");
            hasGust = true;
        }

        return isGusty ? $"if gust then {next} else {name}" : next;
    }

    private static bool IsOfFamily(string text) =>
        text.Contains("[i]", StringComparison.Ordinal) || text.Contains("3 - i", StringComparison.Ordinal);

    private string Function(string parameters, string body)
    {
        var name = $"named{names++}";
        declare($"function {name}{(parameters.Length == 0 ? "" : $"({parameters})")} = {body}");
        return name;
    }
}
