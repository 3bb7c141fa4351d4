using Dent.Control;
using Dent.Metric.Answers;
using Dent.Numerics;
using Dent.Systems;
using Dent.Tests.Numerics;
using static Dent.Tests.Numerics.Chains;

namespace Dent.Tests.Metric;

public class PlanOptimiserTests
{
    [Fact]
    public void ItTakesAGambleOnlyIfThatIsCheaper()
    {
        var system = new TransitionSystemBuilder().Add(0, Labels.TauName, Coin(1, 2)).Build(0);
        Assert.Equal(3, Optimise(system, Labels.TauName, [4, 0, 6]));
        Assert.Equal(2, Optimise(system, Labels.TauName, [2, 0, 6]));
    }

    [Fact]
    public void MassThatCannotPerformTheLabelIsLost()
    {
        var builder = new TransitionSystemBuilder().Add(0, Labels.TauName, Coin(1, 2)).Add(1, "a", 3);
        Assert.Equal(6, Optimise(builder.Build(0), "a", [0, 0, 0, 2]));
    }

    [Fact]
    public void APlanWithACycleIsRefused()
    {
        var system = new TransitionSystemBuilder().Add(0, Labels.TauName, Coin(0, 1)).Build(0);
        Assert.Throws<ArgumentException>(() => Optimise(system, Labels.TauName, [1, 0]));
    }

    [Fact]
    public void ItAgreesWithPlainRecursion() => ForDice(200, dice =>
    {
        const int States = 7;
        var builder = new TransitionSystemBuilder();
        for (var state = 0; state < States - 1; state++)
        {
            for (var taus = dice.Between(0, 2); taus > 0; taus--)
            {
                var targets = dice.Distinct(dice.Between(1, 3), state + 1, States - 1);
                var chances = dice.Probabilities(targets.Length);
                builder.Add(state, Labels.TauName, targets.Zip(chances, (to, chance) => new Outcome(to, chance)));
            }
        }

        var system = builder.Build(0);
        Rational[] costs = [.. Enumerable.Range(0, States).Select(_ => (Rational)dice.Between(0, 10))];
        Rational Mean(Move move) =>
            system.Target(move).ToArray().Select(outcome => outcome.Probability * Least(outcome.State)).Total();
        Rational Least(int state) => system.Moves(state).ToArray().Select(Mean).Append(costs[state]).Min();
        Assert.Equal(Least(0), Optimise(system, Labels.TauName, costs));
    });

    private static Outcome[] Coin(int heads, int tails) => [new(heads, OneHalf), new(tails, OneHalf)];

    /// <summary>The least cost from state 0. It also checks that following the strategy costs as much.</summary>
    private static Rational Optimise(TransitionSystem system, string label, Rational[] costOfState)
    {
        const int LossCost = 10;
        var plan = new WeakMoves(system, new Budget()).PlanFor(0, system.LabelNames.ToList().IndexOf(label));
        var costs = Array.ConvertAll(plan.Stops.ToArray(), state => costOfState[state]);
        var optimiser = new PlanOptimiser<Rational>([.. system.Distributions.Probabilities.Values]);
        var least = optimiser.Optimise(plan, costs, LossCost);

        var stopped = new Rational[costs.Length];
        optimiser.Follow(plan, stopped);
        var lost = 1 - stopped.Total();
        Assert.Equal(least, stopped.Zip(costs, (mass, cost) => mass * cost).Total() + (lost * LossCost));
        return least;
    }
}
