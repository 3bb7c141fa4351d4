namespace Dent.Tests.Cli;

/// <summary>Flags may use the model's functions, and lets and sums of their own.</summary>
public sealed class ExpressionFlagTests : IDisposable
{
    private readonly Workspace workspace = new();

    public ExpressionFlagTests() => workspace.Write("m.dent", """
        const mark = 2
        function twice(k: int) = 2 * k
        function high = x >= mark
        draw rise = dither(1/3, 1)
        state x : 0..3 = 0 next min(3, x + rise)
        sensor s : 0..3 = x
        channel out : 0..3
        system S = s?v . [ out!v . tick . S ] S
        """);

    public void Dispose() => workspace.Dispose();

    [Fact]
    public void ASweepTakesThemInItsAttackAndItsValues()
    {
        const string Values = "k=twice(1) - 1..sum(i in 1..2 : 1), let z = 3 in z";
        var plain = Sweep("--attack", "Spoof(s, 1, 2 * k, 2 * k)", "--over", "k=1..3");

        Assert.Contains("2/3", plain, StringComparison.Ordinal);
        Assert.Equal(plain, Sweep("--attack", "let m = twice(k) in Spoof(s, 1, m, m)", "--over", Values));
    }

    [Fact]
    public void AConstantThatOnlyAFunctionNamesCanBeSwept() => Assert.Equal(
        Sweep("--by", "risk", "--hazard", "h=x >= mark", "--over", "mark=1,2"),
        Sweep("--by", "risk", "--hazard", "h=high", "--over", "mark=1,2^1"));

    [Fact]
    public void TheNameOfALetIsNotFreeToBeSwept()
    {
        var result = workspace.Dent("sweep", "m.dent", "--attack", "let k = 1 in Spoof(s, 1, k, k)", "--over", "k=1,2");

        Assert.StartsWith("--over:1:1: error D601", result.Error, StringComparison.Ordinal);
    }

    private string Sweep(params string[] flags)
    {
        var result = workspace.Dent(["sweep", "m.dent", "--horizon", "6", .. flags]);
        Assert.Equal(0, result.Code);
        return result.Output;
    }
}
