namespace Dent.Tests.Cli.Sweeps;

public sealed class SweepByRiskFileTests : IDisposable
{
    private const string Grid = "--over n=1..2 --over p=0.1,1/3 --attack Seize(s,1,3)";

    // Any point that is computed under this limit gets a row that says so, which shows what a rerun does again.
    private const string Starved = "--max-states 1";

    private readonly Workspace workspace = RiskSweeping.NewWorkspace();

    public void Dispose() => workspace.Dispose();

    [Theory]
    [InlineData("--horizon 70")]
    [InlineData("--exact")]
    public void ShardsMergeToTheBytesOfALocalRun(string flags)
    {
        var local = workspace.ByRisk($"{Grid} {flags} --threads 1").Output;
        string[] files = ["3.csv", "1.csv", "2.csv"];
        foreach (var file in files)
        {
            var limits = "--timeout 1000 --max-states 100000 --max-risk 1";
            Assert.Equal(0, workspace.ByRisk($"{Grid} {flags} {limits} --shard {file[0]}/3 -o {file}").Code);
        }

        Assert.Equal(new ToolResult(0, local, ""), workspace.Merge(files));
        Assert.Equal(0, workspace.Merge([.. files, "-o", "all.csv"]).Code);
        Assert.Equal(0, workspace.ByRisk($"{Grid} {flags} {Starved} -o all.csv").Code);
        Assert.Equal(local, workspace.Read("all.csv"));

        Array.ForEach(files, file => File.Delete(workspace.PathOf($"{file}.sweep")));
        var bare = workspace.Merge(files);
        Assert.Equal((0, local), (bare.Code, bare.Output));
        Assert.Contains("warning D621", bare.Error);
    }

    [Fact]
    public void ARerunRetriesLimitsAndRowsThatWereCutShort()
    {
        var whole = workspace.ByRisk(Grid).Output;
        Assert.Equal(3, workspace.ByRisk($"{Grid} {Starved} -o out.csv").Code);
        Assert.Equal(0, workspace.ByRisk($"{Grid} -o out.csv").Code);
        Assert.Equal(whole, workspace.Read("out.csv"));

        workspace.Write("out.csv", whole[..^2]);
        Assert.Equal(3, workspace.ByRisk($"{Grid} {Starved} -o out.csv").Code);
        Assert.Equal(
            ["done", "done", "done", "limit"], RiskSweeping.Rows(
                workspace.Read("out.csv")).Select(row => row["status"]));
    }

    [Theory]
    [InlineData("0.5", 1)]
    [InlineData("0.9", 0)]
    public void TheThresholdJudgesStoredRows(string most, int code)
    {
        workspace.ByRisk($"{Grid} -o out.csv");
        Assert.Equal(code, workspace.ByRisk($"{Grid} {Starved} -o out.csv --max-risk {most}").Code);
        Assert.Equal(code, workspace.Merge("out.csv", "--max-risk", most).Code);
    }

    [Theory]
    [InlineData("--inputs (open)", "--inputs random")]
    [InlineData("no --exact", "--exact")]
    [InlineData("--only (none)", "--only spill")]
    [InlineData("declarations (none)", "--detector high=count>1")]
    [InlineData("--horizon (none)", "--horizon 4")]
    [InlineData("--delivery (forced)", "--delivery offered")]
    [InlineData("--no-reduce", "--no-reduce")]
    public void AnotherSweepIsRefused(string words, string flags)
    {
        workspace.ByRisk($"{Grid} -o out.csv");
        workspace.ByRisk($"{Grid} {flags} -o out.csv").IsRefused("D611", words);
        workspace.ByRisk($"{Grid} {flags} -o other.csv");
        workspace.Merge("out.csv", "other.csv").IsRefused("D618");
    }

    [Fact]
    public void TheTwoKindsDoNotMix()
    {
        string[] byImpact = ["sweep", "model.dent", .. Grid.Split(' '), .. Starved.Split(' '), "-o"];
        workspace.ByRisk($"{Grid} -o risk.csv");
        workspace.Dent([.. byImpact, "impact.csv"]);
        workspace.Dent([.. byImpact, "risk.csv"]).IsRefused("D611", "made with --by risk");
        workspace.ByRisk($"{Grid} -o impact.csv").IsRefused("D611", "made with --by impact");
        workspace.Merge("risk.csv", "--max-impact", "0.5").IsRefused("D622");
        workspace.Merge("risk.csv", "--by", "impact").IsRefused("D622");
        workspace.Merge("impact.csv", "--max-risk", "0.5").IsRefused("D622");
        workspace.Merge("risk.csv", "impact.csv").IsRefused("D618", "made with --by impact");
        File.Delete(workspace.PathOf("impact.csv.sweep"));
        workspace.Merge("risk.csv", "impact.csv").IsRefused("D618", "made with --by impact");
    }

    [Fact]
    public void AMergeWithoutAHazardHasNoRiskToJudge()
    {
        workspace.ByRisk($"{Grid} --only depth -o out.csv");
        workspace.Merge("out.csv", "--max-risk", "0.5").IsRefused("D623");
    }

    [Theory]
    [InlineData("D616", "1,done,0.5,1.5\n")]
    [InlineData("D616", "1,done,0.5,inf\n")]
    [InlineData("D616", "1,done,0.5,=1+1\n")]
    [InlineData("D616", "1,done,0.5,\n")]
    [InlineData("D616", "1,done,,\n")]
    [InlineData("D616", "1,limit,0.5,0.5\n")]
    [InlineData("D617", "1,done,0.5,0.5")]
    public void ARowThatNoSweepWritesIsRefused(string code, string row)
    {
        workspace.Write("bare.csv", $"n,status,honest.hazards.h.chance.most,honest.hazards.h.unwarned.most\n{row}");
        workspace.Merge("bare.csv").IsRefused(code);
    }

    [Fact]
    public void StoredFilesOfVersion3StillMergeAndResume()
    {
        foreach (var file in Directory.EnumerateFiles(Repository.Data("sweeps/version-3")))
        {
            File.Copy(file, workspace.PathOf(Path.GetFileName(file)), overwrite: true);
        }

        Assert.Equal(new ToolResult(0, workspace.Read("whole.csv"), ""), workspace.Merge("shard-2.csv", "shard-1.csv"));
        const string Flags = "--over n=1..2 --over p=1e-200,1/3 --attack Seize(s,1,3) --set patience=3 --inputs random "
            + "--hazard full=count==4 --only spill,depth,full";
        Assert.Equal(new ToolResult(0, "", ""), workspace.ByRisk($"{Flags} {Starved} --shard 2/2 -o shard-2.csv"));
    }
}
