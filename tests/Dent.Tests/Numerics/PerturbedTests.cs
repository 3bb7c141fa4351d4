using Dent.Numerics;

namespace Dent.Tests.Numerics;

public class PerturbedTests
{
    [Fact]
    public void ANudgeIsScaledWithItsValue()
    {
        Assert.Equal(new Perturbed(18, -12), new Perturbed(6, -4) * Perturbed.From(3));
        Assert.Equal(new Perturbed(18, -12), Perturbed.From(3) * new Perturbed(6, -4));
        Assert.Equal(new Perturbed(3, -2), new Perturbed(6, -4) / Perturbed.From(2));
    }

    [Fact]
    public void ANudgeDecidesOnlyBetweenEqualValues()
    {
        Assert.True(Perturbed.Below(new(1, 100), new(2, -100)));
        Assert.True(Perturbed.Below(new(1, -1), new(1, 0)));
        Assert.False(Perturbed.Below(new(1, 0), new(1, 0)));
    }
}
