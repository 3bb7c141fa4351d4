using Dent.Analysis;
using Dent.Numerics;
using Dent.Tests.Cli;
using Dent.Tests.Metric;
using static Dent.Tests.Analysis.ImpactTests;

namespace Dent.Tests.Semantics;

/// <summary>Each shorthand gives the same exact curve as the plain forms that it stands for.</summary>
public class ExpansionTests
{
    private const string Attack = "Spoof(s, 0, 2, 3)";

    // Each model gives `s` a reading from 0 to 3, and shows it.
    private const string Shower = "channel out : 0..3 system Sys = s?v . [ out!v . tick . Sys ] Sys\n";

    private const string Flags = "state b[i in 1..3] : bool = false next { i / 5 : true, 1 - i / 5 : false }\n";

    public static TheoryData<string> Words =>
        [.. "real function let draw count sum any all round normal sqrt clamp dither exp log sin cos".Split(' ')];

    [Theory]
    [InlineData("coin + coin function coin = uniform(0..1)", "uniform(0..1) + uniform(0..1)")]
    [InlineData("twice(uniform(0..1)) function twice(x: int) = x + x", "2 * uniform(0..1)")]
    [InlineData("let x = uniform(0..1) in x + x + x", "3 * uniform(0..1)")]
    [InlineData("let x = uniform(0..1) in let y = x + uniform(0..1) in x + y", "uniform(0..3)")]
    [InlineData(
        "f(1, 0) + f(0, 1) function f(a: int, b: int) = let x = uniform(0..1) in x * a + 0 * b", "uniform(0..1)")]
    [InlineData("sum(i in 1..2 : i * uniform(0..1))", "uniform(0..3)")]
    [InlineData(
        "count(i in 1..3 : b[i])", "(if b[1] then 1 else 0) + (if b[2] then 1 else 0) + (if b[3] then 1 else 0)")]
    [InlineData("if any(i in 1..3 : b[i]) then 1 else 0", "if b[1] or b[2] or b[3] then 1 else 0")]
    [InlineData("if all(i in 2..3 : b[i]) then 1 else 0", "if b[2] and b[3] then 1 else 0")]
    [InlineData("if at(1) then 1 else 0 function at(k: int) = b[let j = k in j + 1]", "if b[2] then 1 else 0")]
    [InlineData("3 * uniform(-1..1) ^ 2", "{ 1/3 : 0, 2/3 : 3 }")]
    [InlineData("2 ^ uniform(0..2) - +1", "{ 1/3 : 0, 1/3 : 1, 1/3 : 3 }")]
    [InlineData("clamp(uniform(-2..4), 0, 3)", "max(0, min(3, uniform(-2..4)))")]
    [InlineData("round(uniform(0..4) / 4)", "floor(uniform(0..4) / 4 + 0.5)")]
    [InlineData("round(uniform(0..2), 2)", "{ 1/3 : 0, 2/3 : 2 }")]
    [InlineData("dither(0.3, 2)", "{ 0.85 : 0, 0.15 : 2 }")]
    [InlineData("dither(-0.3, 1) + 1", "{ 0.3 : 0, 0.7 : 1 }")]
    [InlineData("dither(uniform(0..1) / 2, 1)", "{ 0.75 : 0, 0.25 : 1 }")]
    [InlineData("normal(1, 0.25, 1)", "{ 0.022750131948 : 0, 0.954499736104 : 1, 0.022750131948 : 2 }")]
    [InlineData("normal(uniform(0..2) / 2, 0, 1)", "{ 1/3 : 0, 2/3 : 1 }")]
    [InlineData("{ 1 / sqrt(2) : 0, 1 - 1 / sqrt(2) : 1 }", "{ 1 / 1.41421356237 : 0, 1 - 1 / 1.41421356237 : 1 }")]
    [InlineData("sqrt(uniform(0..1) * 4)", "2 * uniform(0..1)")]
    [InlineData(
        "if uniform(bool) then 0 else if uniform(bool) then 1 else if b[1] then 2 else 3",
        "if uniform(bool) then 0 else (if uniform(bool) then 1 else (if b[1] then 2 else 3))")]
    public void AReadingIsItsExpansion(string reading, string expansion) =>
        AssertSameCurve($"{Flags}sensor s : 0..3 = {reading}", $"{Flags}sensor s : 0..3 = {expansion}");

