using System.Text.Json;
using Dent.Analysis;
using Dent.Metric;
using Dent.Numerics;
using Dent.Tests.Metric;

namespace Dent.Tests.Analysis;

public class ImpactTests
{
    private static readonly JsonElement[] Expected = [.. JsonElement.Parse(File.ReadAllText(Repository.Data("expected.json"))).EnumerateArray()];

    public static TheoryData<int> Rows => [.. Enumerable.Range(0, Expected.Length)];

    [Theory]
    [MemberData(nameof(Rows))]
    public void MatchesTheExpectedCurveImpactAndWindow(int index)
    {
        var row = Expected[index];
        string Text(string key) => row.GetProperty(key).ToString();
        var model = Model.Load(Repository.Example(Text("model")), row.GetProperty("set").Deserialize<Dictionary<string, string>>());
        var options = new AnalysisOptions { HideEnvironment = Text("environment") == "hidden" };
        Rational[] curve = [.. row.GetProperty("curve").EnumerateArray().Select(point => Rational.Parse(point.ToString()))];
        var window = row.GetProperty("window") is { ValueKind: JsonValueKind.Object } range ? $"{range.GetProperty("from")}..{range.GetProperty("to")}" : null;

        var result = Impact(model, Text("system"), Text("attack"), options);

        Assert.Equal(Rational.Parse(Text("impact")), result.Value.Exact);
        Assert.Equal(window, result.Window?.ToString());
        Assert.Equal(curve.Take(result.Curve.Count), result.ExactCurve().Take(curve.Length));
        Assert.Equal(curve, Impact(model, Text("system"), Text("attack"), options with { Horizon = curve.Length }).ExactCurve());
    }

    [Theory]
    [InlineData("0.01", "0.02")]
    [InlineData("0.49", "0.3")]
    [InlineData("1/3", "0.001")]
    [InlineData("0.2", "0.49")]
    public void ThePapersClosedFormsHoldForTheController(string falsePositive, string falseNegative)
    {
        var model = Surveillance(("fp", falsePositive), ("fn", falseNegative));
        foreach (var (attack, error) in new[] { ("FalsePositives", falsePositive), ("FalseNegatives", falseNegative) })
        {
            foreach (var (first, last) in Enumerable.Range(2, 4).SelectMany(first => Enumerable.Range(first, 4).Select(last => (first, last))))
            {
                var result = Impact(model, "Ctrl(1)", $"{attack}(1, {first}, {last})");
                Assert.Equal(Enumerable.Range(1, last).Select(slot => 1 - Rational.Parse(error).Pow(Math.Max(0, slot - first + 1))), result.ExactCurve());
                Assert.Equal((result.Curve[^1], $"{first}..{last}"), (result.Value, result.Window?.ToString()));
            }
        }
    }

    [Fact]
    public void TheWindowsEndIsFoundWhereDoublesHaveLongRoundedToOne()
    {
        var result = Impact(Surveillance(), "Ctrl(1)", "FalsePositives(1, 3, 202)");
        Assert.Equal((1 - new Rational(1, 100).Pow(200), "3..202"), (result.Value.Exact, result.Window?.ToString()));
    }

    [Fact]
    public void ALateAttackNeedsNoDeepStack() => Assert.Equal("9000..9002", Impact(Surveillance(), "Ctrl(1)", "FalsePositives(1, 9000, 9002)").Window?.ToString());

    [Theory]
    [InlineData(4)]
    [InlineData(8)]
    public void ManyRoomsFollowTheClosedFormOfTheSecondSlot(int rooms)
    {
        var second = new Rational(99, 100).Pow(2 * rooms);
        Assert.Equal([0, second, second], Impact(Surveillance(("rooms", $"{rooms}")), "Sys", "FalsePositives(1, 2, 4)", new() { Horizon = 3 }).ExactCurve());
    }

    [Fact]
    public void RoomsThatTheSystemIgnoresAddNoStates()
    {
        static IEnumerable<(string, long)> Sizes(string rooms) => Impact(Surveillance(("rooms", rooms)), "Ctrl(1)", "FalsePositives(1, 2, 4)").Statistics.SelectMany(stage => stage.Counts);
        Assert.Equal(Sizes("1"), Sizes("1000"));
    }

