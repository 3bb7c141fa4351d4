using Dent.Control;
using Dent.Risk;
using Dent.Risk.AllTime;
using static Dent.Tests.Numerics.Chains;
using static Dent.Tests.Risk.SolverCases;

namespace Dent.Tests.Risk;

public class CertaintiesTests
{
    [Fact]
    public void ARetryIsCertainHoweverSmallItsChance()
    {
        Assert.Equal((false, true), AtRoot(Retry(TwoTo(-2000)), Aim.Least));
        Assert.Equal((false, true), AtRoot(Retry(TwoTo(-2000)), Aim.Most));
    }

    [Fact]
    public void AChooserWhoCanWaitKeepsTheLeastAt0()
    {
        Assert.Equal((true, false), AtRoot(Gamble(), Aim.Least));
        Assert.Equal((false, false), AtRoot(Gamble(), Aim.Most));
    }

    [Fact]
    public void TheZerosAndOnesAreThoseOfTryingEveryStrategy() => ForCases(150, each =>
    {
        var (least, most) = each.TrueChances();
        Assert.Equal((least.IsZero, least.IsOne), AtRoot(each, Aim.Least));
        Assert.Equal((most.IsZero, most.IsOne), AtRoot(each, Aim.Most));
    });

    private static (bool IsZero, bool IsOne) AtRoot(RiskCase each, Aim aim)
    {
        var certainties = new Certainties(each.Graph, each.Unwarned, aim, new Budget());
        return (certainties.IsZero(each.Graph.Root), certainties.IsOne(each.Graph.Root));
    }
}
