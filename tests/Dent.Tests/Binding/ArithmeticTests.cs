using Dent.Analysis;
using Dent.Analysis.Sweeps;
using Dent.Binding;
using Dent.Numerics;

namespace Dent.Tests.Binding;

/// <summary>The values of constants, and so how powers, lets, sums and functions are read and in what order.</summary>
public class ArithmeticTests
{
    [Theory]
    [InlineData("-2^2", "-4")]
    [InlineData("(-2)^3", "-8")]
    [InlineData("2^3^2", "512")]
    [InlineData("2^-1", "1/2")]
    [InlineData("2^-1 * 3", "3/2")]
    [InlineData("2^-2^2", "1/16")]
    [InlineData("3 * 2^2 + 1", "13")]
    [InlineData("0^0 + 0^0.5", "1")]
    [InlineData("(-1)^(1e30 + 1)", "-1")]
    [InlineData("10^9999 / 1e9998", "10")]
    [InlineData("1 - +-+2", "3")]
    [InlineData("round(2.5) * 10 + round(-2.5)", "28")]
    [InlineData("round(0.25, 0.1) + round(1/3, 0)", "19/30")]
    [InlineData("clamp(7, 0, 5) * 100 + clamp(-1, 2, 5) * 10 + clamp(3, 0, 5)", "523")]
    [InlineData("2 * let x = 3 in x + 1", "8")]
    [InlineData("let x = 1 in let x = x + 1 in (let x = 9 in x) + x", "11")]
    [InlineData("sum(i in 0..1 step 0.25 : i)", "5/2")]
    [InlineData("sum(i in 1..3 : sum(j in 1..i : j))", "10")]
    [InlineData("count(b in bool : b or not b)", "2")]
    [InlineData("if any(i in 0..1 : 1 / (1 - i) == 1) and not all(i in 1..2 : i == 1) then 1 else 0", "1")]
    [InlineData("if true then 1 else sqrt(-1) + log(0) + 10^1e9", "1")]
    [InlineData("if true then 1 else let x = 1 / 0 in let y = x + 1 in x * y", "1")]
    public void AnExpressionHasItsValue(string expression, string expected) =>
        Assert.Equal(Rational.Parse(expected), ValueOfK($"const k = {expression}"));

    [Theory]
    [InlineData("const k = f(2) function f(n: 0..n) = n + 1 const n = 3", 3)]
    [InlineData("const k = if on(on) then 1 else 0 function on(s: Switch) = s == on enum Switch { off, on }", 1)]
    [InlineData("const k = n(n) function n(x: int) = x + n const n = 3", 6)]
    [InlineData("const k = f + f() function f = 2", 4)]
    [InlineData("const k = round(1) + sqrt(4) function round(x: int) = 7", 9)]
    [InlineData("const k = sent(n) function sent(x: int) = x + 1 const n = 3", 4)]
    [InlineData("const k = sum(k in 1..2 : k) + let k = 5 in k", 8)]
    [InlineData("const k = 1 function alarm = sent(alarm) channel alarm detector d = alarm", 1)]
    [InlineData("const k = f(1, 7) function f(a: 0..if true then 1 else let x = 1 / 0 in x, b: int) = a + b", 8)]
    public void ANameMeansTheSameInAnyOrderOfDeclarations(string text, int expected) =>
        Assert.Equal(expected, ValueOfK(text));

    [Fact]
    public void AFlagMayCallAFunctionThatIsDeclaredLater()
    {
        Dictionary<string, string> flags = new() { ["k"] = "let y = f(2) in y * y" };

        Assert.Equal(25, Model.Parse("const k = 0 function f(x: int) = x + n const n = 3", constants: flags)
            .Bound.Constants[0].Value);
    }

    [Fact]
    public void AFunctionNamedInfIsNotTheEndlessSlot()
    {
        var model = Model.Parse("function inf = 4 sensor s : bool = true attack A = Spoof(s, false, 1, inf)");

        Assert.EndsWith("1, 4, 4)", BoundText.Of(model.Bound.Processes[0].Body), StringComparison.Ordinal);
    }

    /// <summary>A sweep first binds the model with its names open, and must not take one for a step of 0.</summary>
    [Fact]
    public void RoundingToAnOpenStepIsOpenToo()
    {
        var model = Model.Parse("const grid = 1 const top = round(10/3, grid) state x : 0..top = 0");
        var grid = AxisBinder.Locate("grid", "1");

        Assert.IsType<ErrorType>(model.WithOpen([grid]).Bound.Constants[1].Type);
    }

    private static Rational ValueOfK(string text) => Model.Parse(text).Bound.Constants[0].Value;
}