    [Fact]
    public void ALimitOnStatesKeepsTheSlotsThatAreProven()
    {
        var whole = Impact(Surveillance(), "Sys", "FalsePositives(1, 2, 4)");
        var cut = Impact(Surveillance(), "Sys", "FalsePositives(1, 2, 4)", new() { MaxStates = 1000 });
        Assert.Contains("1000 states", cut.StoppedBy, StringComparison.Ordinal);
        Assert.Equal(whole.Curve.Take(cut.Curve.Count), cut.Curve);
        Assert.Equal((Verdict.Vulnerable, cut.Curve[^1].Lower, Rational.One, "2..?"), (cut.Verdict, cut.Value.Lower, cut.Value.Upper, cut.Window?.ToString()));
    }

    [Theory]
    [InlineData(null)]
    [InlineData(500)]
    public void AnImpactOfOneEndsTheRunThoughTheStatesHaveNoEnd(int? mostStates)
    {
        var model = Model.Parse("channel o process P(n: int) = tick . P(n + 1) system S = P(0) attack A = tick . o! . nil");
        var result = Impact(model, options: new() { MaxStates = mostStates });
        Assert.Equal(("1", "2..2", null), (result.Value.ToString(), result.Window?.ToString(), result.StoppedBy));
        Assert.InRange(result.Statistics.SelectMany(stage => stage.Counts).Where(count => count.Unit == "states").Max(count => count.Count), 1, 21_000);
    }

    [Fact]
    public void TheSlotsBeforeAnAttackStartsAreProvenAtAnyLimit()
    {
        var cut = Impact(Surveillance(), "Sys", "FalsePositives(1, 6, 8) || Spoof(s[2], presence, 4, 4)", new() { MaxStates = 3 });
        Assert.Equal((Verdict.Unknown, "[0, 1]"), (cut.Verdict, cut.Value.ToString()));
        Assert.Equal([0, 0, 0], cut.ExactCurve());
    }

    [Theory]
    [InlineData("state x : 0..3 = 4 invariant x < 4 system S = nil", "D502")]
    [InlineData("state x : 0..39 = 0 next x + 1", "D507")]
    public void CheckingSaysWhenItCouldRunNothing(string source, string code) => Assert.Equal(
        code, Assert.Single(CheckAnalysis.Run(Model.Parse(source).Bound, new(), null, TestContext.Current.CancellationToken)).Code);

    [Fact]
    public void ALimitBeforeAnySlotProvesNothing()
    {
        var cut = Impact(Surveillance(), "Sys", "FalsePositives(1, 1, 4)", new() { MaxStates = 3 });
        Assert.Equal((Verdict.Unknown, "[0, 1]", 0), (cut.Verdict, cut.Value.ToString(), cut.Curve.Count));
    }

    [Theory]
    [InlineData("Ctrl(1)", "FalsePositives(2, 2, 4)", "D501")]
    [InlineData("Ctrl(1)", "FalsePositives(1, 2, 4)", null)]
    [InlineData("Ctrl(1)", "s[1]?x . nil", "D501")]
    [InlineData("Ctrl(1)", "AnyValue(c[1], 1, 2)", "D501")]
    [InlineData("Sys", "AnyValue(c[1], 1, 2)", null)]
    [InlineData("Sys", "ForgeReport(1, 2)", null)]
    [InlineData("nil || Sys", "Drop(c[1], 1, 1) \\ { c }", "D501")]
    [InlineData("nil || Sys", "Drop(c[1], 1, 1)", "D504")]
    [InlineData("tick . Sys", "AnyValue(c[1], 2, 2)", "D504")]
    [InlineData("Sys", "Forge(alarm, on, 1, 1)", "D505")]
    [InlineData("Ctrl(1) \\ { c }", "FalsePositives(1, 2, 4)", "D506")]
    public void AVerdictThatWouldMisleadGetsAWarning(string system, string attack, string? code) =>
        Assert.Equal(code, Impact(Surveillance(("rooms", "2")), system, attack).Warnings.SingleOrDefault()?.Code);

    [Fact]
    public void TwoSystemsOfOneModelMayHideDifferentChannels()
    {
        var model = Model.Load(Repository.Example("delayed-alarm.dent"));
        var token = TestContext.Current.CancellationToken;
        Assert.Equal("1..1", Analyzer.ModelDistance(model, "Part", "Part \\ { c }", cancellation: token).Window?.ToString());
        Assert.Equal(new Rational(1, 10), Analyzer.ModelDistance(model, "Whole", "nil", cancellation: token).Value.Exact);
    }

    internal static Model Surveillance(params (string Name, string Value)[] constants) => Model.Load(Repository.Example("surveillance.dent"), constants.ToDictionary());

    internal static Measurement Impact(Model model, string? system = null, string? attack = null, AnalysisOptions? options = null) =>
        Analyzer.Impact(model, system, attack, options, null, TestContext.Current.CancellationToken);
}
