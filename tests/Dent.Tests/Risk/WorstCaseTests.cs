using Dent.Control;
using Dent.Metric;
using Dent.Numerics;
using Dent.Risk;
using Dent.Tests.Reference;
using static Dent.Tests.Numerics.Chains;
using static Dent.Tests.Risk.RiskChecks;
using static Dent.Tests.Risk.SolverCases;

namespace Dent.Tests.Risk;

public class WorstCaseTests
{
    [Fact]
    public void CasesRankByRiskThenByChanceThenByHowEarly()
    {
        WorstCase[] worstFirst =
        [
            Case(risk: 1, chance: 1, slot: 9),
            Case(risk: 1 - TwoTo(-60), chance: 1, slot: 1),
            Case(risk: new(501, 1000), chance: new(3, 5), slot: 9),
            Case(risk: OneHalf, chance: new(3, 4), slot: 9),
            Case(risk: OneHalf, chance: OneHalf, slot: 2),
            Case(risk: OneHalf, chance: OneHalf, slot: 3),
            Case(risk: TwoTo(-2000), chance: 1, slot: 1),
            Case(risk: 0, chance: TwoTo(-2000), slot: 5),
            Case(risk: 0, chance: 0, slot: null),
        ];
        for (var best = 0; best < worstFirst.Length; best++)
        {
            Assert.Equal(worstFirst[best], WorstCase.Among([.. worstFirst.Skip(best).Reverse()]));
        }
    }

    [Fact]
    public void OfTwoRisksThatTieTheBoundsEncloseTheLarger()
    {
        var (early, larger) = (Case(OneHalf, OneHalf, slot: 1), Case(OneHalf + TwoTo(-40), OneHalf, slot: 2));
        var worst = WorstCase.Among([larger, early])!;
        Assert.Equal((1, new Interval(OneHalf, OneHalf + TwoTo(-40))), (worst.FirstSlot, worst.Risk));
    }

    [Fact]
    public void OfEqualRisksTheOneThatTheAttackAddedMostToIsToldOf()
    {
        static EventRisk Hazard(string name, Rational risk, int slot)
        {
            var range = new ValueRange(new(risk), new(risk));
            return new EventRisk(name, range, [], slot, null) { Unwarned = range };
        }

        EventRisk[] honest = [Hazard("a", 0, 1), Hazard("b", 1, 1), Hazard("c", 0, 1), Hazard("d", 0, 1)];
        EventRisk[] attacked = [Hazard("a", OneHalf, 1), Hazard("b", 1, 1), Hazard("c", 1, 3), Hazard("d", 1, 2)];
        Assert.Equal("d", new SystemRisk(attacked, [], []).WorstBeside(new(honest, [], []))!.Name);
    }

    [Fact]
    public void SolvingOnlyForTheWorstGivesTheMostOfTheDefinitions() => ForCases(60, each =>
    {
        var system = each.Labelled;
        var runs = ReferenceAllTime.UnderEachStrategy(system.System, system.Hazards[0].Holds.Get, _ => false);
        var worst = new RiskSolver(system, new RiskQuestion(Slots: null), new Budget()).SolveWorst()!;
        AssertProves(each.TrueChances().Most, worst.Risk);
        AssertProves(runs.Max(run => run.Chance), worst.Chance);
    });

    private static WorstCase Case(Rational risk, Rational chance, int? slot) =>
        new("harm", new(risk), new(chance), slot);
}
