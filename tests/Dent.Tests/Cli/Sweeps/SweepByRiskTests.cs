using System.Text.Json;
using Dent.Numerics;

namespace Dent.Tests.Cli.Sweeps;

public sealed class SweepByRiskTests : IDisposable
{
    private const string Spill = "honest.hazards.spill[1].unwarned.most";

    private readonly Workspace workspace = RiskSweeping.NewWorkspace();

    public void Dispose() => workspace.Dispose();

    [Theory]
    [InlineData("model.dent", "p=0,0.1,1/3", "--attack Seize(s,1,3)")]
    [InlineData("model.dent", "p=0,0.1,1/3", "--attack Seize(s,1,3) --exact --horizon 6 --delivery offered")]
    [InlineData("model.dent", "patience=1,3", "--only depth --hazard full=count==4 --horizon 60")]
    [InlineData("examples/watched-tank.dent", "threshold=1,2", "--attack Creep(0,1,4) --inputs random")]
    public void EachCellIsTheNumberOfDentRiskAtItsPath(string model, string over, string flags)
    {
        var sweep = workspace.Dent(["sweep", model, "--by", "risk", "--over", over, .. flags.Split(' ')]);
        var (name, rows) = (over.Split('=')[0], RiskSweeping.Rows(sweep.Output));
        Assert.Equal((0, over.Split(',').Length), (sweep.Code, rows.Count));
        foreach (var row in rows)
        {
            var risk = workspace.Dent(["risk", model, "--json", "--set", $"{name}={row[name]}", .. flags.Split(' ')]);
            using var json = JsonDocument.Parse(risk.Output);
            var systems = json.RootElement.EnumerateObject().Where(member => member.Name is "honest" or "attacked");
            var numbers = systems.SelectMany(system => Numbers(system.Name, system.Value)).ToList();
            Assert.Equal(
                [name, "status", .. numbers.Select(number => number.Path)], row.Keys.Where(key => row[key] != ""));
            numbers.ForEach(number => AssertAgree(number.Value, row[number.Path], flags.Contains("--exact")));
        }
    }

    [Fact]
    public void AChanceBelowTheLeastDoubleIsNotZero()
    {
        var result = workspace.ByRisk("--over p=0,1e-200 --horizon 3 --max-risk 0");
        Assert.Equal(["0", "1e-400"], result.Column("honest.hazards.spill[1].chance.most"));
        Assert.Equal((1, "The risk is above --max-risk 0 at 1 of 2 points.\n"), (result.Code, result.Error));
    }

    [Fact]
    public void ASweptNameMayBeInAnAddedDeclarationAlone()
    {
        var result = workspace.ByRisk("--over status=1..3 --horizon 3 --only high", "--hazard", "high=count >= status");
        Assert.Equal(["1", "2", "3"], result.Column("over.status"));
        Assert.Equal(["0.19", "0.01", "0"], result.Column("honest.hazards.high.chance.most"));
        Assert.DoesNotContain("attacked", result.Output);
    }

    [Theory]
    [InlineData("--over n=1,0,3", "spill")]
    [InlineData("--over k=1,0,3", "over", "--hazard", "over[i in 1..(if k > 5 then 1 else k)]=count > i")]
    public void AFamilyHasTheColumnsOfItsLargestSizeInEveryShard(string over, string family, params string[] added)
    {
        var whole = workspace.ByRisk($"{over} --horizon 5", added);
        Assert.Equal(["done", "error", "done"], whole.Column("status"));
        Assert.Equal(["", "", "5"], whole.Column($"honest.hazards.{family}[3].first_slot"));
        Assert.StartsWith(
            whole.Output.Split('\n')[0] + "\n1,done,",
            workspace.ByRisk($"{over} --horizon 5 --shard 1/3", added).Output);
    }

    [Fact]
    public void ALimitLeavesNoNumberAndPassesNoThreshold()
    {
        var result = workspace.ByRisk("--over patience=1,400 --max-states 300 --max-risk 0.99");
        Assert.Equal(["done", "limit"], result.Column("status"));
        Assert.Equal("400,limit", result.Output.TrimEnd().Split('\n')[^1].TrimEnd(','));
        Assert.Contains("At patience=400: stopped:", result.Error);
        Assert.Contains("note: The risk is at least 0.", result.Error);
        Assert.Equal(3, result.Code);
    }

