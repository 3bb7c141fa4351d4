using System.Text.Json;

namespace Dent.Tests.Cli.Commands;

public sealed class ReasonTests : IDisposable
{
    private const string HonestDies = """
        actuator valve : bool = true
        state level : 0..12 = 8 next if valve then level + 1 else max(0, level - 1)
        invariant level < 12
        sensor gauge : 0..12 = level
        system Tank = gauge?x . valve!(x > 7) . tick . Tank
        """;

    private const string NeverRead = """
        sensor speedo : 0..40 = 25
        channel brake
        system Car = speedo?s . if s > 30 then brake! . tick^5 . Car else tick^5 . Car
        """;

    private const string Breaks = "warning D509: with no attack, Tank breaks an invariant in slot 5\n";
    private const string LateSpoof = "Spoof(gauge, 0, 10, inf)";

    private readonly Workspace workspace = new();

    public ReasonTests()
    {
        workspace.Write("dies.dent", HonestDies);
        workspace.Write("car.dent", NeverRead);
    }

    public void Dispose() => workspace.Dispose();

    [Theory]
    [InlineData("check")]
    [InlineData("impact", "--attack", LateSpoof)]
    [InlineData("impact", "--attack", "Spoof(gauge, 0, 1, inf)")]
    [InlineData("impact", "--attack", LateSpoof, "--horizon", "5", "--no-reduce")]
    [InlineData("explain", "--attack", LateSpoof)]
    [InlineData("bound", "--attack", LateSpoof)]
    [InlineData("audit")]
    [InlineData("audit", "--by", "risk")]
    [InlineData("risk")]
    [InlineData("risk", "--attack", LateSpoof, "--hazard", "low=level < 2", "--only", "low")]
    [InlineData("protect", "--max-risk", "1")]
    public void EveryAnalysisSaysOnceThatTheHonestSystemBreaksItsInvariant(string command, params string[] flags)
    {
        var result = workspace.Dent([command, "dies.dent", .. flags]);
        Assert.Equal(0, result.Code);
        Assert.Equal(2, result.Error.Split("D509").Length);
        Assert.Contains(Breaks, result.Error);
        Assert.Contains("the invariant on line 3 is broken by level = 12", result.Error);
    }

    [Theory]
    [InlineData("impact", "--attack", "Spoof(gauge, 0, 1, inf)")]
    [InlineData("risk")]
    [InlineData("risk", "--runs", "10", "--seed", "1")]
    public void ABreachBeyondTheHorizonIsNoWarning(string command, params string[] flags)
    {
        Assert.DoesNotContain("D509", workspace.Dent([command, "dies.dent", "--horizon", "4", .. flags]).Error);
        Assert.Contains("slot 5", workspace.Dent([command, "dies.dent", "--horizon", "5", .. flags]).Error);
    }

    [Theory]
    [InlineData("check")]
    [InlineData("risk", "--runs", "10", "--horizon", "9", "--hazard", "low=level < 2", "--only", "low")]
    public void RandomRunsClaimOnlyWhatTheyShowed(string command, params string[] flags)
    {
        workspace.Write("real.dent", HonestDies.Replace("0..12", "0..12 step 0"));
        Assert.Contains(
            "warning D509: with no attack, Tank can break an invariant: a random run did in slot 5\n",
            workspace.Dent([command, "real.dent", .. flags]).Error);
    }

    [Theory]
    [InlineData("uniform(0..1)", "can break an invariant, first in slot 5")]
    [InlineData("uniform(1..2)", "breaks an invariant in every run, in one of slots 3..5")]
    public void ABreachIsCalledCertainOnlyIfItIs(string rise, string expected)
    {
        workspace.Write("noisy.dent", HonestDies.Replace("level + 1", $"level + {rise}"));
        Assert.Contains($"with no attack, Tank {expected}\n", workspace.Dent("check", "noisy.dent").Error);
    }

