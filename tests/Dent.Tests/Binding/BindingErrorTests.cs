using Dent.Analysis;
using Dent.Tests.Syntax;

namespace Dent.Tests.Binding;

public class BindingErrorTests
{
    private const string World = """
        enum Switch { off, on } const limit = 3
        input drift : bool = false state level : 0..9 = 0 actuator pump : Switch = off sensor gauge : 0..9 = level
        channel ping channel report[i in 1..2] : bool

        """;

    [Theory]
    [InlineData("const a = ⟦limt⟧ + 1 const b = a and true", "D201", "Did you mean 'limit'?")]
    [InlineData("const a = ⟦True⟧", "D201", "Did you mean 'true'?")]
    [InlineData("invariant ⟦levle⟧ > 0", "D201", "Did you mean 'level'?")]
    [InlineData("channel c : ⟦switch⟧ system S = c!1 . nil", "D201", "Did you mean 'Switch'?")]
    [InlineData("system S = ⟦guage⟧?x . pump!x . nil", "D201", "Did you mean 'gauge'?")]
    [InlineData("process Ctrl = ⟦Ctlr⟧", "D201", "Did you mean 'Ctrl'?")]
    [InlineData("const a = ⟦gamma⟧(2)", "D201", "min, max")]
    [InlineData("system S = [ gauge?x . nil ] tick^⟦x⟧ . nil", "D201", "no value named 'x'")]
    [InlineData("system S = par j in 1..2 { nil } || report[⟦j⟧]? . nil", "D201", "no value named 'j'")]
    [InlineData("const ⟦limit⟧ = 4", "D202", "model.dent:1:31")]
    [InlineData("enum Valve { ⟦off⟧, open } actuator v : Valve = off", "D202", "Rename")]
    [InlineData("const ⟦level⟧ = 1 channel ⟦ping⟧ type ⟦Switch⟧ = bool", "D202 D202 D202", "Rename")]
    [InlineData("process P(a: int, ⟦a⟧: int) = nil system ⟦P⟧ = nil observe o = 1 observe ⟦o⟧ = 2", "D202 D202 D202", "Rename")]
    [InlineData("system S = ⟦level⟧?x . nil", "D203", "'level' is a state variable, not a channel, sensor or actuator")]
    [InlineData("system S = nil \\ { ⟦gauge⟧ }", "D203", "is a sensor, not a channel")]
    [InlineData("invariant ⟦gauge⟧ > 0", "D203", "'gauge?x'")]
    [InlineData("channel c : ⟦limit⟧", "D203", "not a type")]
    [InlineData("system S = ⟦report⟧(1)", "D203", "not a process")]
    [InlineData("system S = pump!⟦true⟧ . nil", "D204", "expected a member of 'Switch', but this is a boolean")]
    [InlineData("const a = 1 + ⟦(on == off)⟧ + 2", "D204", "expected a number")]
    [InlineData("const a = ⟦on⟧ < off", "D204", "expected a number")]
    [InlineData("const a = on == ⟦1⟧", "D204", "off, on")]
    [InlineData("const a = if ⟦1⟧ then on else ⟦0⟧", "D204 D204", "expected a boolean")]
    [InlineData("invariant ⟦if true then 1 else 2⟧", "D204", "expected a boolean")]
    [InlineData("sensor s : bool = { ⟦true⟧ : true, 1 : ⟦0⟧ }", "D204 D204", "expected a number")]
    [InlineData("system S = tick^⟦true⟧ . report[⟦on⟧]? . nil", "D204 D204", "expected a number")]
    [InlineData("const a = b const b = c + 1 const c = ⟦a⟧", "D205", "a, b, c")]
    [InlineData("type T = ⟦T⟧ channel c : T", "D205", "itself")]
    [InlineData("process P(n: int, i: 1..⟦n⟧) = nil", "D206", "constant")]
    [InlineData("sensor s[i in 1..2] : 0..2 = uniform(0..⟦i⟧)", "D206", "constant")]
    [InlineData("system S = if ⟦level⟧ > 1 then nil else nil", "D207", "reading a sensor")]
    [InlineData("state x : bool = ⟦drift⟧ const a = ⟦pump⟧", "D207 D207", "an input")]
    [InlineData("system S = pump!⟦uniform(Switch)⟧ . nil", "D208", "random")]
    [InlineData("input i : bool = ⟦{ 1 : true }⟧ observe o = ⟦uniform(bool)⟧ invariant ⟦uniform(bool)⟧", "D208 D208 D208", "random")]
    [InlineData("process P(n: int, s: Switch) = ⟦P⟧(1)", "D209", "P(n: int, s: Switch)")]
    [InlineData("process P(n: number) = ⟦P⟧(0,5)", "D209", "not a comma")]
    [InlineData("const a = ⟦abs⟧(1, 2) + ⟦min⟧()", "D209 D209", "at least 1 argument,")]
    [InlineData("system S = ⟦report⟧!true . nil", "D210", "'report[1]'")]
    [InlineData("system S = ⟦ping[1]⟧! . tick^⟦limit[1]⟧ . nil", "D211 D211", "not a family")]
    [InlineData("system S = ⟦pump!⟧ . nil", "D212", "none is sent")]
    [InlineData("system S = ping!⟦1⟧ . ping?⟦x⟧ . pump!x . nil", "D213 D213", "carries no value")]
    [InlineData("channel c : ⟦int⟧ type T = ⟦number⟧ system S = par i in ⟦int⟧ { nil }", "D214 D214 D214", "only a parameter")]
    [InlineData("type T = ⟦1..0⟧ enum ⟦E⟧ { } sensor s : bool = ⟦{ }⟧", "D215 D215 D215", "1..0")]
    [InlineData("system S = par i in 0..1 step ⟦0⟧ { nil }", "D216", "have to be counted")]
    [InlineData("type T = 0..1 step ⟦-1⟧ system S = par i in 3..1 step ⟦-1⟧ { nil }", "D216 D216", "above 0")]
    [InlineData("type T = 0..⟦1⟧ step 0.3", "D217", "0.9 or 1.2")]
    [InlineData("type T = ⟦0..1000000⟧ channel c[i in ⟦1..1e30⟧] system S = par i in ⟦0..1e9⟧ { nil }", "D218 D218 D218", "1,000,000")]
    [InlineData("system S = tick . [ ⟦gauge!1⟧ . nil ] nil", "D219", "the system 'S' writes the sensor 'gauge'")]
    [InlineData("system S = nil || P process P = if true then P else A attack A = ⟦pump?x⟧ . nil", "D219", "reads the actuator 'pump' through 'A'")]
    [InlineData("system S = ⟦Spoof(gauge, 1, 1, 2)⟧", "D219", "through 'Spoof'")]
    [InlineData("system S = ⟦AnyValue(pump, 1, 2)⟧", "D219", "tampers with 'pump'")]
    [InlineData("invariant ⟦0 < level < 5⟧", "D220", "'and'")]
    [InlineData("const a = 1 + ⟦1 / (limit - 3)⟧ const b = ⟦1 % 0⟧", "D301 D301", "division by zero")]
    [InlineData("const a = 1e4000 const b = a * a const c = ⟦b * b⟧ const d = c * c", "D302", "10,000 digits")]
    [InlineData("function f(n: int) = if n > 0 then ⟦f⟧(n - 1) else 0", "D226", "'f' calls itself")]
    [InlineData("function f = g function g = h function h = ⟦f⟧ const a = f", "D226", "f, g, h")]
    [InlineData("function f = level system S = tick^⟦f⟧ . nil", "D227", "at model.dent:4:14 it names 'level'")]
    [InlineData("function f = g function g = uniform(bool) invariant ⟦f⟧", "D227", "at model.dent:4:29 it is random")]
    [InlineData("function f = sent(ping) observe o = ⟦f⟧", "D227", "uses 'sent'")]
    [InlineData("draw d = 1 function f = d sensor s : 0..1 = ⟦f⟧", "D227", "'d', which is a draw")]
    [InlineData("draw d = 1 sensor s : 0..1 = ⟦d⟧ measure m = ⟦d⟧", "D228 D228", "only 'next' and other draws")]
    [InlineData("const a = ⟦product⟧(i in 1..3 : i)", "D229", "sum, count, any, all")]
    [InlineData("const a = sum(i in ⟦real⟧ : i) channel c[i in ⟦0..1 step 0⟧]", "D230 D230", "is continuous")]
    [InlineData("input u : ⟦real⟧ = 0 draw d = uniform(⟦real⟧)", "D231 D231", "0..1 step 0")]
    [InlineData("draw d = e draw e = ⟦d⟧", "D205", "d, e")]
    [InlineData("function ⟦limit⟧ = 1 draw ⟦ping⟧ = 1 function f(a: int, ⟦a⟧: int) = 1", "D202 D202 D202", "Rename")]
    [InlineData("function top = 1 const a = ⟦tpo⟧", "D201", "Did you mean 'top'?")]
    [InlineData("const a = ⟦sqrt⟧", "D201", "parentheses")]
    [InlineData("const a = (let x = 1 in x) + ⟦x⟧ system S = let y = 1 in nil || tick^⟦y⟧ . nil", "D201 D201", "'y'")]
    [InlineData("function f(a: int) = a const b = ⟦f⟧ + f(⟦on⟧)", "D209 D204", "f(a: int)")]
    [InlineData("const a = count(i in 1..9 : ⟦i⟧)", "D204", "expected a boolean")]
    [InlineData("const a = ⟦dither(1, 0)⟧ observe o = ⟦normal(0, 1, 1)⟧", "D208 D208", "random")]
    [InlineData("const a = ⟦clamp(1, 5, 0)⟧ type T = ⟦1..0 step 0⟧", "D215 D215", "clamp(x, low, high)")]
    [InlineData("const a = 2 *⟦*⟧ 3", "D107", "a ^ b")]
    [InlineData("system S = tick^2⟦^⟧2 . nil", "D107", "parentheses")]
    [InlineData("draw d ⟦:⟧ bool = true function f ⟦:⟧ int = 1", "D107 D107", "Leave the type out")]
    [InlineData("const a = let x ⟦:⟧ int = 1 in x", "D107", "Leave the type out")]
    [InlineData("const a = let x = ⟦1 / 0⟧ in 1 const b = ⟦0 ^ -1⟧", "D301 D301", "division by zero")]
    [InlineData("const a = ⟦10 ^ 10000⟧ const b = ⟦2 ^ -1e30⟧ const c = ⟦2 ^ (1e30 + 0.5)⟧", "D303 D303 D303", "large")]
    [InlineData("const a = ⟦exp(1e9999)⟧ const b = ⟦exp(-23020)⟧", "D303 D303", "too large to hold")]
    [InlineData("const a = ⟦sqrt(-1)⟧ const b = ⟦log(0)⟧ const c = ⟦(-8) ^ (1/3)⟧", "D304 D304 D304", "negative")]
    [InlineData("function f(n: 0..1) = n const a = f(⟦2⟧)", "D310", "the argument 'n' of f is 2")]
    public void AMistakeIsNamedOnce(string marked, string codes, string words) =>
        Assert.Contains(words, Marked.AssertErrors(World + marked, codes), StringComparison.Ordinal);

    [Theory]
    [InlineData("channel on process Switch(limit: Switch) = on! . pump!limit . nil observe level = level", 1)]
    [InlineData("type T = 1..1000000 system S(t: T) = nil", 1)]
    [InlineData("process P = gauge!1 . pump? . nil attack A = P system S = gauge? . pump!on . nil", 3)]
    public void WhatOnlyLooksWrongIsAccepted(string text, int processes) => Assert.Equal(processes, Model.Parse(World + text).Bound.Processes.Count);

    [Fact]
    public void ReceivingIntoTheNameOfAMemberGetsAWarning()
    {
        var warning = Assert.Single(Model.Parse(World + "attack A = pump?on . gauge?limit . nil").Warnings);

        Assert.Equal(("D223", "on"), (warning.Code, warning.Location!.Value.Text.ToString()));
    }
}
