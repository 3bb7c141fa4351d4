using System.Globalization;
using Dent.Cli;

namespace Dent.Tests.Cli.Sweeps;

public sealed class SweepCommandTests : IDisposable
{
    private readonly Workspace workspace = Sweeping.NewWorkspace();

    public void Dispose() => workspace.Dispose();

    [Theory]
    [InlineData("1")]
    [InlineData("4")]
    public void RowsComeInGridOrder(string threads) => Assert.Equal(
        new ToolResult(0, """
            n,noise,verdict,impact,exact,from,to
            3,0.5,vulnerable,0.75,3/4,2,3
            3,1,tolerant,0,0,,
            3,1/3,vulnerable,0.8888888888888888,8/9,2,3
            2,0.5,vulnerable,0.5,1/2,2,2
            2,1,tolerant,0,0,,
            2,1/3,vulnerable,0.6666666666666666,2/3,2,2

            """, """
            note D513: nothing that the attack does changes what is observed, at 2 points: n=3, noise=1; n=2, noise=1

            """),
        workspace.Sweep("--over", "n=3,2", "--over", "noise=1/2,1,1/3", "--threads", threads));

    [Theory]
    [InlineData("Shifted(x)", "x=0.1..0.3 step 0.1", "0.1 0.2 0.3")]
    [InlineData("Shifted(x)", "x=-1..0,max(7, 10),1e-3", "-1 0 10 0.001")]
    [InlineData("Shifted(x)", "x=-1/3,-1/2,-(1+1),noise", "(-1/3) -0.5 -2 0.1")]
    [InlineData("Spoof(s, v, 1, 1)", "v=high,low", "high low")]
    [InlineData("Fake(2)", "loud=true,1>2", "true false")]
    public void ValuesAreEvaluated(string attack, string over, string cells) => Assert.Equal(cells.Split(' '), workspace.Sweep("--attack", attack, "--over", over).Column(0));

    [Fact]
    public void ANameMayBeFreeInTheSystem() => Assert.Equal(
        ["vulnerable", "tolerant"],
        workspace.Dent("sweep", "examples/surveillance.dent", "--system", "Ctrl(i)", "--attack", "FalsePositives(1, 1, 1)", "--over", "i=1..2").Column(1));

    [Fact]
    public void AConstantOfAnEnumTypeCanBeSwept() => Assert.Equal(
        ["tolerant", "vulnerable"],
        workspace.DentWithInput(
            "enum Mode { a, b } const mode = a sensor s : Mode = a channel c : Mode system S = s?x . c!x . nil", "sweep", "-", "--attack", "Spoof(s, mode, 1, 1)", "--over", "mode=a,b").Column(1));

    [Fact]
    public void AModelsOwnInfCanBeSwept() => Assert.Equal(
        ["2", "3"],
        workspace.DentWithInput("const inf = 3 sensor s : bool = false system S = s?x . nil", "sweep", "-", "--attack", "Spoof(s, true, 1, n)", "--over", "n=2,inf").Column(0));

    [Fact]
    public void ANameOfAResultColumnGetsAPrefix() =>
        Assert.StartsWith("over.to,verdict,impact,exact,from,to\n2,", workspace.Sweep("--attack", "Fake(to)", "--over", "to=2").Output);

    [Fact]
    public void AnEndlessWindowEndsInInf() => Assert.EndsWith("0.5,vulnerable,1,1,1,inf\n", workspace.Sweep("--attack", "Forever", "--over", "noise=0.5").Output);

    [Fact]
    public void NothingRoundsToZeroOrOne() => Assert.Equal(
        ["0.9999999999999999", "5E-324"], workspace.Sweep("--attack", "Fake(2)", "--over", "noise=1e-400,1-1e-400").Column(2));

    [Fact]
    public void APreciseEnoughImpactIsWithinHalfThePrecision()
    {
        var impact = workspace.Sweep("--attack", "Forever", "--over", "noise=0.5", "--precision", "0.01").Column(2).Single();
        Assert.InRange(double.Parse(impact, CultureInfo.InvariantCulture), 0.995, 1);
    }

