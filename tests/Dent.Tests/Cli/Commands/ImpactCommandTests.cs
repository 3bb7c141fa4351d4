using System.Globalization;
using System.Text.Json;

namespace Dent.Tests.Cli.Commands;

public sealed class ImpactCommandTests : IDisposable
{
    private const string Surveillance = "examples/surveillance.dent";

    private static readonly string[] Controller = ["impact", Surveillance, "--system", "Ctrl(1)", "--attack", "FalsePositives(1, 2, 3)"];

    private readonly Workspace workspace = new();

    public void Dispose() => workspace.Dispose();

    [Theory]
    [InlineData("impact")]
    [InlineData("explain")]
    public void ALimitLeavesTheFirstSlotsOnShow(string command)
    {
        var result = workspace.Dent(
            command, "examples/surveillance.dent", "--attack", "FalsePositives(1, 5, 7)", "--max-states", "2");
        Assert.Equal(3, result.Code);
        Assert.Matches(@"Impact so far.*\n *1\.\.4 +0\n", result.Output);
    }

    [Fact]
    public void JsonHasTheDocumentedShape()
    {
        var result = workspace.Dent([.. Controller, "--json"]);
        var expected = JsonElement.Parse("""
            {
              "system": "Ctrl(1)", "attack": "FalsePositives(1, 2, 3)", "delivery": "offered", "environment": "shared", "horizon": null,
              "verdict": "vulnerable", "impact": { "exact": "9999/10000", "value": 0.9999 },
              "window": { "from": 2, "to": 3 }, "close_from": null, "stopped_by": null, "reason": null,
              "curve": [
                { "slot": 1, "exact": "0", "value": 0 },
                { "slot": 2, "exact": "99/100", "value": 0.99 },
                { "slot": 3, "exact": "9999/10000", "value": 0.9999 }
              ]
            }
            """);
        Assert.Equal((0, ""), (result.Code, result.Error));
        Assert.True(JsonElement.DeepEquals(expected, JsonElement.Parse(result.Output)), result.Output);
    }

    [Theory]
    [InlineData("--set", "fp=1/10", "99/100")]
    [InlineData("--horizon", "2", "99/100")]
    [InlineData("--environment", "hidden", "9991/10000")]
    [InlineData("--threads", "1", "9999/10000")]
    [InlineData("--no-reduce", "--stats", "9999/10000")]
    public void FlagsReachTheAnalysis(string flag, string value, string impact) =>
        Assert.Equal(impact, Json([.. Controller, flag, value]).GetProperty("impact").GetProperty("exact").GetString());

    [Fact]
    public void HorizonGivesExactlyThatManyPoints() => Assert.Equal(40, Json([.. Controller, "--horizon", "40"]).GetProperty("curve").GetArrayLength());

    [Fact]
    public void EndlessWindowEndsAtInf() => Assert.Equal(
        "inf", Json("impact", Surveillance, "--set", "rooms=1", "--attack", "FalsePositives(1, 2, 4)").GetProperty("window").GetProperty("to").GetString());

    [Theory]
    [InlineData("0.9999", 0)]
    [InlineData("0.9998", 1)]
    public void MaxImpactSetsTheExitCode(string threshold, int code) => Assert.Equal(code, workspace.Dent([.. Controller, "--max-impact", threshold]).Code);

    [Fact]
    public void LimitGivesADocumentAndExitCodeThree()
    {
        var result = workspace.Dent([.. Controller, "--max-states", "2", "--json"]);
        var document = JsonElement.Parse(result.Output);
        Assert.Equal(3, result.Code);
        Assert.Equal("unknown", document.GetProperty("verdict").GetString());
        Assert.Contains("state", document.GetProperty("stopped_by").GetString());
    }

    [Fact]
    public void FaultsInTheSystemAndTheAttackAreBothReported()
    {
        var result = workspace.Dent("impact", Surveillance, "--system", "Syss", "--attack", "Periodc(1, 2)", "--json");
        Assert.Equal((2, ""), (result.Code, result.Output));
        Assert.Contains("'Sys'", result.Error);
        Assert.Contains("'Periodic'", result.Error);
    }

    [Fact]
    public void StatisticsGoToStandardError()
    {
        var result = workspace.Dent([.. Controller, "--stats"]);
        Assert.Equal(workspace.Dent(Controller).Output, result.Output);
        Assert.Matches(@"(?s)\d states.*Peak memory: \d", result.Error);
    }

    [Fact]
    public void StandardInputGivesTheSameAnswer() =>
        Assert.Equal(workspace.Dent(Controller), workspace.DentWithInput(workspace.Read(Surveillance), ["impact", "-", .. Controller[2..]]));

    [Theory]
    [InlineData("de-DE")]
    [InlineData("tr-TR")]
    public void LocaleChangesNothing(string locale)
    {
        string[] arguments = [.. Controller, "--max-impact", "0.5", "--timeout", "1000.5"];
        var (expected, before) = (workspace.Dent(arguments), CultureInfo.CurrentCulture);
        CultureInfo.CurrentCulture = new CultureInfo(locale);
        try
        {
            Assert.Equal(expected, workspace.Dent(arguments));
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    private JsonElement Json(params string[] arguments) => JsonElement.Parse(workspace.Dent([.. arguments, "--json"]).Output);
}
