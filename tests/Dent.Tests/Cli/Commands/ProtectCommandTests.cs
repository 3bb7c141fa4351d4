using System.Text.Json;

namespace Dent.Tests.Cli.Commands;

/// <summary><c>protect</c> and <c>audit --by risk</c>, which both seize sets of devices.</summary>
public sealed class ProtectCommandTests : IDisposable
{
    private static readonly string[] Voting = ["examples/voting.dent", "--horizon", "10"];

    private readonly Workspace workspace = new();

    public void Dispose() => workspace.Dispose();

    [Theory]
    [InlineData("0.05", "switch[1] switch[2] vent", 3)]
    [InlineData("0.05", "switch[1] switch[3] vent", 4.5, "--price", "switch=2", "--price", "switch[3]=1.5")]
    [InlineData("0.01", "switch[1] switch[2] switch[3] vent", 4)]
    [InlineData("1", "", 0)]
    public void ItProtectsTheCheapestDevicesThatSuffice(string most, string devices, double price, params string[] flags)
    {
        var (code, document) = Run(["protect", .. Voting, "--max-risk", most, .. flags]);
        Assert.Equal((0, devices, price), (code, Names(document.At("protect")), document.At("price").GetDouble()));
    }

    [Fact]
    public void ItListsTheSmallestDangerousSetsAndTheRiskThatRemains()
    {
        var (_, document) = Run(["protect", .. Voting, "--max-risk", "0.05", "--exact"]);
        var remaining = workspace.Risk([.. Voting, "--attack", "Seize(switch[3], 1, inf)", "--exact"]);
        Assert.Equal(["vent", "switch[1] switch[2]", "switch[1] switch[3]", "switch[2] switch[3]"], document.At("dangerous_sets").EnumerateArray().Select(Names));
        Assert.Equal(remaining.ExactAt("attacked.hazards.unvented.unwarned.most"), document.ExactAt("risk"));
    }

    [Fact]
    public void ItSaysSoIfEvenTheHonestSystemIsTooRisky()
    {
        var (code, document) = Run(["protect", .. Voting, "--max-risk", "1e-6"]);
        Assert.Equal((1, JsonValueKind.Null), (code, document.At("protect").ValueKind));
        Assert.Contains("even the honest system is above that", workspace.Dent(["protect", .. Voting, "--max-risk", "1e-6"]).Prose);
    }

    [Fact]
    public void AnActuatorThatTheSystemNeverWritesCanStillBeSeized()
    {
        workspace.Write("drain.dent", "actuator drain : bool = false sensor unread : bool = false hazard empty = drain system S = nil");
        var (_, document) = Run("protect", "drain.dent", "--max-risk", "0");
        Assert.Equal(("drain", "unread"), (Names(document.At("protect")), document.At("skipped")[0].At("name").GetString()));
    }

    [Fact]
    public void ALimitLeavesNoAnswerThatIsNotProven()
    {
        var (code, document) = Run("protect", "examples/watched-tank.dent", "--max-risk", "0.5", "--max-states", "400");
        Assert.Equal((3, JsonValueKind.Null), (code, document.At("protect").ValueKind));
        Assert.StartsWith("under Seize(valve, 1, inf), the limit of 400 states", document.At("stopped_by").GetString());
    }

    [Fact]
    public void AnAuditRanksByRiskThenChanceThenHowEarly()
    {
        workspace.Write("four.dent", """
            actuator none : bool = false actuator loud : bool = false actuator slow : bool = false actuator fast : bool = false
            state delay : bool = false next slow
            state late : bool = false next loud
            hazard h = fast or delay or late detector d = loud system S = nil
            """);
        var (code, document) = Run("audit", "four.dent", "--by", "risk", "--max-risk", "0.5");
        var ranking = document.At("ranking").EnumerateArray();
        Assert.Equal(1, code);
        Assert.Equal(
            ["fast 1 1 1", "slow 1 1 2", "loud 0 1 2", "none 0 0 "],
            ranking.Select(row => $"{row.At("devices")[0].At("name")} {row.ExactAt("risk")} {row.ExactAt("chance")} {row.At("first_slot")}"));
    }

    [Fact]
    public void EachRowOfAnAuditIsWhatRiskGivesAndSetsMayBeLarge()
    {
        string[] fiveSwitches = ["examples/voting.dent", "--horizon", "3", "--set", "switches=5", "--set", "needed=3", "--exact"];
        var rows = Run(["audit", .. fiveSwitches, "--by", "risk", "--size", "3"]).Document.At("ranking").EnumerateArray().ToList();
        Assert.Equal(6 + 15 + 20, rows.Count);
        Assert.All(rows.Where((_, i) => i % 5 == 0), row => Assert.Equal(
            workspace.Risk([.. fiveSwitches, "--attack", row.At("attack").GetString()!]).ExactAt("attacked.hazards.unvented.unwarned.most"),
            row.ExactAt("risk")));
        Assert.Equal(10 + 10, rows.Count(row => row.At("exceeds_members").ValueKind == JsonValueKind.True));
    }

    [Fact]
    public void AnAuditByRiskHasAPageAndAFigure()
    {
        Assert.Equal(0, workspace.Dent(["audit", .. Voting, "--by", "risk", "--report", "a.html", "--plot", "a.svg"]).Code);
        Assert.Contains("With vent seized, the risk of Reactor is 1.", workspace.Read("a.html"));
        Assert.Contains("0.01785", workspace.Read("a.svg"));
    }

    [Theory]
    [InlineData("D012", "protect")]
    [InlineData("D014", "protect", "--max-risk", "0.1", "--price", "vemt=1")]
    [InlineData("D014", "protect", "--max-risk", "0.1", "--price", "vent=-1")]
    [InlineData("D015", "protect", "--max-risk", "0.1", "--price", "vent=1", "--price", "vent=2")]
    [InlineData("D016", "protect", "--max-risk", "0.1", "--slots", "11..12")]
    [InlineData("D016", "audit", "--by", "risk", "--channels")]
    [InlineData("D016", "audit", "--by", "risk", "--max-impact", "0.5")]
    [InlineData("D016", "audit", "--max-risk", "0.5")]
    [InlineData("D016", "export", "--format", "drn")]
    [InlineData("D016", "export", "--by", "risk", "--format", "aut")]
    public void BadUsageIsRefusedWithItsCode(string code, string command, params string[] flags)
    {
        var result = workspace.Dent([command, .. Voting, .. flags]);
        Assert.Equal((2, ""), (result.Code, result.Output));
        Assert.Contains($"error {code}:", result.Error);
    }

    private static string Names(JsonElement list) => string.Join(' ', list.EnumerateArray());

    private (int Code, JsonElement Document) Run(params string[] arguments)
    {
        var result = workspace.Dent([.. arguments, "--json"]);
        return (result.Code, JsonElement.Parse(result.Output));
    }
}
