using System.Text.Json;
using static Dent.Tests.Cli.Commands.RiskDocuments;

namespace Dent.Tests.Cli.Commands;

public sealed class RiskCommandTests : IDisposable
{
    private const string Tank = "examples/watched-tank.dent";
    private const string Clock = "actuator a : 0..1 = 0 state t : 0..9 = 0 next min(9, t + 1 + 3 * a) system S = nil ";

    private readonly Workspace workspace = new();

    public void Dispose() => workspace.Dispose();

    [Theory]
    [InlineData("hazard late = t >= 6", "", "In S with no attack, late comes for certain, from slot 7 on.")]
    [InlineData("hazard late = t >= 6 measure m = t", "--horizon 4", "late cannot come within 4 slots, and the range of m is 0 to 3.")]
    [InlineData("hazard late = t >= 6", "--horizon 4 --attack Seize(a,1,5)", "up to 1 within 4 slots, from slot 3 on; in the honest S it never comes in that time.")]
    [InlineData("hazard late = t >= 6 detector d = t > 0", "--attack Seize(a,1,5)", "from slot 3 on, but always after an alarm; in the honest S its chance is 1.")]
    [InlineData("hazard three = t == 3", "--attack Forge(a,1,1,1)", "three cannot come at any time; in the honest S three has a chance of 1.")]
    [InlineData("hazard early = t == 0 hazard on = a == 1", "--attack Forge(a,1,2,2)", "on comes for certain, from slot 2 on; in the honest S it never comes.")]
    [InlineData("hazard early = t == 0", "--horizon 1", "early comes for certain in slot 1.")]
    [InlineData("detector d = t == 2", "", "d raises an alarm for certain, from slot 3 on.")]
    [InlineData("measure m = -t / 4", "--attack Forge(a,1,1,1) --horizon 2", "m is -1 to 0 within 2 slots; in the honest S its range is -0.25 to 0 in that time.")]
    public void TheFirstSentenceSaysWhatIsSo(string declarations, string flags, string sentence)
    {
        var result = workspace.DentWithInput(Clock + declarations, ["risk", "-", .. flags.Split(' ', StringSplitOptions.RemoveEmptyEntries)]);
        Assert.Equal((0, ""), (result.Code, result.Error));
        Assert.EndsWith(sentence, result.Output.Split("\n\n")[0].Replace('\n', ' '));
    }

    [Fact]
    public void AnInvariantThatTheHonestSystemBreaksIsAHazardAndAWarning()
    {
        var result = workspace.DentWithInput(Clock + "invariant t < 2", "risk", "-");
        Assert.Equal(0, result.Code);
        Assert.Matches("^warning D509: with no attack, S breaks an invariant in slot 3\n  help: .*\n$", result.Error);
        Assert.EndsWith(
            "a broken invariant comes for certain, from slot 3 on.", result.Output.Split("\n\n")[0].Replace('\n', ' '));
    }

    [Fact]
    public void ForAllTimeAnUncertainEventHasAnInfiniteMeanAndNoTotal()
    {
        var document = workspace.Risk(Tank, "--attack", "Creep(0, 1, 12)");
        Assert.Equal("inf", document.At("attacked.hazards.overflow.mean_slot.most").GetString());
        Assert.Equal(JsonValueKind.Null, document.At("attacked.measures.height.total").ValueKind);
        Assert.Equal(document.At("honest.detectors.cusum.curve").GetArrayLength(), document.At("attacked.hazards.overflow.curve").GetArrayLength());
        Assert.Equal(("forced", "open"), (document.At("delivery").GetString(), document.At("inputs").GetString()));
    }

    [Fact]
    public void TheWorstRunHasTheChanceOfItsDraws()
    {
        const string Model = "sensor die : 1..6 = uniform(1..6) channel six hazard h = sent(six) system S = die?x . die?y . if x + y == 12 then six! . nil else tick . S";
        var run = JsonElement.Parse(workspace.DentWithInput(Model, "risk", "-", "--json").Output).At("worst_run");
        Assert.Equal(("h", "1/36"), (run.At("hazard").GetString(), run.ExactAt("chance")));
        Assert.Equal(["6", "6", null], run.At("slots").EnumerateArray().Single().At("events").EnumerateArray().Select(each => each.At("value").GetString()));
    }

    [Theory]
    [InlineData("--max-states", "500")]
    [InlineData("--max-states", "500", "--horizon", "12")]
    public void AfterALimitTheProvenSlotsAreThoseOfAShorterHorizon(params string[] limit)
    {
        string[] question = [Tank, "--attack", "Seize(gauge, 1, inf)", "--inputs", "random", "--exact"];
        var result = workspace.Dent(["risk", .. question, .. limit, "--json"]);
        var document = JsonElement.Parse(result.Output);
        var slots = document.At("attacked.stopped_after").GetInt32();
        var shorter = workspace.Risk([.. question, "--horizon", $"{slots}"]);
        Assert.Equal(3, result.Code);
        Assert.InRange(slots, 2, 11);
        Assert.Equal(shorter.At("attacked.detectors.cusum.curve").GetRawText(), document.At("attacked.detectors.cusum.curve").GetRawText());
        Assert.Equal(IntervalOf(shorter.At("attacked.hazards.overflow.unwarned.most")).AndAbove, IntervalOf(document.At("attacked.hazards.overflow.unwarned.most")));
        Assert.All(
            (string[])["hazards.overflow.chance.least.value", "hazards.overflow.mean_slot", "measures.height.highest"],
            path => Assert.Equal(JsonValueKind.Null, document.At($"attacked.{path}").ValueKind));
        Assert.Contains($"Attacked, slots 1..{slots}", workspace.Dent(["risk", .. question, .. limit]).Output);
    }

