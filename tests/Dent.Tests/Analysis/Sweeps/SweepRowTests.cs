using Dent.Analysis.Sweeps;
using Dent.Control;
using Dent.Metric;
using Dent.Numerics;

namespace Dent.Tests.Analysis.Sweeps;

public sealed class SweepRowTests
{
    [Theory]
    [InlineData("0", true)]
    [InlineData("0.39", true)]
    [InlineData("0.41", null)]
    [InlineData("0.59", null)]
    [InlineData("0.61", false)]
    public void AnIntervalDecidesOnlyThresholdsOutsideIt(string most, bool? exceeds)
    {
        var row = ImpactRow.From([], new Measurement(new Interval(new Rational(2, 5), new Rational(3, 5)), [], null));
        Assert.Equal((SweepVerdict.Vulnerable, 0.5, null), (row.Verdict, row.Impact, row.Exact));
        Assert.Equal(exceeds, row.Exceeds(Rational.Parse(most), new Rational(1, 5)));
    }

    [Fact]
    public void AStoppedPointHasNoImpactButKeepsItsFirstSlot()
    {
        var row = ImpactRow.From([], Measurement.FromFirstSlots([new(0), new(new Rational(1, 2))]) with { Stop = new(StopCause.Time, "a limit") });
        Assert.Equal((SweepVerdict.Limit, null, 2), (row.Verdict, row.Impact, row.Window?.From));
        Assert.True(row.Exceeds(0, null));
    }
}
