using Dent.Tests.Cli;

namespace Dent.Tests.Formats;

/// <summary>Plain exports for PRISM, and PRISM's for Dent.</summary>
public sealed class PrismExchangeTests : IDisposable
{
    private const string Observed = """
        state n : -1..1 = 0 next uniform(-1..1)
        observe up = n > 0 observe never = n > 1 observe init = n == 0 observe half = n / 2
        system S = tick . S
        """;

    private readonly Workspace workspace = FormatWorkspace.New();

    /// <summary>With every example but the continuous ones, which have no finite set of states.</summary>
    public static TheoryData<string, string[]> Exports => new()
    {
        { "third.aut", [] },
        { "keyword.aut", [] },
        { "examples/engine.dent", ["--attack", "Offset(3)", "--minimize"] },
        { "examples/chained-attack.dent", ["--system", "Both"] },
        { "examples/delayed-alarm.dent", ["--system", "Whole"] },
        { "examples/drifting-gauge.dent", [] },
        { "examples/early-deadlock.dent", ["--system", "Whole"] },
        { "examples/engine.dent", [] },
        { "examples/informed-attack.dent", ["--system", "Whole"] },
        { "examples/surveillance.dent", [] },
        { "examples/tank.dent", [] },
        { "examples/voting.dent", [] },
        { "examples/watched-tank.dent", [] },
    };

    public void Dispose() => workspace.Dispose();

    [Theory]
    [InlineData("third.aut", "0 0 1 0.333333333333333333333 a")]
    [InlineData("keyword.aut", "0 0 1 1 dent_minmax")]
    public void AnExportHasWhatPrismTakesAndComesBackExactly(string name, string line)
    {
        workspace.Dent("export", name, "-o", "m.tra");

        Assert.Contains(line, workspace.Read("m.tra"));
        Assert.StartsWith("(x)\n0:(0)\n1:(1)\n", workspace.Read("m.sta"));
        Assert.Equal(workspace.Read(name), workspace.Dent("export", "m.tra", "--format", "aut").Output);
    }

    [Fact]
    public void ObservationsLabelTheStatesThatEndASlot()
    {
        var result = workspace.DentWithInput(Observed, "export", "-", "-o", "m.tra");

        Assert.Contains("init is observe_init", result.Error);
        Assert.Equal(
            """
            0="init" 1="deadlock" 2="up" 3="never" 4="observe_init" 5="half_0" 6="half_minus_0_5" 7="half_0_5"
            0: 0 4 5
            1: 6
            2: 2 7

            """,
            workspace.Read("m.lab"));
    }

    [Fact]
    public void NoFileIsWrittenUnlessAllCanBe()
    {
        Directory.CreateDirectory(workspace.PathOf("m.sta"));

        Assert.Contains("D018", workspace.Dent("export", "third.aut", "-o", "m.tra").Error);
        Assert.Equal(["m.sta"], workspace.Files.Where(name => name.StartsWith("m.", StringComparison.Ordinal)));
    }

    [Fact]
    public void APrismPropertyCanNameAnObservation()
    {
        var prism = Prism.Program;
        workspace.DentWithInput(Observed, "export", "-", "--minimize", "-o", "m.tra");

        var output = Prism.Run(prism, workspace, "-importmodel", "m.all", "-pf", "Pmax=? [ X \"up\" ]");

        Assert.Contains("Result: 0.3333333", output);
    }

    [Theory]
    [MemberData(nameof(Exports))]
    public void DefaultPrismLoadsTheExport(string name, string[] flags)
    {
        var prism = Prism.Program;
        Assert.Equal(new(0, "", ""), workspace.Dent(["export", name, .. flags, "-o", "m.tra"]));

        var output = Prism.Run(prism, workspace, "-importmodel", "m.tra,sta,lab", "-pf", "Pmax=? [ F \"init\" ]");

        Assert.Contains("Result: 1.0", output);
    }

    [Theory]
    [InlineData("mdp", "-hybrid")]
    [InlineData("mdp", "-explicit")]
    [InlineData("mdp", "-exact")]
    [InlineData("dtmc", "-hybrid")]
    [InlineData("dtmc", "-explicit")]
    [InlineData("dtmc", "-exact")]
    public void AllOfPrismsExportsOfOneModelAreAtDistanceZero(string type, string engine)
    {
        var prism = Prism.Program;
        var lines = workspace.Read("toss.prism").Split('\n').Skip(1)
            .Where(line => type == "mdp" || !line.Contains("roll"));
        workspace.Write("m.prism", string.Join('\n', lines.Prepend(type)));
        string[] whole = ["a.umb", "b.umb:zip=xz", "c.umb:zip=false", "d.pexp", "e.tra,lab", "f.tra,lab:headers=false"];
        string[] exports = [.. whole, "unnamed.umb:actions=false", "unlabelled.umb:labels=false"];
        Prism.Run(prism, workspace, ["m.prism", engine, .. exports.SelectMany(name => new[] { "-exportmodel", name })]);
        Prism.Run(prism, workspace, "m.prism", "-exact", "-exportmodel", "exact.tra,lab");

        string[] names = [.. whole.Select(export => export.Split(',', ':')[0])];
        Assert.All([.. names, "unlabelled.umb"], name => Assert.Equal(("0", ""), workspace.Measure("exact.tra", name)));
        Assert.All(
            [.. names, "unnamed.umb"],
            name => Assert.Equal(("0", ""), workspace.Measure("exact.tra", name, "--by-labels")));
    }
}
