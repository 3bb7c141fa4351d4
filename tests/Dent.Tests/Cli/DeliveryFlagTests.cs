using System.Text.Json;
using Dent.Tests.Cli.Sweeps;

namespace Dent.Tests.Cli;

/// <summary><c>--delivery</c> on each command that has it.</summary>
public sealed class DeliveryFlagTests : IDisposable
{
    private const string Advice = "try --delivery forced";

    // The system notices a reading that jumps. Every reading faked alike goes unnoticed, and one skipped fake does not.
    private const string Model = """
        sensor s : 0..1 = 0
        channel alarm
        process Watch(last: 0..1) = s?x . if x == last then tick . Watch(x) else alarm! . nil
        system Sys = s?x . tick . Watch(x)
        attack Steady = Spoof(s, 1, 1, inf)
        """;

    private static readonly string[] Forced = ["--delivery", "forced"];

    private readonly Workspace workspace = new();

    public DeliveryFlagTests() => workspace.Write("m.dent", Model);

    public void Dispose() => workspace.Dispose();

    [Theory]
    [InlineData("impact")]
    [InlineData("explain")]
    [InlineData("bound")]
    public void TheDeliveryDecidesTheVerdictAndIsNamedOnlyWhenForced(string command)
    {
        Assert.Equal(("offered", "vulnerable"), DeliveryAndVerdict(Run(command, "--json")));
        Assert.Equal(("forced", "tolerant"), DeliveryAndVerdict(Run(command, ["--json", .. Forced])));
        Assert.Equal(Run(command), Run(command, "--delivery", "offered"));
        Assert.DoesNotContain("elivery", Run(command).Output);
        Assert.Contains("Delivery forced", Run(command, Forced).Prose);
    }

    [Fact]
    public void AnAuditIsTheSameUnderBoth()
    {
        var (offered, forced) = (Run("audit", "--json").Output, Run("audit", ["--json", .. Forced]).Output);
        Assert.Equal("forced", JsonElement.Parse(forced).GetProperty("delivery").GetString());
        Assert.Equal(offered.Replace("\"offered\"", "\"forced\""), forced);
    }

    [Fact]
    public void AnExportFollowsTheDelivery()
    {
        Run("export", "-o", "honest.aut");
        Run("export", "--attack", "Steady", "-o", "offered.aut");
        Run("export", ["--attack", "Steady", "-o", "forced.aut", .. Forced]);

        Assert.StartsWith("An observer can tell", workspace.Dent("distance", "honest.aut", "offered.aut").Output);
        Assert.StartsWith("Nothing tells", workspace.Dent("distance", "honest.aut", "forced.aut").Output);
        workspace.Dent(["export", "honest.aut", "--format", "dot", .. Forced]).IsRefused("D016", "--delivery");
    }

    [Fact]
    public void ASimulationFollowsTheDeliveryAndRefusesAttackFirst()
    {
        string[] flags = ["--attack", "Steady", "--seed", "1", .. Forced];

        Assert.Contains("under Steady, with forced delivery, from seed 1", Run("simulate", flags).Prose);
        Assert.Equal(20, Run("simulate", flags).Output.Split("(fake)").Length - 1);
        Assert.Equal("forced",
            JsonElement.Parse(Run("simulate", ["--json", .. flags]).Output).GetProperty("delivery").GetString());
        Run("simulate", ["--attack-first", .. flags])
            .IsRefused("D016", "--attack-first does not go with --delivery forced");
        Assert.Equal(0, Run("simulate", "--attack", "Steady", "--attack-first", "--delivery", "offered").Code);
    }

    [Fact]
    public void ABadValueAndACommandWithoutAnAttackAreRefused()
    {
        Run("impact", "--delivery", "force").IsRefused("D014", "Did you mean 'forced'?");
        Run("check", Forced).IsRefused("D011");
        Run("distance", Forced).IsRefused("D011");
    }

    [Theory]
    [InlineData("impact")]
    [InlineData("explain")]
    [InlineData("bound")]
    [InlineData("export", "--format", "aut")]
    [InlineData("sweep", "--over", "n=8,9")]
    public void ALimitSuggestsForcedDeliveryOnceAndOnlyWhereItCouldHelp(string command, params string[] more)
    {
        int Suggestions(string attack, params string[] flags)
        {
            var last = command == "sweep" ? "n" : "9";
            var result = Run(command, ["--attack", $"{attack}, 5, {last})", "--max-states", "2", .. more, .. flags]);
            Assert.Equal(3, result.Code);
            return (result.Prose + result.Error).Split(Advice).Length - 1;
        }

        Assert.Equal(
            (1, 0, 0), (Suggestions("Spoof(s, 1"), Suggestions("Spoof(s, 1", Forced), Suggestions("AnyValue(s")));
    }

    [Theory]
    [InlineData("impact")]
    [InlineData("sweep", "--attack", "Spoof(s, v, 1, inf)", "--over", "v=0,1")]
    public void APageAndAFigureSayThatDeliveryWasForced(string command, params string[] more)
    {
        Run(command, ["--report", "page.html", "--plot", "figure.svg", .. more, .. Forced]);

        Assert.Contains("the attack wins its races", workspace.Read("page.html"));
        Assert.Contains("--delivery forced", workspace.Read("page.html"));
        Assert.Contains("with forced delivery", workspace.Read("figure.svg"));
    }

    [Fact]
    public void ASweepResumesAndMergesOnlyWithItsOwnDelivery()
    {
        ToolResult Sweep(string file, string shard, params string[] flags) =>
            Run("sweep",
                ["--attack", "Spoof(s, v, 1, inf)", "--over", "v=0,1", "--shard", shard, "-o", file, .. flags]);
        Sweep("forced-1.csv", "1/2", Forced);
        Sweep("forced-2.csv", "2/2", Forced);
        Sweep("offered-2.csv", "2/2");

        Assert.Equal(0, Sweep("forced-1.csv", "1/2", Forced).Code);
        Sweep("forced-1.csv", "1/2").IsRefused("D611", "another --delivery (forced)");
        Sweep("offered-2.csv", "2/2", Forced).IsRefused("D611", "another --delivery (offered)");
        workspace.Merge("forced-1.csv", "offered-2.csv").IsRefused("D618", "another --delivery");
        Assert.Equal(["tolerant", "tolerant"], workspace.Merge("forced-1.csv", "forced-2.csv").Column(1));

        workspace.Merge("forced-1.csv", "forced-2.csv", "-o", "all.csv");
        Assert.Equal(
            ((2, "forced"), (1, "offered")), (VersionAndDelivery("all.csv"), VersionAndDelivery("offered-2.csv")));
    }

    private static (string?, string?) DeliveryAndVerdict(ToolResult result)
    {
        var json = JsonElement.Parse(result.Output);
        return (json.GetProperty("delivery").GetString(), json.GetProperty("verdict").GetString());
    }

    private (int, string?) VersionAndDelivery(string csv)
    {
        var heading = JsonElement.Parse(workspace.Read($"{csv}.sweep").Split('\n')[0]);
        return (heading.GetProperty("version").GetInt32(), heading.GetProperty("delivery").GetString());
    }

    private ToolResult Run(string command, params string[] flags) => workspace.Dent([command, "m.dent", .. flags]);
}
