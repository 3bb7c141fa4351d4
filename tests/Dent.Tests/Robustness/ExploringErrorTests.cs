using Dent.Tests.Cli;

namespace Dent.Tests.Robustness;

/// <summary>Each error that only running a model shows, as the commands print it. ⟦ and ⟧ enclose its place.</summary>
public sealed class ExploringErrorTests : IDisposable
{
    private const string Tick = "slot 1: time passes|";
    private const string Reader = "\nprocess P = s?v . tick . P system S = P";

    private readonly Workspace workspace = new();

    public void Dispose() => workspace.Dispose();

    [Theory]
    [InlineData("state x : 0..3 = ⟦7⟧ system S = nil", "D310: the initial value of x is 7, which is outside 0..3")]
    [InlineData("input x : 0..3 = ⟦0.5⟧ system S = nil", "D310: the initial value of x is 0.5, which is between the steps of 0..3")]
    [InlineData("actuator a[i in 1..4] : 0..3 = ⟦i⟧ system S = nil", "D310: the initial value of a[4] is 4, which is outside 0..3")]
    [InlineData("system S = tick^⟦0.5⟧ . nil", "D314: the number of ticks is 0.5")]
    [InlineData("state x : 0..1 = 0 invariant ⟦1 / x⟧ > 0 system S = nil", "D301: division by zero")]
    [InlineData(
        "state x : 0..1 = let a = ⟦sqrt(-1)⟧ in a system S = nil",
        "D304: the square root of -1, which is negative")]
    public void AFaultInTheFirstStateNeedsNoRun(string marked, string message) => AssertFault(marked, message, []);

    [Theory]
    [InlineData("actuator a : 0..3 = 0 system S = tick . a!⟦4⟧ . nil", "D310: the value sent to a is 4, which is outside 0..3", Tick + "slot 2")]
    [InlineData("channel c : 0..3 system S = tick . c!⟦1.5⟧ . nil", "D310: the value sent to c is 1.5, which is between the steps of 0..3", Tick + "slot 2")]
    [InlineData("process P(n: 0..1) = tick . P(⟦n + 1⟧) system S = P(0)", "D310: the argument 'n' of P is 2, which is outside 0..1", Tick + "slot 2")]
    [InlineData("state x : 0..2 = 0 next 2 sensor s : 0..1 = ⟦x⟧ system S = tick . s?v . nil", "D310: the reading of s is 2, which is outside 0..1, when x = 2", "slot 1: time passes, to x = 2|slot 2")]
    [InlineData("sensor s : bool = { ⟦-0.5⟧ : true, 1.5 : false }" + Reader, "D311: this weight is -0.5, and a probability cannot be negative", "slot 1")]
    [InlineData("sensor s : bool = ⟦{ 1/3 : true, 1/3 : false }⟧" + Reader, "D312: these weights sum to 2/3, not 1", "slot 1")]
    [InlineData("state x : 0..1 = 0 next 1 sensor s : bool = ⟦{ 1 : true, x : false }⟧ system S = tick . s?v . nil", "D312: these weights sum to 2, not 1, when x = 1", "slot 1: time passes, to x = 1|slot 2")]
    [InlineData("channel c[i in 1..2] process P(n: int) = [ ⟦c[n]⟧! . nil ] P(n + 1) system S = P(1)", "D313: c has no member 3", Tick + "slot 2")]
    [InlineData("process P(n: int) = tick^⟦n⟧ . P(n - 3) system S = P(2)", "D314: the number of ticks is -1", Tick + "slot 2")]
    [InlineData("process P = ⟦P⟧ system S = tick . tick . P", "D315: P calls itself for ever, without reaching a tick or an action", Tick + "slot 2")]
    [InlineData("process P(n: int) = par i in 0..1 step ⟦n⟧ { nil } system S = tick . P(0)", "D317: the step of this range is 0", "slot 1")]
    [InlineData("state x : 0..1 = 1 next 0 observe o = ⟦1 / x⟧ system S = nil", "D301: division by zero, when x = 0", "slot 1: time passes, to x = 0|slot 2")]
    public void AFaultComesWithItsPlaceAndItsRun(string marked, string message, string run) => AssertFault(marked, message, $"{run}: the next step has the error".Split('|'));

    [Theory]
    [InlineData("⟦10 ^ (1e6 * x)⟧", "D303: this power is too large to hold: it would have more than 10,000 digits")]
    [InlineData("⟦sqrt(-x)⟧", "D304: the square root of -1, which is negative")]
    [InlineData("⟦log(1 - x)⟧", "D304: the logarithm of 0, which is not above 0")]
    [InlineData("⟦(-x) ^ 0.5⟧", "D304: -1 is negative, so it has no power 0.5")]
    [InlineData("⟦round(0, -x)⟧", "D305: the step is -1, and cannot be negative")]
    [InlineData("⟦dither(0, -x)⟧", "D305: the step is -1, and cannot be negative")]
    [InlineData("⟦normal(0, -x, 1)⟧", "D305: the standard deviation is -1, and cannot be negative")]
    [InlineData(
        "⟦normal(0, x, 1 - x)⟧",
        "D308: the step is 0 here, which makes this normal continuous in a model that is not")]
    [InlineData("⟦normal(0, x, 1e-9)⟧", "D309: this normal would have more than 1,000,000 values")]
    [InlineData("f(⟦x⟧) function f(n: 0..0) = n", "D310: the argument 'n' of f is 1, which is outside 0..0")]
    public void AFaultOfArithmeticInADrawComesWithItsRun(string marked, string message) => AssertFault(
        $"state x : 0..1 = 0 next 1 state y : 0..1 = 0 next 0 * d draw d = {marked} system S = nil",
        $"{message}, when x = 1",
        ["slot 1: time passes, to x = 1, y = 0", "slot 2: the next step has the error"]);

