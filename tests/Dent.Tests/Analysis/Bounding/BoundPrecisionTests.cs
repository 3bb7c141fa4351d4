using Dent.Analysis;
using Dent.Analysis.Bounding;
using Dent.Numerics;

namespace Dent.Tests.Analysis.Bounding;

public class BoundPrecisionTests
{
    private const string FortyParts = """
        const n = 40
        sensor coin[i in 1..n] : bool = { 1/1000003 : true, 1000002/1000003 : false }
        channel out[i in 1..n]
        system S = nil
        process Try(i: int, left: int) =
            if left == 0 then nil else coin[i]?x . if x then out[i]! . nil else tick . Try(i, left - 1)
        attack A = par i in 1..n { Try(i, 3) }
        """;

    [Theory]
    [InlineData("1e-9")]
    [InlineData("1e-12")]
    [InlineData("1e-14")]
    [InlineData("1e-25")]
    public void TheWidthsOfManyPartsTogetherStayWithinThePrecision(string precision)
    {
        var (model, width) = (Model.Parse(FortyParts), Rational.Parse(precision));
        var bound = BoundAnalysis.Run(
            model.Bound,
            model.ChooseSystem(null),
            model.ChooseAttack(null),
            new() { Precision = width },
            null,
            TestContext.Current.CancellationToken).Bound;
        Metric.MetricChecks.AssertHolds(bound.Value, 1 - new Rational(1_000_002, 1_000_003).Pow(120));
        Assert.All([bound.Value, .. bound.Curve], each => Assert.True(each.Upper - each.Lower <= width));
    }
}
