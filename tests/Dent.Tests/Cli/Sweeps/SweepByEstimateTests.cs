using System.Globalization;
using System.Text.Json;
using System.Xml.Linq;
using Dent.Tests.Cli.Commands;

namespace Dent.Tests.Cli.Sweeps;

public sealed class SweepByEstimateTests : IDisposable
{
    /// <summary>In slot 2 the level is even on 0..1, or on a grid of it.</summary>
    public const string Drift = """
        const grid = 0
        const mark = 0.75
        state level : 0..1 step grid = 0
          next uniform(0..1 step grid)
        sensor high : bool = level > mark
        hazard spill = level > mark
        process Poll = high?x . tick . Poll
        system Plant = Poll
        attack Blind = Spoof(high, false, 1, 2)
        """;

    private const string Grid = "--over n=1..2 --over p=0.1,1/3 --attack Spoof(s,false,1,3) --horizon 6";
    private const string Sampled = $"{Grid} --runs 200";

    private readonly Workspace workspace = RiskSweeping.NewWorkspace();

    public void Dispose() => workspace.Dispose();

    [Fact]
    public void EachCellIsTheNumberAtItsPathInTheJson()
    {
        var result = workspace.ByRisk($"{Sampled} --confidence 0.9");
        Assert.Contains("estimates from 200 runs at each point, with seed 1 and 90%", result.Error);
        const string Last = "model.dent --set p=1/3 --attack Spoof(s,false,1,3) --horizon 6 --runs 200 --seed 1";
        var json = workspace.Risk([.. Last.Split(' '), "--confidence", "0.9"]);
        var cells = RiskSweeping.Rows(result.Output)[^1].Where(cell => cell.Key.Contains('.')).ToList();
        Assert.Equal(2 * ((2 * 10) + 7 + 7), cells.Count);
        foreach (var (path, cell) in cells)
        {
            var leaf = json.At(path) is { ValueKind: JsonValueKind.Object } value ? value.At("value") : json.At(path);
            Assert.Equal(leaf.ValueKind == JsonValueKind.Null ? null : leaf.GetDouble(), Number(cell));
        }
    }

    [Fact]
    public void ShardsMergeToTheBytesOfALocalRun()
    {
        var local = workspace.ByRisk($"{Sampled} --threads 1");
        string[] files = ["3.csv", "1.csv", "2.csv"];
        Assert.All(files, file => Assert.Equal(0, workspace.ByRisk($"{Sampled} --shard {file[0]}/3 -o {file}").Code));
        Assert.Equal(local, workspace.Merge(files));

        Array.ForEach(files, file => File.Delete(workspace.PathOf($"{file}.sweep")));
        var bare = workspace.Merge([.. files, "--report", "page.html"]);
        Assert.Equal((0, local.Output), (bare.Code, bare.Output));
        Assert.Contains("estimates from random runs", bare.Error);
        Assert.Contains("the largest estimated risk is", workspace.Read("page.html"));
    }

    [Theory]
    [InlineData("--runs 201", "made with --runs 200")]
    [InlineData("--inputs random", "made with --runs 200")]
    [InlineData("--runs 200 --seed 2", "another --seed (1)")]
    [InlineData("--runs 200 --confidence 0.99", "another --confidence (0.95)")]
    public void OtherRunsAreAnotherSweep(string flags, string words)
    {
        workspace.ByRisk($"{Sampled} -o out.csv");
        workspace.ByRisk($"{Grid} {flags} -o out.csv").IsRefused("D611", words);
        workspace.ByRisk($"{Grid} {flags} -o other.csv");
        workspace.Merge("out.csv", "other.csv").IsRefused("D618");
    }

    [Fact]
    public void ARerunComputesOnlyWhatIsMissing()
    {
        // This attack comes too late, so each point that is computed is named in a warning.
        const string Late = "--over p=0.1,0.2,0.3 --attack Spoof(s,false,8,9) --horizon 6 --runs 200 -o out.csv";
        Assert.Equal(0, workspace.ByRisk(Late).Code);
        var whole = workspace.Read("out.csv");
        workspace.Write("out.csv", whole[..^2]);
        var rerun = workspace.ByRisk($"{Late} --seed 1 --confidence 19/20");
        var computed = rerun.Error.Split('\n').Where(line => line.StartsWith("At p=", StringComparison.Ordinal));
        Assert.StartsWith("At p=0.3:", Assert.Single(computed));
        Assert.Equal((0, whole), (rerun.Code, workspace.Read("out.csv")));
    }