    [Theory]
    [InlineData(
        "draw d = uniform(0..1) state x : 0..1 = 0 next d state y : 0..1 = 0 next d sensor s : 0..3 = x + y",
        "state x : 0..1 = 0 next uniform(0..1) sensor s : 0..3 = 2 * x")]
    [InlineData(
        "draw d[i in 1..2] = dither(i / 3, 1) state x : 0..3 = 0 next d[1] + d[1] + d[2] sensor s : 0..3 = x",
        "state x : 0..3 = 0 next { 2/3 : 0, 1/3 : 2 } + { 1/3 : 0, 2/3 : 1 } sensor s : 0..3 = x")]
    [InlineData(
        "draw e = f + uniform(0..1) function f = d draw d = uniform(0..1) state x : 0..3 = 0 next d + e "
            + "sensor s : 0..3 = x",
        "state x : 0..3 = 0 next uniform(0..3) sensor s : 0..3 = x")]
    [InlineData(
        "input r : bool = false draw d = if r then uniform(0..1) else 0 state x : 0..3 = 0 next min(3, x + d) "
            + "sensor s : 0..3 = x",
        "input r : bool = false state x : 0..3 = 0 next min(3, x + (if r then uniform(0..1) else 0)) "
            + "sensor s : 0..3 = x")]
    [InlineData(
        "draw flow = min(x, uniform(0..1)) state x : 0..3 = 3 next x - flow state y : 0..3 = 0 next y + flow "
            + "invariant x + y == 3 sensor s : 0..3 = y",
        "state y : 0..3 = 0 next min(3, y + uniform(0..1)) sensor s : 0..3 = y")]
    [InlineData(
        "draw pick = uniform(1..2) draw d[i in 1..2] = i * uniform(0..1) state x : 0..3 = 0 next d[pick] "
            + "sensor s : 0..3 = x",
        "state x : 0..3 = 0 next { 0.5 : 0, 0.25 : 1, 0.25 : 2 } sensor s : 0..3 = x")]
    public void ADrawIsItsExpansion(string world, string expansion) => AssertSameCurve(world, expansion);

    [Theory]
    [InlineData("let n = 2 in tick^(n - 1) . Spoof(s, 0, 1, n)")]
    [InlineData("par i in one..twice(1) - 1 { Spoof(s, 0, twice(i), twice(i) + i) }")]
    [InlineData("Late(1)")]
    public void AnAttackIsItsExpansion(string attack)
    {
        var model = Model.Parse(Shower + """
            sensor s : 0..3 = uniform(0..1)
            function one = 1
            function twice(k: int) = 2 * k
            attack Late(k: int) = let m = twice(k) in tick . let k = m + k in Spoof(s, 0, m - 1, k - 1) || nil
            """);

        Assert.Equal(Curve(model, Attack).Take(4), Curve(model, attack).Take(4));
    }

    /// <summary>A guess has the true distribution, and shows only beside the other variable.</summary>
    [Fact]
    public void VariablesThatShareADrawAreOnePartOfABound()
    {
        using var workspace = new Workspace();
        workspace.Write("m.dent", """
            draw d = uniform(0..1)
            state x[i in 1..2] : 0..1 = 0 next d
            sensor s[i in 1..3] : 0..1 = if i < 3 then x[i] else 0
            sensor coin : 0..1 = uniform(0..1)
            channel out[i in 1..3] : 0..1
            process Show(i: int) = s[i]?v . [ out[i]!v . tick . Show(i) ] Show(i)
            system Sys = par i in 1..3 { Show(i) }
            attack Guess = tick . coin?v . [ s[1]!v . nil ] nil
            """);

        var (impact, bound) = (workspace.Dent("impact", "m.dent"), workspace.Dent("bound", "m.dent"));

        Assert.Contains("Impact 0.5 ", impact.Prose, StringComparison.Ordinal);
        Assert.Matches(@"Show\([12]\) and Show\([12]\) are in one part", bound.Prose);
        Assert.Contains(" 0.5 ", bound.Prose, StringComparison.Ordinal);
    }

    /// <summary>In one model the word names a thing of each kind that may share a name.</summary>
    [Theory]
    [MemberData(nameof(Words))]
    public void NoWordIsReserved(string word)
    {
        string[] models =
        [
            """
            const # = 1 type # = 0..3 channel # : # sensor s : # = uniform(0..#) * # observe # = #
            process #(n: #) = s?x . [ #!(x + # - n) . tick^# . #(#) ] #(n) measure # = # system Sys = #(#)
            const last = # hazard # = # > 0
            """,
            """
            enum E { #, other } channel c : E sensor s : 0..1 = uniform(0..1) channel d : 0..1
            process P(#: 0..1) = [ d!# . tick . Sys ] Sys system Sys = s?# . par # in #..# { P(#) }
            system Other = c!# . # process # = nil
            """,
            "state # : 0..1 = 0 next uniform(0..1) sensor s : 0..3 = # measure m = # " + Shower,
        ];

        Assert.All(models, model => Assert.Equal(
            Curve(Model.Parse(model.Replace("#", "plain")), Attack),
            Curve(Model.Parse(model.Replace("#", word)), Attack)));
    }

    private static void AssertSameCurve(string world, string expansion)
    {
        var expected = Curve(Model.Parse(Shower + expansion), Attack);

        Assert.Contains(expected, point => point > 0 && point < 1);
        Assert.Equal(expected, Curve(Model.Parse(Shower + world), Attack));
    }

    /// <summary>The curves of the attack with each fake reading in turn, since one alone says little.</summary>
    private static List<Rational> Curve(Model model, string attack)
    {
        var attacks = Enumerable.Range(0, 4).Select(fake => attack.Replace("(s, 0,", $"(s, {fake},"));
        return [.. attacks.SelectMany(each => Impact(model, "Sys", each, new() { Horizon = 4 }).ExactCurve())];
    }
}
