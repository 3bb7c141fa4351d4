namespace Dent.Tests.Generators;

/// <summary>Small plants that have an invariant, an input and observations, and attacks that harm them in several ways at once.</summary>
internal static class FragilePlants
{
    public static RandomModel Any(int seed)
    {
        var dice = new Dice(seed);
        string Weighted(params string[] values) =>
            $"{{ {string.Join(", ", dice.Probabilities(values.Length).Zip(values, (weight, value) => $"{weight} : {value}"))} }}";
        string Deed(int depth) => dice.Between(0, depth == 0 ? 3 : 7) switch
        {
            0 => "nil",
            1 => $"lamp!{dice.Between(1, 2)} . nil",
            2 => "valve!true . nil",
            3 => $"[ gauge!{dice.Between(0, 2)} . nil ] nil",
            4 => $"tick^{dice.Between(1, 2)} . {Deed(depth - 1)}",
            5 => $"valve!true . tick . valve!false . {Deed(depth - 1)}",
            _ => $"coin?c . (if c == 0 then {Deed(depth - 1)} else if c == 1 then {Deed(depth - 1)} else {Deed(depth - 1)})",
        };

        var rise = dice.Pick("1", Weighted("0", "1"), "(if rain then 1 else 0)");
        var report = dice.Pick(
            "tick . Ctrl", "[ out!(x > 0) . tick . Ctrl ] Ctrl", "if x == 2 then [ out!true . tick . Ctrl ] Ctrl else tick . Ctrl");
        string[] lines =
        [
            "input rain : bool = false",
            "actuator valve : bool = false",
            "actuator lamp : 0..2 = 0",
            $"state level : 0..2 = 0 next if valve then level + {rise} else {dice.Pick("level", "0")}",
            $"sensor gauge : 0..2 = {dice.Pick("level", Weighted("level", "1"))}",
            $"sensor coin : 0..2 = {Weighted("0", "1", "2")}",
            "channel out : bool",
            $"invariant level <= 2 and {dice.Pick("true", "level < 2", "lamp < 2", "not (rain and level == 2)")}",
            $"observe lit = {dice.Pick("lamp", "lamp == 1", "lamp > 0 and rain")}",
            dice.Percent(50) ? "observe wet = level > 0" : "",
            $"process Ctrl = gauge?x . {dice.Pick("", "", "valve!false .", "valve!(x == 0) .")} {report}",
            "system Sys = Ctrl",
            $"attack Attack = coin?c . if c == 0 then {Deed(2)} else {Deed(2)}",
        ];
        return new RandomModel(string.Join('\n', lines));
    }
}
