using Dent.Metric;
using Dent.Numerics;
using Dent.Risk;
using static Dent.Tests.Numerics.Chains;

namespace Dent.Tests.Risk;

public class QueryTests
{
    private static readonly Query Chance = new(Objective.Chance(_ => true, _ => false), Aim.Most);
    private static readonly Query Mean = new(Objective.FirstSlot(_ => true), Aim.Most);

    [Fact]
    public void TheWidthIsMeasuredAgainstTheEndNearerTo0()
    {
        Assert.True(Query.IsNarrow(new(1_000_000_000, 1_000_000_001)));
        Assert.False(Query.IsNarrow(new(999_999_999, 1_000_000_000)));
        Assert.False(Query.IsNarrow(new(-1_000_000_000, -999_999_999)));
    }

    [Theory]
    [InlineData(-2, -1, true)]
    [InlineData(-1, 0, true)]
    [InlineData(-1, 1, false)]
    [InlineData(0, 1, false)]
    [InlineData(0, 0, true)]
    [InlineData(1, 2, true)]
    public void AnAnswerMustShowWhetherTheValueIsAboveTheThreshold(int low, int high, bool isAccepted) =>
        Assert.Equal(isAccepted, (Chance with { Threshold = OneHalf }).Accepts(Near(OneHalf, low, high)));

    [Theory]
    [InlineData(-2, -1, true)]
    [InlineData(-1, 0, false)]
    [InlineData(-1, 1, false)]
    [InlineData(0, 1, false)]
    [InlineData(0, 0, true)]
    [InlineData(1, 2, true)]
    public void AMeanThatMayBe1IsLeftToFractionsIfTheyAreAffordable(int low, int high, bool isAccepted)
    {
        Assert.Equal(isAccepted, Mean.Accepts(Near(1, low, high), fractionsAreAffordable: true));
        Assert.True(Mean.Accepts(Near(1, low, high), fractionsAreAffordable: false));
    }

    [Fact]
    public void AChanceNear1NeedsNoFractions() =>
        Assert.True(Chance.Accepts(Near(1, -1, 0), fractionsAreAffordable: true));

    private static Interval Near(Rational value, int low, int high) =>
        new(value + (low * TwoTo(-50)), value + (high * TwoTo(-50)));
}
