using Dent.Analysis;
using Dent.Analysis.Estimating;
using Dent.Tests.Generators;
using Dent.Tests.Risk;
using Dent.Text;
using static Dent.Tests.Metric.MetricChecks;
using static Dent.Tests.Sampling.Estimates;

namespace Dent.Tests.Sampling;

/// <summary>Compiled expressions against the interpreter, and against values that are known.</summary>
public class CompiledArithmeticTests
{
    private const int Slots = 9;

    private const string Counters = """
        state n : -4..4 = -4 next min(4, n + 1)
        state x : -1.5..1.2 step 0.3 = 1.2 next max(-1.5, x - 0.3)
        state t : 1/3..3 step 1/3 = 1/3 next min(3, t + 1/3)
        state big : 0..900000000000 step 100000000000 = 0 next min(900000000000, big + 100000000000)
        state f[i in -1..1 step 0.5] : -1..1 step 0.5 = i
        function mixed(a: number, b: int) = a * b - a
        system S = nil

        """;

    [Fact]
    public void RandomExpressionsHaveTheInterpretersValuesAndFaults()
    {
        var (values, faults, overflows) = (0, 0, 0);
        ForSeeds(300, seed => Number(new Dice(seed), depth: 3), text => text, text =>
        {
            var model = Model.Parse($"{Counters}measure m = {text}");
            var (expected, expectedFault) = Outcome(() => RiskChecks.RiskOf(model, null, Over(Slots)).Honest.Proven.Measures[0].Band);
            var (actual, fault) = Outcome(() => EstimateOf(model, null, Over(Slots), new SamplingOptions(1, 1) { WantsBands = true }));
            Assert.Equal(expectedFault is null, fault is null);
            Assert.Equal(expected?.Select(slot => slot.Lowest.ToDouble()), actual?.Honest.Course());
            (values, faults) = fault is null ? (values + 1, faults) : (values, faults + 1);
            overflows += actual?.WasWide() == true ? 1 : 0;
        });
        Assert.True(values > 150 && faults > 30 && overflows > 3, $"{values} had values, {faults} faults, and {overflows} overflowed.");
    }

    [Fact]
    public void AGriddedValueIsNeverADouble()
    {
        var estimate = EstimateOf(
            """
            sensor s : 0..1 step 0.1 = 0.1
            channel yes
            hazard exact = sent(yes)
            process P(a: number) = s?x . if x + a <= 0.3 and x / (x + a) * 3 == 1 then yes! . nil else nil
            system S = P(0.2)
            """,
            slots: 1,
            runs: 5);
        Assert.Equal(1, estimate.Hazards[0].Chance.Value);
    }

    [Theory]
    [InlineData("sqrt(r)", 1.5)]
    [InlineData("exp(r)", 9.487735836358526)]
    [InlineData("log(r)", 0.8109302162163288)]
    [InlineData("sin(r) + 2 * cos(r)", -0.4782740485575569)]
    [InlineData("r ^ 3 + r ^ -1 + r ^ 0.5 + 2 ^ r", 18.091897904455328)]
    [InlineData("-r % 2 + r % -2", 0)]
    [InlineData("floor(-r) + 10 * ceil(r)", 27)]
    [InlineData("round(r, 0.5) + round(-r, 0.5) + round(r, 0)", 2.75)]
    [InlineData("clamp(r, 0, 2) + abs(1 - r) / 5", 2.25)]
    [InlineData("dither(r, 0) + dither(r, 0.25) + normal(r, 0) + normal(r, 0, 1)", 8.75)]
    [InlineData("{ r - 1.25 : 7, 2.25 - r : 9 }", 7)]
    [InlineData("let y = r * 2 in y * y", 20.25)]
    public void RealsHaveTheirValues(string expression, double expected)
    {
        var estimate = EstimateOf($"state r : real = 2.25 state z : real = 0 next {expression} measure m = z system S = nil", 2, 3);
        Assert.Equal(expected, estimate.Course()[1], tolerance: 1e-14);
    }

    [Theory]
    [InlineData("uniform(1..3 step 0)", "v < 1.5", 0.25, 2)]
    [InlineData("normal(1, 2)", "v > 3", 0.158655253931, 1)]
    [InlineData("normal(0.3, 1, 1)", "v == 1", 0.305670620339, 0.3)]
    [InlineData("normal(r, r / 2.25, 0.5)", "v == 2", 0.191462461274, 2.25)]
    [InlineData("dither(-0.3, 0.25)", "v == -0.5", 0.2, -0.3)]
    [InlineData("dither(r, 1)", "v == 3", 0.25, 2.25)]
    [InlineData("{ 0 : 9, r / 9 : 4, 1 - r / 9 : 0, 0 : 9 }", "v == 4", 0.25, 1)]
    [InlineData("let d = uniform(0..1) in d - d", "v == 0", 1, 0)]
    [InlineData("coin - coin", "v == 0", 0.5, 0)]
    [InlineData("shared - shared + twice - 2 * shared", "v == 0", 1, 0)]
    public void DrawsHaveTheirDistributions(string expression, string condition, double chance, double mean)
    {
        var source = $"""
            function coin = uniform(0..1)
            draw shared = uniform(0..9)
            draw twice = 2 * shared
            state r : real = 2.25
            state v : real = 0 next {expression}
            state begun : bool = false next true
            hazard h = begun and {condition}
            measure m = v
            system S = nil
            """;
        var estimate = EstimateOf(source, slots: 2, runs: 40_000);
        AssertCovers(chance, estimate.Hazards[0].Chance);
        AssertCovers(mean, estimate.Measures[0].Total);
    }

