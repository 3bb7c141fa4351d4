using System.Numerics;
using Dent.Numerics;
using static Dent.Tests.Numerics.Chains;

namespace Dent.Tests.Numerics;

public class ResidueTests
{
    private static readonly BigInteger Prime = Residue.Modulus;

    [Fact]
    public void ItWrapsRoundAtThePrime()
    {
        var last = Residue.From(-1);
        Assert.Equal(Residue.Modulus - 1, last.Value);
        Assert.True((last + Residue.One).IsZero);
        Assert.True(Residue.From(-3 * Prime).IsZero);
        Assert.Equal(last, default(Residue) - Residue.One);
        Assert.Equal(Residue.One, last * last);
        Assert.Equal(new Residue(1UL << 60), Residue.One / new Residue(2));
    }

    [Fact]
    public void ZeroHasNoInverse() => Assert.Throws<DivideByZeroException>(() => Residue.One / default(Residue));

    [Fact]
    public void ItAgreesWithWholeNumbers() => ForDice(1000, dice =>
    {
        BigInteger Any() => dice.Pick(1, -1) * BigInteger.Pow(dice.Between(1, 999), dice.Between(0, 20));
        static Residue Reduced(BigInteger value) => new((ulong)(((value % Prime) + Prime) % Prime));

        var (left, right) = (Any(), Any());
        Assert.Equal(Reduced(left + right), Residue.From(left) + Residue.From(right));
        Assert.Equal(Reduced(left - right), Residue.From(left) - Residue.From(right));
        Assert.Equal(Reduced(left * right), Residue.From(left) * Residue.From(right));
        Assert.Equal(Reduced(left), Residue.From(left * right) / Residue.From(right));
    });
}
