using Dent.Tests.Cli;

namespace Dent.Tests.Robustness;

/// <summary>Expressions that would be far too large if they were written out, or far too deep if they nested.</summary>
public sealed class LargeExpressionTests : IDisposable
{
    private const int Levels = 40;

    private static readonly string[][] Commands =
    [
        ["impact"], ["bound"], ["explain"], ["risk", "--attack", "A", "--horizon", "3"], ["simulate", "--seed", "1"],
    ];

    private readonly Workspace workspace = new();

    public void Dispose() => workspace.Dispose();

    [Theory]
    [InlineData("(#(n) + #(n)) / 2", "n", "x[1]")]
    [InlineData("max(#(n), #(n))", "x[n + 1]", "x[x[1] + 1]")]
    [InlineData("if uniform(bool) then #(n) else #(n)", "n * uniform(0..1)", "x[1] * uniform(0..1)")]
    [InlineData("let a = #(n) in let b = #(n) in { 0.5 : a, 0.5 : b }", "x[1] * uniform(0..1)", "x[1] * uniform(0..1)")]
    public void FunctionsThatEachCallTheNextTwiceGiveWhatThePlainModelDoes(string level, string last, string plain) =>
        AssertSameAnswers($"f0(x[1]) {Tower(level, last)}", plain);

    [Fact]
    public void SoDoesALongTable()
    {
        var cases = Enumerable.Range(0, 5000).Select(i => $"if x[1] + 4998 == {i} then {i % 2} else ");

        AssertSameAnswers($"{string.Concat(cases)}0", "x[1]");
    }

    [Fact]
    public void SoDoesALongChainOfRandomLets()
    {
        var lets = Enumerable.Repeat("let a = (a + uniform(0..1)) % 2 in ", 60);

        AssertSameAnswers($"let a = 0 in {string.Concat(lets)}a * x[1]", "uniform(0..1) * x[1]");
    }

    [Theory]
    [InlineData("n")]
    [InlineData("n * uniform(0..0)")]
    public void CallsThatAllDifferAreRefusedWithTheirRun(string last)
    {
        var tower = Tower("#(2 * n) + #(2 * n + 1)", last);
        workspace.Write("m.dent", ModelWith($"if x[1] == 0 then 0 else f0(x[1]) {tower}"));

        var result = workspace.Dent("impact", "m.dent");

        Assert.Equal(2, result.Code);
        Assert.Matches("(?s)error D307: .*when x\\[1\\] = 1.*slot 2: the next step has the error", result.Error);
    }

    [Fact]
    public void ASmallFunctionMayBeCalledOnAnyNumberOfValues()
    {
        const string Reading = "odd(uniform(1..210000)) function odd(n: int) = n % 2";

        Assert.Equal(Answer("uniform(0..1)", ["impact"]), Answer(Reading, ["impact"]));
    }

    private static string Tower(string level, string last) => string.Concat(
        Enumerable.Range(0, Levels).Select(i => $"\nfunction f{i}(n: int) = {level.Replace("#", $"f{i + 1}")}")
            .Append($"\nfunction f{Levels}(n: int) = {last}"));

    private static string ModelWith(string reading) => $"""
        state x[i in 1..2] : 0..1 = 0 next uniform(0..1)
        channel out : 0..1
        system Sys = s?v . [ out!v . tick . Sys ] Sys
        attack A = Spoof(s, 0, 2, 3)
        hazard high = sent(out, 1) and x[1] == x[2]
        sensor s : 0..1 = {reading}
        """;

    private void AssertSameAnswers(string reading, string plain) =>
        Assert.All(Commands, command => Assert.Equal(Answer(plain, command), Answer(reading, command)));

    private string Answer(string reading, string[] command)
    {
        workspace.Write("m.dent", ModelWith(reading));
        var result = workspace.Dent([.. command, "m.dent"]);
        Assert.Equal((0, ""), (result.Code, result.Error));
        return result.Output;
    }
}