    [Fact]
    public void NumbersThatOutgrowIntegersStayExact()
    {
        var model = Model.Parse("""
            channel odd
            hazard lost = not sent(odd)
            process P(n: int) = if n % 2 == 1 then odd! . tick . P(3 * n) else nil
            system S = P(1)
            """);
        var result = EstimateOf(model, null, Over(100), Runs(3));
        Assert.True(result.WasWide());
        Assert.Null(result.Honest.Hazards[0].FirstSlot);
    }

    [Fact]
    public void AnArgumentThatKeepsHalvingStaysExact()
    {
        const string Source = """
            channel whole
            hazard lost = not sent(whole)
            process P(part: number, rest: number) = if part + rest == 1 then whole! . tick . P(part / 3, rest + 2 * part / 3) else nil
            system S = P(1, 0)
            """;
        Assert.Null(EstimateOf(Source, slots: 80, runs: 2).Hazards[0].FirstSlot);
    }

    [Theory]
    [InlineData("f(x) + f(x)", 1_099_511_627_776.0)]
    [InlineData("(f(x + 1) + f(x - 1)) / 2", 1)]
    [InlineData("if uniform(0..1) == 0 then f(x + 1) - 1 else f(x - 1) + 1", 1)]
    public void FortyLevelsOfFunctionsStaySmall(string body, double expected)
    {
        Assert.Equal(expected, EstimateOf(Tower(body), slots: 2, runs: 2).Course()[1]);
    }

    [Fact]
    public void CallsThatCannotBeSharedAreAnError() => Assert.Equal("D307", FaultOf(Tower("f(x) + f(x) + uniform(0..1)")).Code);

    [Fact]
    public void LongTablesSumsAndFamiliesCompile()
    {
        var table = string.Concat(Enumerable.Range(0, 3000).Select(i => $"if n == {i} then {2 * i} else "));
        var source = $"""
            state n : 0..5000 = 2998 next n + 1
            draw gift[i in 1..2000] = i / 2
            state cell[i in 1..2000] : 0..9000 step 0.5 = i next cell[i % 2000 + 1] + gift[i]
            measure looked = {table} -1
            measure all = sum(i in 1..2000 : cell[i])
            system S = nil
            """;
        var estimate = EstimateOf(source, slots: 3, runs: 1);
        Assert.Equal([5996, 5998, -1], estimate.Course(0));
        Assert.Equal([2_001_000, 3_001_500, 4_002_000], estimate.Course(1));
    }

    private static string Tower(string body) => string.Join(
        '\n',
        [
            "function f0(x: number) = x",
            .. Enumerable.Range(1, 40).Select(level => $"function f{level}(x: number) = {body.Replace("f(", $"f{level - 1}(")}"),
            "state r : real = 1 next f40(r) measure m = r system S = nil",
        ]);

    private static (T? Value, string? Fault) Outcome<T>(Func<T> work)
    {
        try
        {
            return (work(), null);
        }
        catch (InvalidInputException fault)
        {
            return (default, fault.Diagnostics[0].Code);
        }
    }

    private static string Number(Dice dice, int depth)
    {
        if (depth == 0 || dice.Percent(10))
        {
            return dice.Pick("n", "n", "x", "x", "t", "t", "big", "0.1", "3", "-2", "(2/7)", "0.0000007", "123456789012");
        }

        string Part() => $"({Number(dice, depth - 1)})";
        return dice.Between(0, 12) switch
        {
            < 5 => $"{Part()} {dice.Pick("+", "-", "*", "*", "/", "%")} {Part()}",
            5 => $"{dice.Pick("min", "max")}({Part()}, {Part()})",
            6 => $"{dice.Pick("floor", "ceil", "abs", "round", "-")}({Part()})",
            7 => $"round({Part()}, {dice.Pick("0.25", "t", "abs(x)", "3")})",
            8 => $"{Part()} ^ {dice.Pick("2", "3", "0", "-1", "n")}",
            9 => $"if {Part()} {dice.Pick("<", "<=", "==", "!=", ">=")} {Part()} {dice.Pick("", "and n > 0", "or not x < 0")} then {Part()} else {Part()}",
            10 => $"{dice.Pick("sqrt(abs(", "sin((", "log((")}{Part()}))",
            11 => $"mixed({Part()}, {dice.Pick("n", "3 * t", "t", "floor(x)")})",
            _ => $"f[{dice.Pick("clamp(round(x, 0.5), -1, 1)", "clamp(n / 2, -1, 1)", "x", "n / n")}] + {Part()}",
        };
    }
}
