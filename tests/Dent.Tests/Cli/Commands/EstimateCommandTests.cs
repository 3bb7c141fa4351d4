using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using Dent.Tests.Cli.Plots;
using Dent.Tests.Cli.Sweeps;

namespace Dent.Tests.Cli.Commands;

public sealed class EstimateCommandTests : IDisposable
{
    private const string Tank = "examples/watched-tank.dent --attack Creep(0,1,12)";
    private const string Sampled = $"{Tank} --horizon 12 --runs 300 --seed 5";

    private readonly Workspace workspace = new();

    public void Dispose() => workspace.Dispose();

    [Theory]
    [InlineData("--runs 10", "D012", "--runs needs --horizon K")]
    [InlineData("--horizon 5 --runs 0", "D014", "--runs needs a whole number")]
    [InlineData("--horizon 5 --runs 10 --seed -1", "D014", "--seed needs a whole number")]
    [InlineData("--horizon 5 --runs 10 --confidence 95", "D014", "For 95%, write --confidence 0.95.")]
    [InlineData("--horizon 5 --runs 10 --confidence 99.9%", "D014", "write --confidence 0.999.")]
    [InlineData("--horizon 5 --runs 10 --confidence 1", "D014", "such as 0.99")]
    [InlineData("--horizon 5 --runs 10 --confidence 0", "D014", "such as 0.99")]
    [InlineData("--horizon 5 --runs 10 --exact", "D016", "--exact does not go with --runs")]
    [InlineData("--horizon 5 --runs 10 --inputs open", "D016", "--inputs open does not go with --runs")]
    [InlineData("--horizon 5 --runs 10 --max-states 9", "D016", "--max-states does not go with --runs")]
    [InlineData("--horizon 5 --runs 10 --no-reduce", "D016", "--no-reduce does not go with --runs")]
    [InlineData("--horizon 5 --seed 1", "D016", "--seed goes only with --runs")]
    [InlineData("--horizon 5 --confidence 0.9", "D016", "--confidence goes only with --runs")]
    [InlineData("--horizon 5 --csv a.csv", "D016", "--csv goes only with --runs")]
    [InlineData("--horizon 5 --runs 10 --csv -", "D014", "Standard output is taken")]
    [InlineData("--horizon 5 --runs 10 --csv a.svg", "D014", "It writes CSV only.")]
    [InlineData("--horizon 5 --runs 10 --csv a --plot a", "D016", "--plot and --csv name the same file")]
    [InlineData("--horizon 5 --runs 10 --plot a.svg --csv absent/a.csv", "D018", "does not exist")]
    public void FlagsThatMakeNoSenseAreRefused(string flags, string code, string words)
    {
        Risk($"{Tank} {flags}").IsRefused(code, words);
        Assert.Empty(workspace.Files);
    }

    [Theory]
    [InlineData("")]
    [InlineData(" --json")]
    public void NeitherThreadsNorFilesNorLocaleChangeAByte(string flags)
    {
        var plain = Risk($"{Sampled}{flags} --threads 1");
        Assert.Equal((0, ""), (plain.Code, plain.Error));
        Risk($"{Sampled} --threads 1 --csv plain.csv");
        CultureInfo.CurrentCulture = new CultureInfo("sv-SE");
        Assert.Equal(plain, Risk($"{Sampled}{flags} --threads 3 --inputs random --plot a.svg --csv a.csv"));
        Assert.Equal(workspace.Read("plain.csv"), workspace.Read("a.csv"));
    }

    [Fact]
    public void APickedSeedIsPrintedAndThePageRepeatsIt()
    {
        var first = Risk($"{Tank} --horizon 12 --runs 50 --report page.html");
        var seed = Regex.Match(first.Prose, @"Seed (\d+)").Groups[1].Value;
        Assert.Equal(first, Risk($"{Tank} --horizon 12 --runs 50 --seed {seed}"));
        Assert.Contains($"dent risk --seed {seed} examples/", workspace.Read("page.html"));
    }

    [Fact]
    public void TheJsonHasTheKeysOfAnExactRisk()
    {
        static IEnumerable<string> Keys(JsonElement element) => element.EnumerateObject().Select(member => member.Name);
        var (exact, json) = (Json($"{Tank} --horizon 12 --inputs random"), Json($"{Sampled} --confidence 0.99"));
        Assert.Equal(Keys(exact), Keys(json).Except(["seed", "confidence"]));
        string[] paths = ["honest", "attacked.hazards.overflow", "honest.detectors.cusum", "attacked.measures.height"];
        Assert.All(paths, path => Assert.Equal(Keys(exact.At(path)), Keys(json.At(path))));
        Assert.Equal(["estimate", "low", "high"], Keys(json.At("attacked.measures.height.total")));
        Assert.Null(json.ExactAt("attacked.measures.height.highest"));
        Assert.Equal(20, json.At("attacked.measures.height.highest.value").GetDouble());
        string[] question = ["runs", "seed", "confidence", "inputs"];
        Assert.Equal(["300", "5", "0.99", "random"], question.Select(key => json.At(key).ToString()));

        // With no run of 300, the bound is the p for which (1 - p)^300 is half of 1%.
        var high = json.At("honest.hazards.overflow.chance.high").GetDouble();
        Assert.Equal(1 - Math.Pow(0.005, 1.0 / 300), high, tolerance: 1e-9);
    }

