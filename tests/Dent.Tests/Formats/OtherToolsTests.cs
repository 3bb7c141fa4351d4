using Dent.Tests.Cli;

namespace Dent.Tests.Formats;

/// <summary>
/// What PRISM, Storm and mCRL2 write. The <c>toss</c> files are PRISM's exports of <c>toss.prism</c>.
/// </summary>
public sealed class OtherToolsTests : IDisposable
{
    private readonly Workspace workspace = FormatWorkspace.New();

    public void Dispose() => workspace.Dispose();

    [Theory]
    [InlineData("coin-exact.tra", "coin-doubles.tra")]
    [InlineData("coin-exact.tra", "coin.tra.gz")]
    [InlineData("coin-exact.tra", "coin.pexp")]
    [InlineData("coin-exact.tra", "coin.umb")]
    [InlineData("toss-exact.umb", "toss-doubles.umb")]
    [InlineData("toss-exact.umb", "toss-in-parts.xz")]
    [InlineData("toss-exact.umb", "toss.pexp")]
    [InlineData("toss-exact.umb", "toss.pexp", "--by-labels")]
    [InlineData("lts.tra", "lts.umb")]
    public void ExportsOfOneModelAreAtDistanceZero(params string[] arguments) =>
        Assert.Equal(("0", ""), workspace.Measure(arguments));

    [Theory]
    [InlineData("lts.tra", "des (0,3,3)\n(0,\"a\",1)\n(0,\"b\",2)\n(1,\"tau\",2)\n")]
    [InlineData("one-action.umb", "des (0,3,3)\n(0,\"go\",0 1/3 1)\n(1,\"go\",0 1/3 2)\n(2,\"go\",2)\n")]
    [InlineData("six-digit-die.drn", "des (0,6,6)\n(0,\"a\",0 1/6 1 1/6 2 1/6 3 1/6 4 1/6 5)\n")]
    public void ReadsTheMoves(string name, string expected) =>
        Assert.StartsWith(expected, workspace.Dent("export", name, "--format", "aut").Output);

    [Theory]
    [InlineData("2 2 2\n0 0 1 a\n1 0 0", "from 0; 0 a 1; 1 tau 0")]
    [InlineData("2 2 2\n0 0 1\n1 0 0 b", "from 0; 0 tau 1; 1 b 0")]
    [InlineData("2 2 2\n0 0 1 1\n1 0 0 1 b", "from 0; 0 tau 1; 1 b 0")]
    public void AnLtsNeedsNoTitle(string text, string expected) =>
        Assert.Equal(expected, Imported.Read(text).System.Show());

    [Fact]
    public void AnAssumedStartIsDoubtedIfItDoesNotReachEveryState()
    {
        Assert.Equal(("1", "D422"), workspace.Measure("fair.aut", "starts-in-2.tra"));
        Assert.Equal(("0", ""), workspace.Measure("fair.aut", "starts-in-2.tra", "--states", "0", "2"));
        Assert.Contains("D422", workspace.Dent("export", "starts-in-2.tra", "--format", "aut").Error);
    }

    [Theory]
    [InlineData("tick(1)|a")]
    [InlineData("z|tick(1)")]
    [InlineData("a|tick")]
    [InlineData("tick|z")]
    [InlineData("a|time(2)|z", "--tick", "time")]
    public void AMultiActionWithATickEndsTheSlot(string action, params string[] flags)
    {
        workspace.Write("1.aut", workspace.Read("multi-a1.aut").Replace("tick(1)|a", action));
        workspace.Write("2.aut", workspace.Read("multi-a2.aut").Replace("tick(1)|a", action));

        Assert.Equal(("0", ""), workspace.Measure(["1.aut", "2.aut", "--horizon", "1", .. flags]));
        Assert.Equal(("1", ""), workspace.Measure(["1.aut", "2.aut", "--horizon", "2", .. flags]));
    }

    [Fact]
    public void OnlyAStateThatDoesNothingCountsAsUnexplored()
    {
        workspace.Write("own.drn", workspace.Read("unexplored.drn").Replace("__NOLABEL__", "b"));

        Assert.Equal("D423", workspace.Measure("unexplored.drn", "fair.aut").Warnings);
        Assert.Equal("", workspace.Measure("own.drn", "fair.aut").Warnings);
    }

    [Fact]
    public void AnUnquotedLabelIsReadWholeOrDoubted()
    {
        workspace.Write("bare.drn", workspace.Read("unquoted.drn").Replace("(", "").Replace(")", ""));

        Assert.Equal(("1", ""), workspace.Measure("unquoted.drn", "--by-labels", "--states", "1", "2"));
        Assert.Equal("D424", workspace.Measure("bare.drn", "--by-labels", "--states", "1", "2").Warnings);
    }

    [Fact]
    public void AStormFileWithoutActionsNamesTheFlag()
    {
        Assert.Contains("--buildchoicelab", workspace.Dent("distance", "unquoted.drn", "--states", "1", "2").Error);

        var hidden = workspace.Dent("distance", "six-digit-die.drn", "--all-pairs", "--tau", "a").Error;
        Assert.Contains("D417", hidden);
        Assert.DoesNotContain("--buildchoicelab", hidden);
    }
}
