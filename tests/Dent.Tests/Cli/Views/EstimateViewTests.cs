using System.Text.Json;
using Dent.Analysis;
using Dent.Analysis.Estimating;
using Dent.Cli.Json;
using Dent.Cli.Views;
using Dent.Control;
using Dent.Metric;
using Dent.Numerics;
using Dent.Sampling;
using Dent.Tests.Cli.Commands;

namespace Dent.Tests.Cli.Views;

/// <summary>The views on results that are written by hand, and so need no luck.</summary>
public sealed class EstimateViewTests : IDisposable
{
    private static readonly Estimate Never = new(0, 0, 0.003682);
    private static readonly Estimate Rare = new(0.002, 0.00024, 0.0072);
    private static readonly Estimate Often = new(0.83, 0.8052, 0.8528);
    private static readonly Estimate Always = new(1, 0.996318, 1);

    private readonly Workspace workspace = new();

    public void Dispose() => workspace.Dispose();

    [Fact]
    public void TheSentenceGivesBothEstimatesWithTheirIntervals() => Assert.Equal(
        "Under A, the chance that spill comes before any alarm within 2 slots is estimated to be 0.83 (0.80 to 0.86) "
            + "with 95% confidence; in the honest S it is at most 0.0037.",
        new EstimateHeadline(Answer(With(Never), With(Often))).Sentence);

    [Fact]
    public void OverlappingIntervalsAreNotToldApart() => Assert.EndsWith(
        "it is at most 0.0037, and these intervals do not tell the two apart.",
        new EstimateHeadline(Answer(With(Never), With(Rare))).Sentence);

    [Fact]
    public void AHazardThatWasNeverSeenIsNotCalledSafe()
    {
        var answer = Answer(With(Never), With(Never));
        var text = workspace.Show(host => EstimateView.Write(host, answer)).Prose;
        Assert.Contains("at most 0.0037 with 95% confidence (seen in 0 of 1,000 runs);", text);
        Assert.Contains("in the honest S it is also at most 0.0037.", text);
        Assert.DoesNotMatch("never|cannot|safe|proven|chance 0 ", text);
        Assert.Equal(Verdict.Unknown, new EstimateHeadline(answer).Verdict);
    }

    [Fact]
    public void AHazardInEveryRunIsNotCalledCertain() => Assert.EndsWith(
        "is estimated to be at least 0.9963 with 95% confidence (seen in 1,000 of 1,000 runs).",
        new EstimateHeadline(Answer(With(Always), null)).Sentence);

    [Fact]
    public void AHazardThatWasAlwaysWarnedOfHasBothChances() => Assert.Equal(
        "Under A, the chance that spill comes within 2 slots is estimated to be 0.83 (0.80 to 0.86) with 95% "
            + "confidence, and the chance that it comes before any alarm to be at most 0.0037; in the honest S the "
            + "first chance is at most 0.0037.",
        new EstimateHeadline(Answer(With(Never), With(Often, unwarned: Never))).Sentence);

    [Fact]
    public void WithoutAHazardItTellsOfADetectorAndThenOfAMeasure()
    {
        var system = With(Never) with { Hazards = [] };
        Assert.Contains("that ids raises an alarm within", new EstimateHeadline(Answer(system, null)).Sentence);
        Assert.EndsWith(
            "the mean total of level within 2 slots is estimated to be 7.0 (6.5 to 7.5) with 95% confidence.",
            new EstimateHeadline(Answer(system with { Detectors = [] }, null)).Sentence);
    }

    [Fact]
    public void ALimitSaysHowManyRunsWereMade()
    {
        var whole = Answer(With(Never), With(Often));
        var answer = whole with { Result = whole.Result with { Runs = 412, Stop = new(StopCause.Time, "time is up") } };
        var text = workspace.Show(host => EstimateView.Write(host, answer)).Prose;
        Assert.Contains("Stopped early: time is up.", text);
        Assert.Contains("the 412 runs made so far, of 1,000.", text);
        var json = JsonElement.Parse(workspace.Show(host => EstimateJson.Write(host, answer)).Output);
        Assert.Equal((412, "time is up"), (json.At("runs").GetInt32(), json.At("stopped_by").GetString()));
        Assert.Equal(3, workspace.Capture(host => EstimateOutcome.Judge(host, answer, null)).Code);
        Assert.Equal(0, workspace.Capture(host => EstimateOutcome.Judge(host, answer, new Rational(9, 10))).Code);
    }

    [Theory]
    [InlineData("0.8", 1, "so is the whole 95% confidence interval for spill")]
    [InlineData("0.8052", 3, "More runs would settle it")]
    [InlineData("0.85", 3, "More runs would settle it")]
    [InlineData("0.8528", 0, "")]
    public void AThresholdJudgesTheWholeInterval(string most, int code, string words)
    {
        var answer = Answer(With(Always), With(Often));
        var result = workspace.Capture(host => EstimateOutcome.Judge(host, answer, Rational.Parse(most)));
        Assert.Equal((code, words == ""), (result.Code, result.Error == ""));
        Assert.Contains(words, result.Error.Replace('\n', ' '));
        Assert.DoesNotContain("proven", result.Error);
    }

    private static SystemEstimate With(Estimate chance, Estimate? unwarned = null)
    {
        static EventEstimate Event(string name, Estimate chance) =>
            new(name, chance, [Never, chance], chance.Value == 0 ? null : 2, new(2.5, 2.4, 2.6));
        return new(
            [Event("spill", chance) with { Unwarned = unwarned ?? chance }],
            [Event("ids", Rare)],
            [new("level", new(1, 5), new(1, 4), new(7, 6.5, 7.5))]);
    }

    private static EstimateAnswer Answer(SystemEstimate honest, SystemEstimate? attacked) => new(
        "S",
        attacked is null ? null : "A",
        new AnalysisOptions { Horizon = 2 },
        new SamplingOptions(1000, 7),
        new EstimateResult(1000, new Timeline(2), honest, attacked));
}