    [Fact]
    public void APointThatIsCutShortHasNoNumbers()
    {
        var result = workspace.ByRisk("--over p=0.5 --horizon 6 --runs 1000000000 --timeout 0.2");
        Assert.Equal(3, result.Code);
        Assert.Matches(@"\n0\.5,limit,+\n$", result.Output);
        Assert.Contains("of 1,000,000,000 runs", result.Error);
    }

    [Theory]
    [InlineData("--over p=0 --max-risk 0.02", 0, "")]
    [InlineData("--over p=0 --max-risk 0.01", 3, "More runs would settle it")]
    [InlineData("--over p=0,1 --max-risk 0.01", 1, "whole confidence interval, is above --max-risk 0.01 at 1 of 2")]
    public void TheThresholdJudgesWholeIntervals(string flags, int code, string words)
    {
        var result = workspace.ByRisk($"{flags} --set patience=9 --horizon 6 --runs 200");
        Assert.Equal(code, result.Code);
        Assert.Contains(words, result.Error);
    }

    [Fact]
    public void AGridMayBeSweptDownToContinuous()
    {
        workspace.Write("model.dent", Drift);
        var result = workspace.ByRisk("--over grid=0,0.5,1 --horizon 2 --runs 2000 --confidence 0.9999");
        var (lows, highs) =
            (result.Column("honest.hazards.spill.chance.low"), result.Column("honest.hazards.spill.chance.high"));
        double[] chances = [0.25, 1.0 / 3, 0.5];
        Assert.All(chances, (chance, i) => Assert.InRange(chance, Number(lows[i])!.Value, Number(highs[i])!.Value));
        Assert.Equal(["error", "done"], workspace.ByRisk("--over grid=0,0.5 --horizon 2").Column("status"));
    }

    [Theory]
    [InlineData("--by risk --runs 9", "D012", "--runs needs --horizon")]
    [InlineData("--by risk --seed 9", "D016", "--seed goes only with --runs")]
    [InlineData("--runs 9 --horizon 2", "D016", "--runs goes only with --by risk")]
    [InlineData("--by risk --runs 9 --horizon 2 --attack Seize(s,1,2)", "D710", "every point of the grid")]
    [InlineData("--merge --runs 9", "D016", "--runs does not go with --merge")]
    public void WhatCannotBeSampledIsRefused(string flags, string code, string words) =>
        workspace.Dent(["sweep", "model.dent", "--over", "n=1..2", .. flags.Split(' ')]).IsRefused(code, words);

    [Theory]
    [InlineData("0.5,0.6,0.7")]
    [InlineData("0.5,0.5,0.5")]
    [InlineData("0.5,0.4,")]
    public void AnEstimateWithoutItsIntervalIsRefused(string cells)
    {
        const string Risk = "honest.hazards.h.unwarned";
        workspace.Write("bare.csv", $"n,status,{Risk}.estimate,{Risk}.low,{Risk}.high\n1,done,{cells}\n");
        workspace.Merge("bare.csv").IsRefused("D616", Risk);
    }

    [Theory]
    [InlineData("--over p=0,0.5,1", "95% confidence interval")]
    [InlineData("--over p=0,0.5,1 --over n=1..2", "≤0.019")]
    [InlineData("--over p=0,0.5,1 --attack Spoof(s,false,1,3)", "Estimated mean slot of a false alarm (≤ 7)")]
    public void EachFigureSaysThatItHasEstimates(string flags, string label)
    {
        Assert.Equal(0, workspace.ByRisk($"{flags} --horizon 6 --runs 200 --plot a.svg").Code);
        var svg = XElement.Parse(workspace.Read("a.svg"));
        List<string> Texts(string name) =>
            [.. svg.Descendants().Where(shape => shape.Name.LocalName == name).Select(shape => shape.Value)];
        Assert.Contains("Estimated risk", Texts("text"));
        Assert.Contains(label, Texts("text"));
        Assert.Contains("drawn at 0, but stands for at most 0.019", Texts("desc").Single());
    }

    private static double? Number(string cell) => cell == "" ? null : double.Parse(cell, CultureInfo.InvariantCulture);
}
