using System.Text.RegularExpressions;
using Dent.Tests.Cli.Sweeps;

namespace Dent.Tests.Cli;

/// <summary>Where an exact command cannot go on, it points to random runs, and only if those could help.</summary>
public sealed class LimitAdviceTests : IDisposable
{
    private const string Advice = "dent risk --runs N --horizon K";

    private readonly Workspace workspace = new();

    public void Dispose() => workspace.Dispose();

    [Theory]
    [InlineData("impact --attack Creep(0,1,12)", 1)]
    [InlineData("explain --attack Creep(0,1,12)", 1)]
    [InlineData("bound --attack Creep(0,1,12)", 1)]
    [InlineData("risk --attack Creep(0,1,12)", 1)]
    [InlineData("risk", 1)]
    [InlineData("audit", 1)]
    [InlineData("audit --by risk", 1)]
    [InlineData("protect --max-risk 0.5", 1)]
    [InlineData("sweep --attack Creep(0,1,n) --over n=1..2", 1)]
    [InlineData("sweep --by risk --over threshold=1..2", 1)]
    [InlineData("export --format dot", 1)]
    [InlineData("export --format dot --by risk", 1)]
    [InlineData("impact --attack AnyValue(gauge,1,9)", 0)]
    [InlineData("risk --attack Seize(gauge,1,9)", 0)]
    [InlineData("risk --attack Creep(0,1,2)||Seize(valve,1,9)", 0)]
    [InlineData("sweep --by risk --attack Seize(gauge,1,n) --over n=1..2", 0)]
    [InlineData("export --format dot --by risk --attack Seize(gauge,1,9)", 0)]
    public void ALimitPointsToRuns(string line, int times)
    {
        var result = workspace.Dent([.. line.Split(' '), "examples/watched-tank.dent", "--max-states", "5"]);
        Assert.Equal((3, times), (result.Code, Regex.Count(result.Prose + result.Error, Advice)));
    }

    [Theory]
    [InlineData("--system Sys", true)]
    [InlineData("--system Ctrl(1)", false)]
    [InlineData("--system Ctrl(1) --delivery forced", false)]
    [InlineData("--system Sys --environment hidden", false)]
    public void ALimitPointsToABoundOnlyIfTheSystemComesApart(string flags, bool helps)
    {
        var line = $"impact examples/surveillance.dent --attack Periodic(1,2) --max-states 3 {flags}";
        var result = workspace.Dent(line.Split(' '));
        Assert.Equal((3, helps), (result.Code, result.Prose.Contains("dent bound", StringComparison.Ordinal)));
        Assert.Contains("raise the limit", result.Prose);
    }

    [Theory]
    [InlineData("impact --attack Blind")]
    [InlineData("explain --attack Blind")]
    [InlineData("bound --attack Blind")]
    [InlineData("risk")]
    [InlineData("audit")]
    [InlineData("audit --by risk")]
    [InlineData("protect --max-risk 0.5")]
    [InlineData("sweep --attack Blind --over mark=1..3")]
    [InlineData("sweep --by risk --over mark=1..3")]
    [InlineData("sweep --by risk --over mark=1..20000")]
    [InlineData("export --format dot")]
    [InlineData("export --format dot --by risk")]
    public void AContinuousModelIsRefusedOnce(string line)
    {
        workspace.Write("drift.dent", SweepByEstimateTests.Drift);
        var result = workspace.Dent([.. line.Split(' '), "drift.dent"]);
        result.IsRefused("D508", "dent risk --runs");
        Assert.Equal(1, Regex.Count(result.Error, "error D"));
    }
}