    [Theory]
    [InlineData("0.1", "0.009", 0)]
    [InlineData("0.1", "0.008999999999999999", 1)]
    [InlineData("1/3", "0.075", 0)]
    [InlineData("1/3", "0.074", 1)]
    [InlineData("1/3", "2/27", 3)]
    [InlineData("1/3", "2/27 --exact", 0)]
    public void TheThresholdJudgesWhatTheCellProves(string p, string most, int code)
    {
        // This system reads its sensor in slot 1 only, so the risk is (1 − p) p².
        workspace.Write(
            "model.dent",
            workspace.Read("model.dent").Replace("if not x then tick . Watch(0)", "if not x then tick . nil"));
        var result = workspace.ByRisk($"--over p={p} --set patience=1 --horizon 3 --max-risk {most}");
        Assert.True(code == result.Code, result.Column(Spill)[0]);
    }

    [Theory]
    [InlineData("D016", "--max-impact does not go with --by risk", "--over p=0,1 --max-impact 0.5")]
    [InlineData("D016", "--environment does not go", "--over p=0,1 --environment hidden")]
    [InlineData("D016", "--precision does not go", "--over p=0,1 --precision 0.1")]
    [InlineData("D601", "'k' is neither", "--over k=1,2 --hazard k=count>1")]
    [InlineData("D601", "'k' is neither", "--over k=1,2 --hazard", "h[k in 1..2]=count > k")]
    [InlineData("D703", "'spil'", "--over p=0,1 --only spil")]
    [InlineData("D703", "'spil'", "--over n=1,2 --only spil")]
    [InlineData("D702", "--max-risk needs a hazard", "--over p=0,1 --only depth --max-risk 0.5")]
    [InlineData("D704", "is private", "--over p=0,1 --system", "Plant \\ {alarm}")]
    public void AFaultOfTheWholeSweepIsOneError(string code, string words, string flags, params string[] more)
    {
        var result = workspace.ByRisk($"-o out.csv {flags}", more);
        result.IsRefused(code, words);
        Assert.Single(result.Error.Split('\n'), line => line.Contains("error D"));
        Assert.Equal(["model.dent"], workspace.Files);
    }

    [Fact]
    public void AModelNeedsSomethingToJudge()
    {
        workspace.Write("model.dent", Sweeping.Model);
        workspace.ByRisk("--over noise=0,1").IsRefused("D701");
        workspace.ByRisk("--over noise=0,1 --measure one=1 --plot a.svg").IsRefused("D623", "a hazard or a detector");
        workspace.ByRisk("--over unused=0,1 --measure unused=1").IsRefused("D602");
        Assert.Equal(
            ["0", "1"], workspace.ByRisk("--over unused=0,1 --measure m=unused").Column("honest.measures.m.highest"));
    }

    [Fact]
    public void TheFlagsOfRiskNeedByRisk() =>
        workspace.Dent(
            "sweep", "model.dent", "--over", "p=0,1", "--max-risk", "0.5").IsRefused("D016", "only with --by risk");

    private static IEnumerable<(string Path, JsonElement Value)> Numbers(string path, JsonElement element) =>
        element.ValueKind switch
        {
            JsonValueKind.Null or JsonValueKind.Array => [],
            JsonValueKind.Object when !element.TryGetProperty("exact", out _) =>
                element.EnumerateObject().SelectMany(member => Numbers($"{path}.{member.Name}", member.Value)),
            _ => [(path, element)],
        };

    private static void AssertAgree(JsonElement value, string cell, bool isExact)
    {
        if (value.ValueKind != JsonValueKind.Object || isExact)
        {
            Assert.Equal(
                (value.ValueKind == JsonValueKind.Object ? value.GetProperty("exact") : value).ToString(),
                cell.Trim('(', ')'));
            return;
        }

        var expected = value.GetProperty("value").GetDouble();
        Assert.Equal(expected, Rational.Parse(cell).ToDouble(), tolerance: Math.Abs(expected) * 1e-11);
    }
}
