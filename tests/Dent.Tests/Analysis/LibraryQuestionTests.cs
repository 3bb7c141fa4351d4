using System.Text.Json;
using Dent.Analysis;
using Dent.Analysis.Answers;
using Dent.Control;
using Dent.Metric;
using Dent.Numerics;
using Dent.Tests.Cli;
using Dent.Tests.Cli.Commands;
using Dent.Text;

namespace Dent.Tests.Analysis;

/// <summary>The library's risks, estimates, audits, protections and bounds, against the tool's.</summary>
public sealed class LibraryQuestionTests : IDisposable
{
    private const string Creep = "Creep(0, 1, 12)";
    private const string TankFile = "examples/watched-tank.dent";
    private const string VotingFile = "examples/voting.dent";

    private static readonly Model Tank = Model.Load(Path.Combine(Repository.Root, TankFile));
    private static readonly Model Voting = Model.Load(Path.Combine(Repository.Root, VotingFile));
    private static readonly RiskAnalysisOptions TenSlots = new() { Horizon = 10, Exact = true };
    private static readonly EstimateOptions FewRuns = new() { Runs = 200, Horizon = 12 };

    private readonly Workspace workspace = new();

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    public void Dispose() => workspace.Dispose();

    [Theory]
    [InlineData(false, false)]
    [InlineData(true, false, "--inputs", "random")]
    [InlineData(false, true, "--delivery", "offered")]
    public void ARiskIsTheTools(bool randomInputs, bool isOffered, params string[] flags)
    {
        var options = TenSlots with { RandomInputs = randomInputs };
        options = isOffered ? options with { Delivery = Delivery.Offered } : options;
        var risk = Analyzer.Risk(Tank, attack: Creep, options: options, cancellation: Token);
        var tool = workspace.Risk([TankFile, "--attack", Creep, "--horizon", "10", "--exact", .. flags]).At("attacked");

        var (overflow, height) = (risk.Attacked!.Hazards["overflow"], risk.Attacked.Measures["height"]);
        Assert.Equal(tool.ExactAt("hazards.overflow.chance.least"), $"{overflow.Chance.Least}");
        Assert.Equal(tool.ExactAt("hazards.overflow.chance.most"), $"{overflow.Curve[9].Most}");
        Assert.Equal(tool.ExactAt("hazards.overflow.unwarned.most"), $"{risk.Attacked.Risk}");
        Assert.Equal(tool.ExactAt("hazards.overflow.mean_slot.least"), $"{overflow.MeanSlot?.Least}");
        Assert.Equal(tool.At("hazards.overflow.first_slot").GetInt32(), overflow.FirstSlot);
        Assert.Equal(tool.ExactAt("detectors.cusum.chance.most"), $"{risk.Attacked.Detectors["cusum"].Chance.Most}");
        Assert.Equal(tool.ExactAt("measures.height.lowest"), $"{height.Range?.Lowest}");
        Assert.Equal(tool.ExactAt("measures.height.highest_unwarned"), $"{height.RangeUnwarned?.Highest}");
        Assert.Equal(tool.ExactAt("measures.height.total.most"), $"{height.Total?.Most}");
        Assert.Null(risk.StopCause);
    }

    [Fact]
    public void WithoutReductionsARiskIsTheSameAndNeedsMoreStates()
    {
        RiskAssessment Assess(bool reduce, int? maxStates) => Analyzer.Risk(
            Voting, options: TenSlots with { Reduce = reduce, MaxStates = maxStates }, cancellation: Token);

        Assert.Equal(Assess(reduce: true, null).Honest.Risk, Assess(reduce: false, null).Honest.Risk);
        Assert.Null(Assess(reduce: true, 330).StopCause);
        Assert.Equal(StopCause.States, Assess(reduce: false, 330).StopCause);
    }

    [Fact]
    public void AModelCanBeGivenMoreToJudge()
    {
        var model = Tank.WithHazard("wet", "level > 0").WithDetector("cusum", "false").WithMeasure("two", "2");
        var risk = Analyzer.Risk(model, options: TenSlots with { Only = ["wet", "two"] }, cancellation: Token);

        Assert.Null(risk.Attacked);
        Assert.Equal(["wet"], risk.Honest.Hazards.Keys);
        Assert.Equal(Rational.One, risk.Honest.Risk.Exact);
        Assert.Null(risk.Honest.Detectors["cusum"].FirstSlot);
        Assert.Equal(20, risk.Honest.Measures["two"].Total?.Most.Exact);
        Assert.Throws<InvalidInputException>(() => Tank.WithHazard("wet", "level"));
    }

