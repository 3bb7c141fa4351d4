using Dent.Analysis;
using Dent.Binding;
using Dent.Tests.Cli;

namespace Dent.Tests.Binding;

public sealed class ContinuityTests
{
    [Theory]
    [InlineData("state x : real = 0", "'x' is continuous")]
    [InlineData("input x : 0..1 step 0 = 0", "'x' is continuous")]
    [InlineData("type T = real channel x[i in 1..2] : T", "'x' is continuous")]
    [InlineData("sensor x : bool = normal(0, 1) > 0", "'x' draws from a continuous distribution")]
    [InlineData("draw x = uniform(0..1 step 0)", "'x' draws from a continuous distribution")]
    [InlineData("sensor x : bool = f function f = g > 0 function g = normal(0, 1, 0)", "'x' draws from")]
    public void AContinuousModelIsKnownByItsDeclaration(string text, string reason) =>
        Assert.StartsWith(reason, Model.Parse(text).Bound.Continuity?.Reason, StringComparison.Ordinal);

    [Theory]
    [InlineData("type real = 0..3 state x : real = 0")]
    [InlineData("process P(x: real) = nil function f(x: 0..1 step 0) = x")]
    [InlineData("sensor x : 0..1 = normal(1, 0) + dither(0, 0) + round(0, 0)")]
    [InlineData("function unused = normal(0, 1)")]
    public void WhatOnlyLooksContinuousIsNot(string text) => Assert.Null(Model.Parse(text).Bound.Continuity);

    [Theory]
    [InlineData("real")]
    [InlineData("-5..5 step 0")]
    public void EveryLibraryAttackBindsOnAContinuousDevice(string type)
    {
        var model = Model.Parse($"sensor s : {type} = 0 actuator a : {type} = 0");
        string[] attacks =
        [
            "Spoof(s, 0.3, 1, 2)", "Bias(s, 0.3, 1, inf)", "Ramp(s, 0.3, 1, inf)", "Freeze(s, 1, 2)",
            "Replay(s, 2, 3, inf)", "Pulse(s, 0.3, 2, 1, 5)", "Drop(a, 1, 2)", "Forge(a, 0.3, 1, 2)",
        ];

        Assert.All(attacks, attack => Assert.IsType<BoundCall>(model.ChooseAttack(attack).Definition.Body));
    }

    [Theory]
    [InlineData("impact", "--attack", "nil")]
    [InlineData("bound", "--attack", "nil")]
    [InlineData("explain", "--attack", "nil")]
    [InlineData("risk")]
    [InlineData("audit")]
    [InlineData("export", "--format", "aut")]
    public void AnExactCommandRefusesTheTankWithoutItsGridAndSaysBothWaysOut(params string[] command)
    {
        using var workspace = new Workspace();

        var result = workspace.Dent([.. command, "examples/tank.dent", "--set", "grid=0"]);

        Assert.Equal((2, ""), (result.Code, result.Output));
        Assert.Matches("(?s)error D508: 'level' is continuous.*a grid.*--runs", result.Error);
    }
}
