using System.Text.Json;
using System.Text.RegularExpressions;

namespace Dent.Tests.Cli.Commands;

public sealed class SimulateCommandTests : IDisposable
{
    private const string Model = """
        state x : 0..2 = 0 next x + 1
        actuator a : 0..1 = 0
        invariant a == 0
        observe big = x > 0
        channel out
        process Loop = out! . out! . out! . Loop
        process Count(i: int) = out! . Count(i + 1)
        process Fork = out! . (Fork || Fork)
        """;

    private readonly Workspace workspace = new();

    public void Dispose() => workspace.Dispose();

    [Fact]
    public void ThePrintedSeedRepeatsTheRun()
    {
        var first = workspace.Dent("simulate", "examples/engine.dent");
        Assert.Equal(first, workspace.Dent("simulate", "examples/engine.dent", "--slots", "20", "--seed", Regex.Match(first.Output, @"seed (\d+)").Groups[1].Value));
    }

    [Theory]
    [InlineData("nil", 2, "3 2 0 true The run meets an error before the end of slot 3.", "error D310: the next value of x is 3")]
    [InlineData("tick . Loop", 2, "The run meets an error before the end of slot 2.", "error D316")]
    [InlineData("Count(0)", 3, "The run was stopped before the end of slot 1.", "a loop may lack a tick")]
    [InlineData("Fork", 3, "The run was stopped before the end of slot 1.", "error D021")]
    [InlineData("tick . a!1 . nil", 0, "2 1 0 1 Deadlock in slot 2, by its last command: the invariant on line 3 is broken by a = 1.", "")]
    public void ARunThatEndsEarlyIsShownWithTheReason(string system, int code, string ending, string error)
    {
        var result = workspace.DentWithInput(Model, "simulate", "-", "--system", system);
        Assert.Equal(code, result.Code);
        Assert.EndsWith(ending, result.Prose);
        Assert.Contains(error, result.Error);
    }

    [Fact]
    public void AModelMayStartDeadlocked() => Assert.EndsWith(
        "Deadlock in slot 1, as it begins: the initial values break an invariant.", workspace.DentWithInput("invariant false system S = nil", "simulate", "-").Prose);

    [Fact]
    public void JsonHasTheWholeRun()
    {
        var result = workspace.DentWithInput(Model, "simulate", "-", "--system", "out! . nil", "--attack", "Forge(a, 1, 2, 2)", "--seed", "5", "--json");
        var expected = JsonElement.Parse("""
            { "system": "out! . nil", "attack": "Forge(a, 1, 2, 2)", "delivery": "offered", "seed": 5, "attack_first": false, "slots": [
              { "slot": 1, "inputs": {}, "state": { "x": "0" }, "actuators": { "a": "0" }, "observations": { "big": "false" },
                "events": [{ "kind": "output", "device": "out", "value": null, "process": "out! . nil", "attack": null }] },
              { "slot": 2, "inputs": {}, "state": { "x": "1" }, "actuators": { "a": "0" }, "observations": {},
                "events": [{ "kind": "command", "device": "a", "value": "1", "process": "Forge", "attack": "forged" }] }],
              "deadlock": 2, "error": null, "stopped_by": null }
            """);
        Assert.True(JsonElement.DeepEquals(expected, JsonElement.Parse(result.Output)), result.Output);
    }

    [Fact]
    public void ALargeFamilySharesAColumn() => Assert.Contains(
        "Slot r[*] s[*] 1 6× absence 6× absence", workspace.Dent("simulate", "examples/surveillance.dent", "--set", "rooms=6", "--set", "fp=0", "--slots", "1").Prose);

    [Theory]
    [InlineData("D014", "--slots", "0")]
    [InlineData("D014", "--seed", "1.5")]
    [InlineData("D014", "--seed", "1e30")]
    [InlineData("D012", "--attack-first")]
    public void BadFlagsAreRefused(string code, params string[] flags)
    {
        var result = workspace.Dent(["simulate", "examples/engine.dent", .. flags]);
        Assert.Equal((2, ""), (result.Code, result.Output));
        Assert.StartsWith($"error {code}", result.Error);
    }
}
