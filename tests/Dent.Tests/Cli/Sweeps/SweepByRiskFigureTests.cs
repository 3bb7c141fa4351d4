using System.Xml.Linq;
using Dent.Cli.Plots;
using Dent.Tests.Cli.Reports;

namespace Dent.Tests.Cli.Sweeps;

/// <summary>Reads the figures back as a person would: a dot stands where the labels of the axes say.</summary>
public sealed class SweepByRiskFigureTests : IDisposable
{
    // A label's baseline is this far below its tick.
    private const double Drop = 0.35 * Ink.FontSize;

    private readonly Workspace workspace = RiskSweeping.NewWorkspace();

    public void Dispose() => workspace.Dispose();

    [Fact]
    public void EachDotOfTheTradeOffStandsAtItsFalseAlarmsAndItsRisk()
    {
        var result = workspace.ByRisk("--over patience=2,3,5 --only spill --plot a.svg", RiskSweeping.Attack);
        var (dots, risks) = (Shapes("circle"), result.Column("attacked.hazards.spill[1].unwarned.most"));
        Assert.Equal(3, dots.Count);
        foreach (var (index, (patience, mean)) in new[] { ("2", 110), ("3", 1110), ("5", 111110) }.Index())
        {
            var (x, y) = (Number(dots[index], "cx"), Number(dots[index], "cy"));
            Assert.Equal(Math.Log10(mean), 2 + ((x - X("102")) / (X("103") - X("102"))), tolerance: 0.01);
            Assert.Equal(XmlNumber(risks[index]), (Y("0") - y) / (Y("0") - Y("1")), tolerance: 0.002);
            Assert.Equal(x, X(patience), tolerance: 0.1);
        }
    }

    [Fact]
    public void AnInfiniteMeanStandsApartAndAHorizonIsNamed()
    {
        workspace.ByRisk("--over p=0,0.5 --plot a.svg", RiskSweeping.Attack);
        Assert.Equal(X("∞"), Number(Shapes("circle")[0], "cx"), tolerance: 0.1);
        workspace.ByRisk("--over p=0,0.5 --horizon 8 --plot a.svg", RiskSweeping.Attack);
        Assert.Contains("Mean slot of a false alarm (≤ 9)", Shapes("text").Select(text => text.Value));
        Assert.Contains("The horizon caps it", Shapes("desc").Single().Value);
    }

    [Fact]
    public void SmallRisksGetALogScale()
    {
        workspace.ByRisk("--over p=0,0.01,0.1 --set patience=9 --horizon 3 --plot a.svg");
        var heights = Shapes("circle").TakeLast(3).Select(dot => Number(dot, "cy")).ToList();
        Assert.Equal(Y("10−4"), heights[1], tolerance: 0.1);
        Assert.Equal(Y("10−2"), heights[2], tolerance: 0.1);
        Assert.True(heights[0] > heights[1]);
    }

    [Fact]
    public void AHeatMapOfSmallRisksIsDarkestAtTheLargest()
    {
        workspace.ByRisk("--over p=0,0.01,0.1 --over patience=8,9 --horizon 3 --plot a.svg");
        var cells = Shapes("rect")
            .Where(box => box.Attribute("stroke") is not null && Number(box, "height") > 25)
            .OrderBy(box => Number(box, "x"));
        var greens =
            cells.Select(box => Convert.ToInt32(((string)box.Attribute("fill")!)[3..5], 16)).Distinct().ToList();
        Assert.Equal(3, greens.Count);
        Assert.Equal(greens.OrderDescending(), greens);
        Assert.True(X("10−4") < X("0.01"));
        Assert.Contains("Risk 0", Shapes("text").Select(text => text.Value));
    }

    [Fact]
    public void AMergeDrawsTheSameFigure()
    {
        workspace.ByRisk("--over patience=1..3 -o out.csv --plot a.svg", RiskSweeping.Attack);
        Assert.Equal(0, workspace.Merge("out.csv", "--plot", "b.svg", "--report", "b.html").Code);
        Assert.Equal(workspace.Read("a.svg"), workspace.Read("b.svg"));
    }

    [Theory]
    [InlineData("--over p=0,0.1", "a hazard can come before any alarm at 1 of 2 points.")]
    [InlineData("--over p=0,0.1 --horizon 2", "no hazard can come in slots 1..2 at any of the 2 points.")]
    [InlineData("--over p=0,0.1 --horizon 3 --only spill[2]", "no judged hazard can come in slots 1..3 at any of")]
    [InlineData("--over p=0,2", "no hazard can come at the 1 point with a result.")]
    [InlineData("--over p=0,1", "a hazard can come at 1 of 2 points, but there always after an alarm.")]
    [InlineData("--over p=0,1 --only depth", "no hazard was judged")]
    [InlineData("--over p=0.5,1 --max-states 1", "no point has a result.")]
    public void TheHeadlineClaimsOnlyWhatTheRowsShow(string flags, string claim)
    {
        workspace.ByRisk($"{flags} --report a.html");
        Assert.Contains($"<h1>In Plant with no attack, {claim}", workspace.Read("a.html"));
    }

    [Fact]
    public void MarkupStaysText()
    {
        var comment = $"// {Samples.Markup}";
        string[] flags = ["--attack", $"Seize(s, 1, 3) {comment}", "--hazard", $"low=count<n {comment}"];
        Assert.Equal(0, workspace.ByRisk("--over p=0,0.1 --report a.html --plot a.svg", flags).Code);
        Assert.Contains("hazard low = count &lt; n", workspace.Read("a.html"));
        Assert.DoesNotContain("<script", workspace.Read("a.html") + workspace.Read("a.svg"));
    }

    private static double XmlNumber(string text) => System.Xml.XmlConvert.ToDouble(text);

    private static double Number(XElement shape, string attribute) => (double)shape.Attribute(attribute)!;

    private List<XElement> Shapes(string name) =>
        [.. XElement.Parse(workspace.Read("a.svg")).Descendants().Where(shape => shape.Name.LocalName == name)];

    private double X(string label) => Number(Shapes("text").First(text => text.Value == label), "x");

    private double Y(string label) => Number(Shapes("text").First(text => text.Value == label), "y") - Drop;
}
