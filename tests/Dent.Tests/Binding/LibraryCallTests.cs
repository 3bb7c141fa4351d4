using Dent.Analysis;
using Dent.Binding;
using Dent.Binding.Library;
using Dent.Tests.Syntax;

namespace Dent.Tests.Binding;

public class LibraryCallTests
{
    private const string World = """
        enum Switch { off, on }
        state level : 0..9 = 0 actuator pump : Switch = off sensor gauge[i in 1..2] : 0..9 = level sensor lamp : Switch = pump
        channel ping channel report : 0..3

        """;

    private static readonly Model Plant = Model.Parse(World);

    [Theory]
    [InlineData("Spoof(gauge[2], 3, 1, inf)", "Spoof(2, 3, 1, -1, 1)")]
    [InlineData("Spoof(lamp, on, 2, 4)", "Spoof(on, 2, 4, 3)")]
    [InlineData("Bias(gauge[1], -0.5, 2, 2) || Ramp(gauge[2], 1, 1, 3)", "(Bias(1, -0.5, 2, 2, 1) || Ramp(2, 1, 1, 3, 3))")]
    [InlineData("Freeze(lamp, 1, 2) || Replay(lamp, 3, 1, 2) || Pulse(lamp, on, 2, 1, 2)", "(Freeze(1, 2, 2) || Replay(3, 1, 2, 2) || Pulse(on, 2, 1, 2, 2))")]
    [InlineData("Drop(ping, 1, 1) || Forge(ping, 1, 1) || AnyValue(report, 1, 1)", "(Drop(1, 1, 1) || Forge(false, 1, 1, 1) || AnyValue(1, 1, 1))")]
    [InlineData("par i in 1..2 { Freeze(gauge[i], i, 5) }", "par(i0, 1, 2, 1, Freeze(i0, i0, 5, Add(5, Negate(i0), 1)))")]
    [InlineData("if false then Drop(pump, 0, 0) else nil", "if(false, Drop(0, 0, 1), nil)")]
    public void ACallPassesTheIndexAndTheLengthInPlaceOfTheDevice(string text, string expected) =>
        Assert.Equal(expected, BoundText.Of(Plant.ChooseAttack(text).Definition.Body));

    [Theory]
    [InlineData("⟦Spof⟧(lamp, on, 1, 2)", "D201", "Did you mean 'Spoof'?")]
    [InlineData("Spoof(⟦lmap⟧, on, 1, 2)", "D201", "Did you mean 'lamp'?")]
    [InlineData("⟦Offer⟧(lamp, on, 1)", "D201", "no process named 'Offer'")]
    [InlineData("Spoof(gauge[1], ⟦nearest⟧(1), 1, 2)", "D201", "no function named 'nearest'")]
    [InlineData("Drop(pump, ⟦inf⟧, 2)", "D201", "last slot")]
    [InlineData("lamp!⟦any⟧ . nil", "D201", "no value named 'any'")]
    [InlineData("Spoof(⟦pump⟧, on, 1, 2)", "D203", "'pump' is an actuator, not a sensor These would fit: gauge, lamp.")]
    [InlineData("Drop(⟦lamp⟧, 1, 2)", "D203", "is a sensor, not a channel or actuator")]
    [InlineData("AnyValue(⟦level⟧, 1, 2)", "D203", "a state variable")]
    [InlineData("Bias(⟦lamp⟧, 1, 1, 2)", "D203", "not a sensor of numbers")]
    [InlineData("Freeze(⟦1⟧, 1, 2)", "D203", "names the device")]
    [InlineData("Spoof(lamp, ⟦1⟧, 1, 2)", "D204", "off, on")]
    [InlineData("Forge(report, ⟦on⟧, 1, ⟦true⟧)", "D204 D204", "expected a number")]
    [InlineData("⟦Spoof⟧", "D209", "Spoof(s, v, m, n)")]
    [InlineData("⟦Forge⟧(pump, 1, 2)", "D209", "Forge(d, v, m, n)")]
    [InlineData("Freeze(⟦gauge⟧, 1, 2)", "D210", "gauge[1]")]
    [InlineData("Freeze(⟦lamp[1]⟧, 1, 2)", "D211", "not a family")]
    [InlineData("Forge(ping, ⟦true⟧, 1, 2)", "D213", "Forge(d, m, n)")]
    [InlineData("AnyValue(⟦ping⟧, 1, 2)", "D213", "Drop or Forge")]
    [InlineData("Drop(pump, ⟦0⟧, 2)", "D222", "Slots count from 1")]
    [InlineData("Drop(pump, 1, ⟦2.5⟧)", "D222", "whole number")]
    [InlineData("Drop(pump, ⟦3, 2⟧)", "D222", "end before it starts")]
    [InlineData("Drop(pump, ⟦1, -1⟧)", "D222", "end before it starts")]
    [InlineData("Pulse(lamp, on, ⟦0⟧, 1, 2)", "D222", "period")]
    [InlineData("Replay(lamp, ⟦0⟧, 1, 2)", "D222", "delay")]
    [InlineData("Freeze(gauge[⟦3⟧], 1, 2)", "D222", "no member 3")]
    [InlineData("Forge(report, ⟦4⟧, 1, 2)", "D222", "0..3")]
    public void AMistakeIsLaidToTheCall(string marked, string codes, string words) =>
        Assert.Contains(words, Marked.AssertErrors(marked, codes, Plant.ChooseAttack), StringComparison.Ordinal);

    [Fact]
    public void AUsersDefinitionWins() =>
        Assert.Equal("Spoof(7)", BoundText.Of(Model.Parse("attack Spoof(k: int) = nil").ChooseAttack("Spoof(7)").Definition.Body));

    [Fact]
    public void AUsersNamesDoNotReachTheLibrary()
    {
        var model = Model.Parse(World + "process Offer = nil const inf = 5 enum Value { count } attack A = Spoof(lamp, on, 1, inf)");

        var call = Assert.IsType<BoundCall>(model.Bound.Processes[^1].Body);
        Assert.Equal("Spoof(on, 1, 5, 5)", BoundText.Of(call));
        Assert.Equal("tick^Add(m1, -1).Spoof(v0, Max(Add(n2, Negate(m1), 1), -1))", BoundText.Of(call.Definition.Body));
    }

    [Fact]
    public void TheManualListsEveryAttackWithItsSummary()
    {
        var page = File.ReadAllText(Path.Combine(Repository.Root, "docs", "attacks.md"));

        Assert.Equal(["Spoof", "Bias", "Ramp", "Freeze", "Replay", "Pulse", "Drop", "Forge", "AnyValue", "Seize"], AttackLibrary.Attacks.Select(attack => attack.Name));
        Assert.All(AttackLibrary.Attacks, attack => Assert.Contains($"| `{attack.Signature}` | {attack.Summary} |", page, StringComparison.Ordinal));
    }
}