    [Fact]
    public void AnInfiniteEndIsNull()
    {
        var total = Json($"{Tank} --horizon 3 --runs 1").At("honest.measures.height.total");
        Assert.Equal(
            [JsonValueKind.Number, JsonValueKind.Null, JsonValueKind.Null],
            total.EnumerateObject().Select(member => member.Value.ValueKind));
    }

    [Theory]
    [InlineData("--runs 368 --max-risk 0.01", 0, "")]
    [InlineData("--runs 367 --max-risk 0.01", 3, "More runs would settle it")]
    [InlineData("--runs 10 --max-risk 0", 3, "No number of runs can show that a risk is 0.")]
    [InlineData("--runs 100 --max-risk 0.5 --attack Creep(0,1,12)", 1, "The estimated risk is above --max-risk 0.5")]
    public void TheThresholdDecidesTheExitCode(string flags, int code, string words)
    {
        var result = Risk($"examples/watched-tank.dent --horizon 12 --seed 1 {flags}");
        Assert.Equal(code, result.Code);
        Assert.Contains(words, result.Error.Replace('\n', ' '));
    }

    [Fact]
    public void ATimeLimitIsExitCodeThreeAndSaysHowFarItGot()
    {
        var result = Risk($"{Tank} --horizon 12 --runs 1000000000 --timeout 0.2");
        Assert.Equal(3, result.Code);
        Assert.Matches("made so far, of 1,000,000,000|Not one run was finished", result.Prose + result.Error);
    }

    [Fact]
    public void TheTableHasTheCurvesOfTheJson()
    {
        var curve = Json($"{Sampled} --csv a.csv").At("attacked.hazards.overflow.curve").EnumerateArray();
        var rows = RiskSweeping.Rows(workspace.Read("a.csv"));
        Assert.Equal(2 * 3 * 12, rows.Count);
        var hazard = rows.FindAll(row => row["system"] == "attacked" && row["name"] == "overflow");
        string[] parts = ["estimate", "low", "high"];
        Assert.Equal(
            curve.SelectMany(point => parts.Select(part => point.At($"chance.{part}").GetDouble())),
            hazard.SelectMany(row => parts.Select(part => double.Parse(row[part], CultureInfo.InvariantCulture))));
        Assert.All(hazard, row => Assert.Equal(("95% confidence interval", "300"), (row["band"], row["runs"])));
    }

    [Fact]
    public void ALongHorizonIsDrawnAndListedAtItsOwnSlots()
    {
        workspace.Write("step.dent", """
            state t : 0..5000 = 1
              next t + 1
            sensor s : bool = false
            measure late = if t > 3000 then 10 else 0
            process Poll = s?x . tick . Poll
            system Plant = Poll
            """);
        const string Line = "step.dent --attack Spoof(s,true,1000,1500) --horizon 4001 --runs 2";
        var result = Risk($"{Line} --plot a.svg --csv a.csv");
        Assert.Equal((0, ""), (result.Code, result.Error));
        var rows = RiskSweeping.Rows(workspace.Read("a.csv")).FindAll(row => row["system"] == "attacked");
        Assert.Equal((1334, "3", "4001"), (rows.Count, rows[0]["slot"], rows[^1]["slot"]));
        Assert.Equal("3003", rows.First(row => row["estimate"] == "10")["slot"]);
        var acted = rows.FindAll(row => row["attack_acted"] == "true");
        Assert.Equal(("1002", "1500"), (acted[0]["slot"], acted[^1]["slot"]));

        var svg = XElement.Parse(workspace.Read("a.svg"));
        var chart = new DrawnChart(svg, "Measure late: median and 5% to 95% of the runs");
        Assert.Equal(chart.Y("0"), chart.Levels(DrawnChart.Orange, 2950)[^1], tolerance: 0.1);
        Assert.Equal(chart.Y("10"), chart.Levels(DrawnChart.Orange, 3050)[0], tolerance: 0.1);
    }

    private ToolResult Risk(string line) => workspace.Dent(["risk", .. line.Split(' ')]);

    private JsonElement Json(string line) => workspace.Risk(line.Split(' '));
}
