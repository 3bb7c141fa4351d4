using System.Text.Json;
using Dent.Analysis;
using Dent.Cli.Json;
using Dent.Cli.Options;
using Dent.Cli.Views;
using Dent.Control;
using Dent.Metric;
using Dent.Numerics;

namespace Dent.Tests.Cli.Views;

public sealed class MeasurementViewTests : IDisposable
{
    private static readonly Interval Zero = new(0);
    private static readonly Interval Half = new(new Rational(1, 2));
    private static readonly Measurement Finite = new(Half, [Zero, Half], new Window(2, 2));
    private static readonly Measurement Stopped = new(new(Half.Lower, 1), [Zero, Half], new Window(2, null)) { Stop = new(StopCause.Time, "time ran out") };

    private readonly Workspace workspace = new();

    public void Dispose() => workspace.Dispose();

    [Fact]
    public void FiniteWindowStopsGrowing()
    {
        var prose = Show(Finite).Prose;
        Assert.StartsWith("S is vulnerable to A. Impact 0.5 (exactly 1/2) Window slot 2 ", prose);
        Assert.Contains("The attack first shows in slot 2. The impact stops growing after slot 2.", prose);
    }

    [Fact]
    public void EndlessWindowSaysFromWhenItIsClose() => Assert.Contains(
        "keeps growing towards the value above, which no slot reaches; from slot 21 on it is within 1e-6 of it.",
        Show(new(new(1), [Half], new Window(1, null, isEndless: true)) { CloseFrom = 21 }).Prose);

    [Fact]
    public void HorizonLimitsEveryClaim()
    {
        Assert.StartsWith("S tolerates A in slots 1..2.", Show(new(Zero, [Zero, Zero], null), horizon: 2).Prose);
        var prose = Show(Finite with { Curve = [Zero, Half, Half] }, horizon: 3).Prose;
        Assert.Contains("Slots after 3 were not judged", prose);
        Assert.DoesNotContain("stops growing", prose);
    }

    [Fact]
    public void LimitShowsWhatIsProvenAndWhatToTry()
    {
        var prose = Show(Stopped).Prose;
        Assert.Contains("Impact at least 0.5 Window slots 2..? (its end is not determined)", prose);
        Assert.EndsWith("Stopped early: time ran out. What is shown above is proven. Try less.", prose);
        Assert.StartsWith("It is not known whether S tolerates A.", Show(new(new(0, 1), [], null) { Stop = new(StopCause.Time, "time ran out") }).Prose);
    }

    [Fact]
    public void LongCurveStaysShort()
    {
        Interval[] curve = [.. Enumerable.Repeat(Zero, 8999), .. Enumerable.Range(1, 1000).Select(step => new Interval(new Rational(step, 1000)))];
        var output = Show(new(curve[^1], curve, new Window(9000, 9999))).Output;
        Assert.InRange(output.Count(character => character == '\n'), 20, 32);
        Assert.Contains("1..8999  0\n", output);
        Assert.Contains("⋮\n   9996  0.997 ", output);
        Assert.EndsWith($" {new string('█', 30)}\n", output);
    }

    [Fact]
    public void BarIsNeitherEmptyNorFullInBetween()
    {
        Assert.Equal("▏", CurveView.Bar(new(Rational.Parse("1e-400"))));
        Assert.EndsWith("█▉", CurveView.Bar(new(1 - Rational.Parse("1e-400"))));
    }

    [Fact]
    public void ColourChangesNothingElse()
    {
        var coloured = Show(Stopped, terminal: true).Output;
        Assert.Contains("\e[1;31mS is vulnerable", coloured);
        Assert.Equal(Show(Stopped).Output, string.Concat(coloured.Split('\e').Select(piece => piece[(piece.IndexOf('m') + 1)..])));
    }

    [Theory]
    [InlineData("1/10", "3/10")]
    [InlineData("1/3", "2/3")]
    [InlineData("1e-400", "2e-400")]
    [InlineData("0.99999999999999999999", "0.999999999999999999999")]
    public void JsonBoundsStayProvenAsDoublesAndAsDecimals(string lower, string upper)
    {
        var value = new Interval(Rational.Parse(lower), Rational.Parse(upper));
        var impact = Json(new(value, [], null)).GetProperty("impact");
        var (below, above) = (impact.GetProperty("lower"), impact.GetProperty("upper"));
        Assert.Equal(JsonValueKind.Null, impact.GetProperty("exact").ValueKind);
        Assert.True(Rational.FromDouble(below.GetDouble()) <= value.Lower && Rational.Parse(below.GetRawText()) <= value.Lower);
        Assert.True(Rational.FromDouble(above.GetDouble()) >= value.Upper && Rational.Parse(above.GetRawText()) >= value.Upper);
        Assert.InRange(impact.GetProperty("value").GetDouble(), below.GetDouble(), above.GetDouble());
    }

    [Fact]
    public void AnImpactWithoutAFirstSlotSaysSo() => Assert.Contains(
        "The slot in which it first shows is not determined, but comes after slot 2.",
        MeasurementView.Story(new(Half.AndAbove, [Zero, Zero], null), Wording.Impact("S", "A"), horizon: null));

    [Fact]
    public void JsonAfterALimitGuessesNothing() => Assert.Equal(
        """{"environment":"shared","horizon":null,"verdict":"vulnerable","impact":{"exact":null,"value":null,"lower":0.5,"upper":1,"lower_exact":"1/2","upper_exact":"1"},"window":"""
            + """{"from":2,"to":null},"close_from":null,"curve":[{"slot":1,"exact":"0","value":0},{"slot":2,"exact":"1/2","value":0.5}],"stopped_by":"time ran out"}""",
        JsonSerializer.Serialize(Json(Stopped)));

    [Theory]
    [InlineData("1/2", "1/2", false, null, 0)]
    [InlineData("1/2", "1", true, null, 3)]
    [InlineData("1/2", "1/2", false, "0.5", 0)]
    [InlineData("1/2", "1/2", false, "0.49999999999999999999", 1)]
    [InlineData("1/2", "1", true, "0.4", 1)]
    [InlineData("1/2", "1", true, "0.5", 3)]
    [InlineData("1/4", "1/2", true, "0.5", 0)]
    [InlineData("1/4", "1/2", false, "0.3", 3)]
    public void ExitCodeFollowsWhatIsProven(string lower, string upper, bool stopped, string? threshold, int expected)
    {
        var measurement = new Measurement(new(Rational.Parse(lower), Rational.Parse(upper)), [], null) { Stop = stopped ? new(StopCause.Time, "a limit") : null };
        Assert.Equal(expected, workspace.Capture(host => Threshold.OnImpact().Judge(host, measurement, threshold is null ? null : Rational.Parse(threshold), "impact")).Code);
    }

    private ToolResult Show(Measurement measurement, int? horizon = null, bool terminal = false) =>
        workspace.Show(host => MeasurementView.Write(host, measurement, Wording.Impact("S", "A") with { AfterLimit = "Try less." }, horizon), terminal);

    private JsonElement Json(Measurement measurement) =>
        JsonElement.Parse(workspace.Show(host => JsonView.WriteDocument(host, json => json.WriteMeasurement("impact", measurement, new AnalysisOptions()))).Output);
}