    [Theory]
    [InlineData("D601", "Did you mean 'noise'?", "--over n=2 --over nois=0.5")]
    [InlineData("D601", "'Fake'", "--over n=2 --over Fake=1..2")]
    [InlineData("D602", "'unused'", "--over n=2 --over unused=1..2")]
    [InlineData("D603", "0.5", "--over n=2 --over noise=0.5,1/2")]
    [InlineData("D604", "depends", "--over n=2..10*twice --over noise=0.5")]
    [InlineData("D605", "1,000 × 1,001", "--over n=1..1000 --over noise=0..1000")]
    [InlineData("D607", "with inf written in --attack", "--attack Spoof(s,high,1,n) --over n=2,inf")]
    [InlineData("D607", "Sweep the numbers alone", "--attack Spoof(s,high,1,n) --over n=2..inf")]
    [InlineData("D218", "1,000,000", "--over n=1..1e30")]
    [InlineData("D215", "no values", "--over n=6..2")]
    [InlineData("D217", "step", "--over n=2 --over noise=0.1..0.5")]
    [InlineData("D106", "0.05", "--over n=2 --over noise=0,05")]
    [InlineData("D204", "boolean", "--over n=2 --over noise=true")]
    [InlineData("D204", "Level", "--over n=2,high")]
    [InlineData("D201", "'hihg'", "--over n=hihg")]
    [InlineData("D107", "", "--over n=2,")]
    [InlineData("D203", "sensor", "--attack Spoof(s,high,1,1) --over s=1")]
    [InlineData("D014", "NAME=VALUES", "--over n")]
    [InlineData("D014", "NAME=VALUES", "--over =cmd=1")]
    [InlineData("D015", "--over n", "--over n=2 --over n=3")]
    [InlineData("D016", "--set", "--over n=2 --over noise=0.5 --set noise=0.2")]
    [InlineData("D012", "--over", "--threads 1")]
    [InlineData("D013", "quotes", "--over n=2..6 step 2")]
    [InlineData("D014", "I/N", "--over n=2 --shard 0/2")]
    [InlineData("D014", "I/N", "--over n=2 --shard 3/2")]
    [InlineData("D201", "Did you mean 'Fake'?", "--attack Fak(n) --over n=2..100000")]
    [InlineData("D204", "D606", "--over n=true,false")]
    [InlineData("D311", "D606", "--over n=2..50 --set noise=2")]
    public void AFaultOfTheWholeSweepIsOneError(string code, string words, string flags)
    {
        var result = workspace.Sweep([.. flags.Split(' '), "-o", "out.csv"]);
        result.IsRefused(code, words);
        Assert.Equal(1, result.Error.AsSpan().Count("error D"));
        Assert.Equal(["meter.dent"], workspace.Files);
    }

    [Fact]
    public void TheRestGoOnAfterAnErrorOrALimit()
    {
        var result = workspace.Sweep("--over", "n=0.5,5000,2", "--max-states", "200");
        Assert.Equal(["error", "limit", "vulnerable"], result.Column(1));
        Assert.Equal(["", "", "0.9"], result.Column(2));
        Assert.Contains("At n=0.5:", result.Error);
        Assert.Contains("At n=5000: stopped: the limit of 200 states", result.Error);
    }

    [Fact]
    public void BoundsThatALimitLeavesAreToldThoughTheRowHasNoCellForThem()
    {
        var result = workspace.Sweep("--over", "n=5000", "--max-states", "200", "--max-impact", "0.5");
        Assert.Contains("note: The impact is at least 1 − 1.0e-", result.Error);
        Assert.Contains("The rows do not show whether the impact is above --max-impact 0.5", result.Error);
    }

    [Theory]
    [InlineData(0, "n=2,3", null)]
    [InlineData(0, "n=2,3", "0.99")]
    [InlineData(1, "n=2,3", "0.9")]
    [InlineData(3, "n=2,5000", null)]
    [InlineData(3, "n=2,5000", "0.9")]
    [InlineData(0, "n=2,5000", "1")]
    [InlineData(2, "n=0.5,5000", null)]
    [InlineData(2, "n=0.5,2", "1")]
    [InlineData(1, "n=0.5,3,5000", "0.9")]
    public void TheExitCodeFollowsTheRowsAlsoAfterAMerge(int code, string over, string? most)
    {
        string[] threshold = most is null ? [] : ["--max-impact", most];
        Assert.Equal(code, workspace.Sweep(["--over", over, "--max-states", "200", "-o", "out.csv", .. threshold]).Code);
        Assert.Equal(code, workspace.Merge(["out.csv", .. threshold]).Code);
    }

    [Fact]
    public void CancellingStopsTheSweep()
    {
        string[] arguments = ["sweep", "meter.dent", "--attack", "Fake(n)", "--over", "n=2..1000000"];
        using var cancellation = new CancellationTokenSource(TimeSpan.FromMilliseconds(200));
        Assert.Equal(130, workspace.Capture(host => Tool.Run(arguments, host), terminal: true, cancellation: cancellation.Token).Code);
    }
}
