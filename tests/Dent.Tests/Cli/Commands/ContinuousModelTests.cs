using System.Globalization;
using System.Text.Json;

namespace Dent.Tests.Cli.Commands;

/// <summary><c>simulate</c> and <c>check</c> on continuous models.</summary>
public sealed class ContinuousModelTests : IDisposable
{
    private const string Rising = """
        state level : real = 0 next level + 1 / 3
        sensor gauge : real = level
        observe twice = 2 * level
        process P = gauge?x . tick . P
        system S = P

        """;

    private readonly Workspace workspace = new();

    public void Dispose() => workspace.Dispose();

    [Theory]
    [InlineData("g?x . if x > 0 then tick . S else S", "1:81")]
    [InlineData("g?x . P(x) process P(x: real) = if x > 0 then tick . S else S", "1:107")]
    [InlineData("g?x . if x > 0 then tick . S else tick . S", null)]
    [InlineData("[ g?x . tick . S ] S", null)]
    [InlineData("g?x . tick . S process Unused = g?x . Unused", null)]
    public void CheckPointsAtACallThatMayLackItsTick(string system, string? place)
    {
        var result = workspace.DentWithInput($"sensor g : real = normal(0, 1)     system S = {system}", "check", "-");
        Assert.Equal(0, result.Code);
        Assert.Equal(place is not null, result.Error.Contains("D514", StringComparison.Ordinal));
        Assert.Contains(place is null ? "D503" : $"{place}: note D514: 'S' may be called again", result.Error);
    }

    [Fact]
    public void TheTableHasSixDigitsAndTheJsonAll()
    {
        workspace.Write("m.dent", Rising);
        string[] command = ["simulate", "m.dent", "--slots", "2", "--attack", "Bias(gauge, 1, 2, 2)", "--attack-first"];
        Assert.Matches(@"2 +0\.333333 +0\.333333 \(spied\), 1\.33333 \(fake\) +0\.666667\n", workspace.Dent(command).Output);
        var second = JsonElement.Parse(workspace.Dent([.. command, "--json"]).Output).GetProperty("slots")[1];
        Assert.Equal("0.3333333333333333", second.GetProperty("state").GetProperty("level").GetString());
    }

    [Fact]
    public void ASimulationIsTheFirstRunOfAnEstimate()
    {
        var slots = JsonElement.Parse(workspace.Dent("simulate", "examples/swat.dent", "--slots", "900", "--seed", "8", "--json").Output).GetProperty("slots");
        var levels = slots.EnumerateArray().Select(slot => double.Parse(slot.GetProperty("state").GetProperty("t301").GetString()!, CultureInfo.InvariantCulture));
        var estimate = JsonElement.Parse(workspace.Dent("risk", "examples/swat.dent", "--horizon", "900", "--runs", "1", "--seed", "8", "--json").Output);
        var total = estimate.GetProperty("honest").GetProperty("measures").GetProperty("level301").GetProperty("total");
        Assert.Equal(levels.Sum(), total.GetProperty("estimate").GetDouble(), tolerance: 1e-6);
    }

    [Fact]
    public void ADeadlockNamesItsInvariant()
    {
        workspace.Write("m.dent", Rising + "invariant level < 0.5");
        var output = workspace.Dent("simulate", "m.dent").Output.ReplaceLineEndings(" ");
        Assert.Contains("Deadlock in slot 3, as it begins: the invariant on line 6 is broken by level = 0.666667.", output, StringComparison.Ordinal);
    }

    [Fact]
    public void AFaultEndsTheRunSoFar()
    {
        workspace.Write("m.dent", Rising + "state root : real = 0 next sqrt(0.5 - level)");
        var result = workspace.Dent("simulate", "m.dent");
        Assert.Equal(2, result.Code);
        Assert.Contains("0.666667", result.Output, StringComparison.Ordinal);
        Assert.StartsWith("m.dent:6:28: error D304", result.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("", 0, "note D503")]
    [InlineData("state root : real = 0 next sqrt(99 - level)", 2, "error D304")]
    [InlineData("sensor unread : real = { 0.5 : level, 0.4 : 0 }", 2, "error D312")]
    [InlineData("measure m = 1 / floor(5 - level)", 2, "error D301")]
    [InlineData("state huge : real = 1e400", 2, "error D306")]
    public void CheckRunsIt(string addition, int exitCode, string message)
    {
        workspace.Write("m.dent", Rising + addition);
        var result = workspace.Dent("check", "m.dent");
        Assert.Equal(exitCode, result.Code);
        Assert.Contains(message, result.Error, StringComparison.Ordinal);
    }
}