    [Theory]
    [InlineData("dies", LateSpoof, "D510", "honest_deadlock", "is deadlocked by slot 5, before the attack gets to act")]
    [InlineData("dies", "Replay(gauge, 8, 9, 12)", "D510", "honest_deadlock", "is deadlocked by slot 5")]
    [InlineData("car", "Spoof(speedo, 40, 2, 5)", "D511", "never_acts", "the system takes no fake reading of speedo")]
    [InlineData("car", "Bias(speedo, 9, 2, 5)", "D511", "never_acts", "the system takes no fake reading of speedo")]
    [InlineData("car", "Seize(speedo, 2, 5)", "D511", "never_acts", "no chance to change a value of speedo")]
    [InlineData("car", "speedo?x . if x > 25 then speedo!0 . nil else nil", "D511", "never_acts", "its moment")]
    [InlineData("car", "Spoof(speedo, 40, 6, 6)", "D511", "never_acts", "begins only after slot 5", "--horizon", "5")]
    [InlineData("car", "Spoof(speedo, 40, 2, 6)", "D511", "never_acts", "act in", "--horizon=5", "--delivery=forced")]
    [InlineData("car", "Spoof(speedo, 20, 1, 6)", null, "no_observed_change", "Nothing that the attack does changes")]
    [InlineData("car", "speedo?x . nil", "D501", "cannot_interact", "can never interact with Car")]
    public void ToleratesComesWithItsReason(
        string model, string attack, string? code, string kind, string words, params string[] flags)
    {
        foreach (var command in new[] { "impact", "explain", "bound" })
        {
            string[] arguments = [command, $"{model}.dent", "--attack", attack, .. flags];
            var text = workspace.Dent(arguments);
            Assert.Contains(words, text.Prose);
            var warnings = text.Error.Split('\n').Where(line => line.StartsWith("warning", StringComparison.Ordinal));
            Assert.Equal(code, warnings.Select(line => line[8..12]).SingleOrDefault(each => each != "D509"));

            using var json = JsonDocument.Parse(workspace.Dent([.. arguments, "--json"]).Output);
            var reason = json.RootElement.GetProperty("reason");
            Assert.Equal(kind, reason.GetProperty("kind").GetString());
            Assert.Contains(reason.GetProperty("text").GetString()!, text.Prose);
        }
    }

    [Fact]
    public void AChangeThatNothingObservesIsNamedInTheTextAndTheReport()
    {
        const string Change = "slot 21 can end with level = 802, which it never does without the attack";
        var result = workspace.Dent(
            "impact", "examples/drifting-gauge.dent", "--attack", "Ramp(lit, -0.5, 1, inf)", "--set", "seeHarm=false",
            "--horizon", "40", "--delivery", "forced", "--report", "page.html");
        Assert.Contains(Change, result.Prose);
        Assert.StartsWith("warning D512: the attack changes the plant, but nothing that is observed", result.Error);
        Assert.Contains(Change, workspace.Read("page.html"));
    }

    [Fact]
    public void PhysicsTooLargeToSearchCostsNeitherTheVerdictNorAFalseClaim()
    {
        workspace.Write("wide.dent", """
            actuator a : bool = false
            state x[i in 1..22] : 0..1 = 0 next if a then uniform(0..1) else 0
            sensor s : bool = false
            observe lit = false
            system S = s?v . a!v . tick . S
            """);
        var result = workspace.Dent("impact", "wide.dent", "--attack", "Spoof(s, true, 1, 1)");
        Assert.Equal((0, ""), (result.Code, result.Error));
        Assert.StartsWith("S tolerates Spoof(s, true, 1, 1). Nothing that the attack does changes", result.Prose);
    }

    [Fact]
    public void ASeizedActuatorActsEvenWhereNothingFollowsIt()
    {
        workspace.Write("idle.dent", "actuator a : bool = false observe lit = false system S = a!false . nil");
        var result = workspace.Dent("impact", "idle.dent", "--attack", "Seize(a, 3, 4)");
        Assert.Contains("slot 3 can end with a = true", result.Error);
    }

    [Fact]
    public void AnAuditTellsEachReasonOnceWithItsRows()
    {
        var error = workspace.Dent("audit", "dies.dent", "--slots", "7..9", "--size", "2").Error;
        Assert.Equal(2, error.Split("D510").Length);
        Assert.Contains("before the attack gets to act, for 3 rows: valve; gauge; valve + gauge\n", error);
    }

    [Fact]
    public void ASweepTellsEachReasonOnceWithItsPointsOnAnyNumberOfThreads()
    {
        string Sweep(string threads) => workspace.Dent(
            "sweep", "car.dent", "--attack", "Spoof(speedo, 20, m, m)", "--over", "m=1..16", "--threads", threads)
            .Error;

        var error = Sweep("1");
        Assert.Equal(error, Sweep("3"));
        Assert.Equal(
            [
                "warning D511: the attack never gets to act, at 12 points: "
                    + "m=2; m=3; m=4; m=5; m=7; m=8; m=9; m=10; m=12; m=13; and 2 more",
                "note D513: nothing that the attack does changes what is observed, at 4 points: m=1; m=6; m=11; m=16",
            ],
            error.Split('\n').Where(line => line.Contains("D5")));
    }

    [Fact]
    public void ASweepByRiskTellsOfTheHonestSystemOnce() => Assert.StartsWith(
        "warning D509: with no attack, the system can break an invariant, at 2 points: m=1; m=2\n",
        workspace.Dent("sweep", "dies.dent", "--by=risk", "--attack", "Drop(valve, m, 9)", "--over", "m=1..2").Error);
}