    [Fact]
    public void AnEstimateIsTheTools()
    {
        var options = FewRuns with { Seed = 7, Confidence = new Rational(99, 100) };
        var sampled = Analyzer.Estimate(Tank, options, attack: Creep, cancellation: Token);
        var tool = workspace.Risk(
            TankFile, "--attack", Creep, "--horizon", "12", "--runs", "200", "--seed", "7", "--confidence", "0.99");

        static (double, double, double) Parts(JsonElement json) =>
            (json.At("estimate").GetDouble(), json.At("low").GetDouble(), json.At("high").GetDouble());
        var overflow = sampled.Attacked!.Hazards["overflow"];
        Assert.Equal(200, sampled.Runs);
        Assert.Equal(Parts(tool.At("attacked.hazards.overflow.unwarned")), overflow.Unwarned);
        Assert.Equal(Parts(tool.At("attacked.hazards.overflow.mean_slot")), overflow.MeanSlot);
        Assert.Equal((12, overflow.Chance.Value), (overflow.Curve[^1].Slot, overflow.Curve[^1].Value));
        Assert.Equal(Parts(tool.At("honest.measures.height.total")), sampled.Honest!.Measures["height"].Total);
    }

    [Fact]
    public void AnAuditByRiskRanksTheDevicesByWhatSeizingThemDoes()
    {
        var audit = new AuditOptions { From = 2, To = 5, Size = 2 };
        var ranking = Analyzer.AuditByRisk(Voting, audit: audit, options: TenSlots, cancellation: Token);

        Assert.Equal(10, ranking.Rows.Count);
        Assert.Equal(ranking.Rows.OrderByDescending(row => row.Value.Lower), ranking.Rows);
        Assert.Equal(Analyzer.Risk(Voting, options: TenSlots, cancellation: Token).Honest.Risk, ranking.Honest);
        Assert.All(ranking.Rows, row =>
        {
            Assert.Equal(string.Join(" || ", row.Devices.Select(device => $"Seize({device}, 2, 5)")), row.Attack);
            var alone = Analyzer.Risk(Voting, attack: row.Attack, options: TenSlots, cancellation: Token);
            Assert.Equal(alone.Attacked!.Risk, row.Value);
        });
    }

    [Fact]
    public void AnAuditByImpactHasTheImpactOfEachAttack()
    {
        var options = new AnalysisOptions { Horizon = 3 };
        var ranking = Analyzer.Audit(Voting, options: options, cancellation: Token);

        Assert.Equal(4, ranking.Rows.Count);
        Assert.All(ranking.Rows, row => Assert.Equal(
            Analyzer.Impact(Voting, attack: row.Attack, options: options, cancellation: Token).Value, row.Value));
    }

    [Fact]
    public void AProtectionHeedsThePrices()
    {
        var prices = new Dictionary<string, Rational> { ["switch"] = 2, ["switch[3]"] = new(3, 2) };
        var plan = Analyzer.Protect(
            Voting, new Rational(1, 20), protect: new() { Prices = prices }, options: TenSlots, cancellation: Token);
        var rest = Analyzer.Risk(Voting, attack: "Seize(switch[2], 1, inf)", options: TenSlots, cancellation: Token);

        Assert.Equal(["switch[1]", "switch[3]", "vent"], plan.Devices);
        Assert.Equal((new Rational(9, 2), rest.Attacked!.Risk), (plan.Price, plan.Risk));
        Assert.Equal([1, 2, 2, 2], plan.DangerousSets.Select(set => set.Count));
    }

    [Fact]
    public void NoProtectionHelpsASystemThatIsTooRiskyByItself()
    {
        var plan = Analyzer.Protect(Voting, 0, options: TenSlots, cancellation: Token);

        Assert.Equal((null, null), (plan.Devices, plan.StopCause));
        Assert.Empty(Assert.Single(plan.DangerousSets));
    }