    [Fact]
    public void AFaultNamesTheValueThatWasDrawn() => AssertFault(
        "draw d = uniform(0..1) / 2 state x : 0..1 = 0 next ⟦d⟧ system S = nil",
        "D310: the next value of x is 0.5, which is between the steps of 0..1, when d = 0.5",
        ["slot 1: the next step has the error"]);

    [Fact]
    public void ACycleWithoutATickIsShownOnce() => AssertFault(
        "sensor s : bool = true process P = ⟦s?v⟧ . P system S = tick . P",
        "D316: the model can repeat this step for ever without time passing",
        ["slot 1: time passes", "slot 2: S reads true from s", "slot 2: the last step can repeat for ever"]);

    [Fact]
    public void TheRunIsAShortestOne() => AssertFault(
        "sensor s : bool = { 0.99 : false, 0.01 : true } channel c : 0..0 system S = s?v . if v then tick . c!⟦1⟧ . nil else tick^9 . c!2 . nil",
        "D310: the value sent to c is 1, which is outside 0..0",
        ["slot 1: S reads true from s", "slot 1: time passes", "slot 2: the next step has the error"]);

    [Fact]
    public void ARangeThatIsLeftOnlyInSlotFortyIsFound()
    {
        static IEnumerable<string> Ticks(int first, int count) => Enumerable.Range(first, count).Select(slot => $"slot {slot}: time passes, to x = {slot}");

        AssertFault(
            "state x : 0..39 = 0 next ⟦x + 1⟧ system S = nil",
            "D310: the next value of x is 40, which is outside 0..39, when x = 39",
            [.. Ticks(1, 15), "… 10 more steps …", .. Ticks(26, 14), "slot 40: the next step has the error"]);
    }

    [Fact]
    public void RecursionThatNeverRepeatsItselfIsStillCaught() =>
        Assert.StartsWith("<stdin>:1:21: error D315: P has not reached a tick or an action", workspace.DentWithInput("process P(n: int) = P(n + 1) system S = P(0)", "check", "-").Error);

    [Fact]
    public void CheckReadsASensorThatNoSystemDoes() =>
        Assert.StartsWith("<stdin>:1:19: error D312: these weights sum to 2, not 1\n", workspace.DentWithInput("sensor s : bool = { 1 : true, 1 : false }", "check", "-").Error);

    [Fact]
    public void AFaultInsideALibraryAttackIsLaidToTheCallThatRan()
    {
        var model = $"sensor s : 0..999999 = 0{Reader}\nattack Short = Replay(s, 1, 2, 3)\nattack Long = Replay(s, 2000, 2001, inf)";

        Assert.StartsWith("<stdin>:4:15: error D302: ", workspace.DentWithInput(model, "impact", "-", "--attack", "Long").Error);
    }

    [Theory]
    [InlineData("sensor s : bool = { 0.06 : true, 0.94 : false }" + Reader)]
    [InlineData("sensor s : 0..1 = { 1 : 0, 0 : 1 }" + Reader)]
    [InlineData("state x : 0..1 = let a = f(0) in a function f(n: int) = sum(i in 1..999 : n * i) system S = nil")]
    [InlineData("process P(n: int) = if n > 0 then tick^(1 / n) . P(n - 1) else nil system S = P(1)")]
    [InlineData("process P(n: int) = if n < 50 then P(n + 1) else tick . P(0) system S = P(0)")]
    public void WhatOnlyLooksWrongIsAccepted(string model)
    {
        var result = workspace.DentWithInput(model, "check", "-");

        Assert.Equal((0, ""), (result.Code, result.Error));
    }

    [Fact]
    public void AValueOutsideItsTypeThatBreaksAnInvariantIsOnlyAWarning()
    {
        const string Source = "state x : 0..3 = 0 next x + 1 invariant x <= 3 system S = nil";
        var result = workspace.DentWithInput(Source, "check", "-");

        Assert.Equal(0, result.Code);
        Assert.Matches(
            "^warning D509: with no attack, S breaks an invariant in slot 5\n  help: .* by x = 4.*\n$", result.Error);
    }

    private void AssertFault(string marked, string message, string[] run)
    {
        var (start, end) = (marked.IndexOf('⟦'), marked.IndexOf('⟧') - 1);
        workspace.Write("m.dent", marked.Replace("⟦", "").Replace("⟧", ""));
        string[][] commands = [["check"], ["impact", "--attack", "nil"], ["impact", "--attack", "nil", "--no-reduce"], ["export", "--format", "aut"]];
        Assert.All(commands, command =>
        {
            var result = workspace.Dent([.. command, "m.dent"]);
            var lines = result.Error.TrimEnd().Split('\n');
            Assert.Equal((2, ""), (result.Code, result.Output));
            Assert.Equal($"m.dent:1:{start + 1}: error {message}", lines[0]);
            Assert.Equal(end - start, lines[2].Count('^'));
            Assert.StartsWith("  help: ", lines[3]);
            Assert.Equal(run, lines.Skip(5).Select(line => line.Trim()));
        });
    }
}
