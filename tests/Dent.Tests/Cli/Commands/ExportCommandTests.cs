using System.Text.Json;

namespace Dent.Tests.Cli.Commands;

public sealed class ExportCommandTests : IDisposable
{
    private readonly Workspace workspace = new();

    public void Dispose() => workspace.Dispose();

    [Theory]
    [InlineData("surveillance", "Ctrl(1)", "FalsePositives(1, 2, 3)", "shared")]
    [InlineData("surveillance", "Ctrl(1)", "FalsePositives(1, 2, 3)", "hidden")]
    [InlineData("surveillance", "Sys", "ForgeReport(1, 2)", "shared", "--set", "rooms=1")]
    [InlineData("delayed-alarm", "Whole", "Once", "shared")]
    [InlineData("delayed-alarm", "Whole", "Once", "hidden")]
    [InlineData("early-deadlock", "Whole", "Once", "shared")]
    [InlineData("informed-attack", "Whole", "Once", "shared")]
    [InlineData("chained-attack", "Both", "Chain", "shared")]
    [InlineData("engine", "Engine", "DropCommand(10)", "shared", "--set", "grid=0.2")]
    [InlineData("engine", "Engine", "DropCommand(10)", "hidden", "--set", "grid=0.2")]
    public void TwoExportsAreAsFarApartAsTheImpactSays(string example, string system, string attack, string environment, params string[] settings)
    {
        string[] model = [$"examples/{example}.dent", "--system", system, "--environment", environment, .. settings];
        var expected = Curve(["impact", .. model, "--attack", attack]);
        foreach (var (honest, attacked, flags) in new (string, string, string[])[] { ("m.aut", "a.aut", []), ("m.drn", "a.drn", []), ("m.tra", "a.tra", []), ("m.drn", "a.aut", ["--minimize"]) })
        {
            Assert.Equal(new(0, "", ""), workspace.Dent(["export", .. model, "-o", honest, .. flags]));
            Assert.Equal(new(0, "", ""), workspace.Dent(["export", .. model, "--attack", attack, "-o", attacked, .. flags]));

            Assert.Equal(expected, Curve("distance", honest, attacked));
        }
    }

    [Fact]
    public void ConvertsAndMinimizesAFile()
    {
        var result = workspace.DentWithInput("4 2\n0 0.5:1 0.5:2 go", "export", "-", "--minimize", "--format", "aut");

        Assert.Matches("""^des \(\d,1,2\)\n\(\d,"go",\d\)\n$""", result.Output);
    }

    [Fact]
    public void DotShowsStatesInTheModelsWords() =>
        Assert.Contains("Ctrl: s?", workspace.DentWithInput(workspace.Read("examples/delayed-alarm.dent"), "export", "-", "--system", "Part", "--format", "dot").Output);

    [Fact]
    public void PrismGetsAllOfItsFiles()
    {
        workspace.Dent("export", "examples/delayed-alarm.dent", "--system", "Part", "--format", "prism", "-o", "part");

        Assert.Equal(["part.lab", "part.sta", "part.tra"], workspace.Files);
    }

    [Theory]
    [InlineData(2, "D012", "examples/engine.dent", "-o", "out.txt")]
    [InlineData(2, "D012", "examples/engine.dent", "--format", "prism")]
    [InlineData(2, "D014", "examples/engine.dent", "--format", "tra")]
    [InlineData(2, "D016", "examples/engine.dent", "-o", "out.aut", "--tau", "a")]
    [InlineData(2, "D016", "two.txt", "-o", "out.drn", "--attack", "A")]
    [InlineData(2, "D018", "examples/engine.dent", "-o", "nowhere/out.aut")]
    [InlineData(2, "D019", "two.txt", "-o", "two.tra")]
    [InlineData(2, "D415", "two.txt", "-o", "out.aut")]
    [InlineData(3, "D021", "examples/engine.dent", "-o", "out.tra", "--max-states", "5")]
    public void AFailureLeavesNoFile(int code, string reason, params string[] arguments)
    {
        workspace.Write("two.txt", "2 1\n0 1 1 go\n");
        workspace.Write("two.lab", "0=\"init\"\n0: 0\n1: 0\n");

        var result = workspace.Dent(["export", .. arguments]);

        Assert.Contains(reason, result.Error);
        Assert.Equal(code, result.Code);
        Assert.Equal(["two.lab", "two.txt"], workspace.Files);
    }

    private string Curve(params string[] arguments) => JsonElement.Parse(workspace.Dent([.. arguments, "--horizon", "20", "--json"]).Output).GetProperty("curve").GetRawText();
}