    [Fact]
    public void ABoundEnclosesTheImpactAndClaimsNoMore()
    {
        const string Attack = "FalsePositives(1, 2, 4)";
        var rooms = Model.Load(
            Path.Combine(Repository.Root, "examples/surveillance.dent"),
            new Dictionary<string, string> { ["rooms"] = "2" });
        var bound = Analyzer.Bound(rooms, "Sys", Attack, cancellation: Token);
        var impact = Analyzer.Impact(rooms, "Sys", Attack, cancellation: Token);

        Assert.Equal((Verdict.Unknown, Rational.Zero, null), (bound.Verdict, bound.Value.Lower, bound.Window));
        Assert.True(impact.Value.Upper <= bound.Value.Upper && bound.Value.Upper < 1);
        Assert.All(bound.Curve, point => Assert.True(point.Lower.IsZero));
    }

    [Theory]
    [InlineData(StopCause.States)]
    [InlineData(StopCause.Time)]
    public void EveryQuestionNamesTheLimitThatStoppedIt(StopCause cause)
    {
        int? states = cause == StopCause.States ? 1 : null;
        TimeSpan? time = cause == StopCause.Time ? TimeSpan.FromTicks(1) : null;
        var byRisk = new RiskAnalysisOptions { MaxStates = states, Timeout = time };
        var byImpact = new AnalysisOptions { MaxStates = states, Timeout = time };
        var risk = Analyzer.Risk(Tank, attack: Creep, options: byRisk, cancellation: Token);
        StopCause?[] stops =
        [
            risk.StopCause,
            Analyzer.AuditByRisk(Tank, options: byRisk, cancellation: Token).StopCause,
            Analyzer.Protect(Tank, new Rational(1, 2), options: byRisk, cancellation: Token).StopCause,
            Analyzer.Audit(Tank, options: byImpact, cancellation: Token).StopCause,
            Analyzer.Impact(Tank, attack: Creep, options: byImpact, cancellation: Token).StopCause,
            Analyzer.Bound(Tank, attack: Creep, options: byImpact, cancellation: Token).StopCause,
        ];

        Assert.All(stops, stop => Assert.Equal(cause, stop));
        Assert.Equal(Interval.Anything, risk.Attacked!.Risk);
    }

    [Fact]
    public void AnEstimateWithNoRunFinishedHasNoNumbers()
    {
        var options = FewRuns with { Horizon = 10_000_000, Timeout = TimeSpan.FromTicks(1) };
        var sampled = Analyzer.Estimate(Tank, options, cancellation: Token);

        Assert.Equal((0, StopCause.Time, null), (sampled.Runs, sampled.StopCause, sampled.Honest));
    }

    [Fact]
    public void CancellingThrows()
    {
        var cancelled = new CancellationToken(canceled: true);
        Action[] questions =
        [
            () => Analyzer.Risk(Tank, cancellation: cancelled),
            () => Analyzer.Estimate(Tank, FewRuns, cancellation: cancelled),
            () => Analyzer.Audit(Tank, cancellation: cancelled),
            () => Analyzer.AuditByRisk(Tank, cancellation: cancelled),
            () => Analyzer.Protect(Tank, 1, cancellation: cancelled),
            () => Analyzer.Bound(Tank, attack: Creep, cancellation: cancelled),
        ];

        Assert.All(questions, question => Assert.ThrowsAny<OperationCanceledException>(question));
    }

    [Fact]
    public void OptionsThatMakeNoSenseAreRefused()
    {
        var strayPrice = new ProtectOptions { Prices = new Dictionary<string, Rational> { ["valve"] = 1 } };
        Func<object>[] mistakes =
        [
            () => TenSlots with { Horizon = 0 },
            () => FewRuns with { Runs = 0 },
            () => FewRuns with { Confidence = 1 },
            () => new ProtectOptions { Prices = new Dictionary<string, Rational> { ["vent"] = -1 } },
            () => Analyzer.Protect(Voting, 2, cancellation: Token),
            () => Analyzer.Protect(Voting, 1, protect: strayPrice, cancellation: Token),
            () => Analyzer.Audit(Voting, audit: new() { Size = 3 }, cancellation: Token),
            () => Analyzer.Audit(Voting, audit: new() { From = 3, To = 2 }, cancellation: Token),
            () => Analyzer.AuditByRisk(Voting, audit: new() { Channels = true }, cancellation: Token),
            () => Analyzer.AuditByRisk(Voting, audit: new() { From = 11 }, options: TenSlots, cancellation: Token),
        ];

        Assert.All(mistakes, mistake => Assert.ThrowsAny<ArgumentException>(mistake));
    }
}