    [Fact]
    public void ATimeLimitLeavesTheFirstSlotsOfASystemWithoutEnd()
    {
        const string Model = "channel c hazard h = sent(c) process Count(n: int) = if n == 2 then c! . tick . Count(3) else tick . Count(n + 1) system S = Count(1)";
        var result = workspace.DentWithInput(Model, "risk", "-", "--timeout", "2", "--max-risk", "0.5", "--json");
        Assert.Equal((1, 2), (result.Code, JsonElement.Parse(result.Output).At("honest.hazards.h.first_slot").GetInt32()));
    }

    [Fact]
    public void ATimeLimitThatIsNotReachedChangesNothing()
    {
        string[] question = [Tank, "--attack", "Seize(gauge, 1, inf)", "--set", "top=40", "--horizon", "40"];
        Assert.Equal(workspace.Risk([.. question, "--threads", "1"]).GetRawText(), workspace.Risk([.. question, "--timeout", "1000", "--threads", "3"]).GetRawText());
    }

    [Theory]
    [InlineData(0, "9996035151/10000000000")]
    [InlineData(1, "0.99960351509999999999")]
    [InlineData(3, "0.9", "--max-states", "100")]
    [InlineData(0, "1", "--max-states", "100")]
    public void MaxRiskJudgesWhatIsProvenEvenAtTheVeryValue(int code, string most, params string[] flags) => Assert.Equal(
        code, workspace.Dent(["risk", Tank, "--attack", "Seize(gauge, 1, inf)", "--inputs", "random", "--horizon", "12", "--max-risk", most, .. flags]).Code);

    [Fact]
    public void FlagsAddReplaceAndSelect()
    {
        var document = workspace.Risk(
            Tank, "--horizon", "3", "--hazard", "above[i in 10..12]=level > i", "--measure", "height=2 * level", "--only", "above[10],height", "--only", "above[12]");
        Assert.Equal(["above[10]", "above[12]"], document.At("honest.hazards").EnumerateObject().Select(hazard => hazard.Name));
        Assert.Equal(["cusum"], document.At("honest.detectors").EnumerateObject().Select(detector => detector.Name));
        Assert.Equal("26", document.ExactAt("honest.measures.height.highest"));
    }

    [Theory]
    [InlineData("D701", "observe seen = a == 1")]
    [InlineData("D702", "measure m = t", "--max-risk", "0.1")]
    [InlineData("D702", "measure m = t hazard h = false", "--max-risk", "0.1", "--only", "m")]
    [InlineData("D703", "hazard late = t > 1", "--only", "lat")]
    [InlineData("D704", "channel c detector d = sent(c)", "--system", "(c! . nil) \\ { c }")]
    [InlineData("D704", "channel c detector d = sent(c)", "--system", "(c! . nil) \\ { c } || S")]
    [InlineData("D204", "hazard h = t")]
    [InlineData("D204", "measure m = t > 1")]
    [InlineData("D204", "", "--detector", "d=t + 1")]
    [InlineData("D208", "hazard h = uniform(bool)")]
    [InlineData("D202", "hazard h = true hazard h = false")]
    [InlineData("D203", "hazard h = sent(t)")]
    [InlineData("D213", "channel c hazard h = sent(c, 1)")]
    [InlineData("D224", "channel c observe o = sent(c)")]
    [InlineData("D225", "channel c : 0..1 hazard h = sent(c, 2)")]
    [InlineData("D203", "channel c hazard h = false", "--attack", "Seize(c, 1, 1)")]
    [InlineData("D015", "", "--hazard", "h=true", "--hazard", "h = false")]
    [InlineData("D014", "", "--hazard", "t == 1")]
    [InlineData("D014", "", "--hazard", "t >= 1")]
    [InlineData("D014", "hazard h = false", "--inputs", "randm")]
    public void BadInputIsRefusedWithItsCode(string code, string declarations, params string[] flags)
    {
        var result = workspace.DentWithInput(Clock + declarations, ["risk", "-", .. flags]);
        Assert.Equal((2, ""), (result.Code, result.Output));
        Assert.Contains($"error {code}:", result.Error);
    }

    [Theory]
    [InlineData("risk")]
    [InlineData("check")]
    public void AFaultInAWatchComesWithItsRun(string command)
    {
        var result = workspace.DentWithInput(Clock + "measure m = 1 / (t - 2)", command, "-");
        Assert.Equal(2, result.Code);
        Assert.Contains("slot 2: time passes, to t = 2", result.Error);
    }

    [Theory]
    [InlineData("D705", "tick . (c! . nil) \\ { c }", "nil")]
    [InlineData("D708", "c! . nil", "Forge(c, 3, 3)")]
    [InlineData("D709", "c! . nil", "Drop(c, 1, 1)")]
    public void WhatMightMisleadGetsARemark(string code, string system, string attack)
    {
        var result = workspace.DentWithInput($"channel c hazard h = sent(c) system S = {system}", "risk", "-", "--attack", attack, "--horizon", "2");
        Assert.Equal(0, result.Code);
        Assert.Contains($" {code}:", result.Error);
    }

    [Theory]
    [InlineData(4, 0)]
    [InlineData(5, 2)]
    public void AFaultBeyondTheHorizonIsNoError(int horizon, int code) => Assert.Equal(
        code, workspace.DentWithInput("state x : 0..3 = 0 next x + 1 hazard h = x == 3 system S = nil", "risk", "-", "--horizon", $"{horizon}").Code);
}
