using Dent.Numerics;
using Dent.Tests.Generators;
using Dent.Tests.Reference;
using static Dent.Tests.Numerics.Chains;

namespace Dent.Tests.Numerics;

public class TransportTests
{
    [Fact]
    public void OneSourceHasOnlyOneMatching() =>
        Assert.Equal(4, new Transport<Rational>().Solve([1], [OneHalf, OneHalf], [3, 5], NoCheck));

    [Fact]
    public void OneSinkHasOnlyOneMatching() =>
        Assert.Equal(4, new Transport<Rational>().Solve([OneHalf, OneHalf], [1], [3, 5], NoCheck));

    [Fact]
    public void TwoCoinsDifferByTheGapBetweenTheirBiases()
    {
        // The costs are crossed, so the matching that the search starts with is the worst.
        Rational[] supply = [new(1, 3), new(2, 3)];
        var least = new Transport<Rational>().Solve(supply, [OneHalf, OneHalf], [1, 0, 0, 1], NoCheck);
        Assert.Equal(new Rational(1, 6), least);
    }

    [Fact]
    public void AnInfinitesimalBreaksATie()
    {
        Perturbed[] masses = [Perturbed.From(OneHalf), Perturbed.From(OneHalf)];
        Perturbed[] costs = [new(1, 5), new(1, 1), new(1, 3), new(1, 5)];
        Assert.Equal(new Perturbed(1, 2), new Transport<Perturbed>().Solve(masses, masses, costs, NoCheck));
    }

    [Fact]
    public void FractionsFindTheOptimumOfTheTextbookSimplex()
    {
        // One solver serves all sizes in turn, as it does in a game.
        var transport = new Transport<Rational>();
        ForDice(200, dice =>
        {
            var (supply, demand, costs) = Draw(dice);
            var least = transport.Solve(supply, demand, costs, NoCheck);
            Assert.Equal(Optimum(supply, demand, costs), least);

            var (sent, received) = (new Rational[supply.Length], new Rational[demand.Length]);
            foreach (var (cell, mass) in transport.Matching)
            {
                Assert.True(mass >= 0);
                sent[cell / demand.Length] += mass;
                received[cell % demand.Length] += mass;
            }

            Assert.Equal(supply, sent);
            Assert.Equal(demand, received);

            // The prices prove the same cost from below.
            Rational Cheapest(int source) =>
                demand.Select((_, sink) => costs[(source * demand.Length) + sink] - transport.SinkPrice(sink)).Min();
            var paidBySources = supply.Select((mass, source) => mass * Cheapest(source)).Total();
            var paidBySinks = demand.Select((mass, sink) => mass * transport.SinkPrice(sink)).Total();
            Assert.Equal(least, paidBySources + paidBySinks);
        });
    }

    [Fact]
    public void DoublesComeNearTheOptimum() => ForDice(100, dice =>
    {
        static Approximate[] Rounded(Rational[] values) => Array.ConvertAll(values, Approximate.From);

        var (supply, demand, costs) = Draw(dice);
        var least = new Transport<Approximate>().Solve(Rounded(supply), Rounded(demand), Rounded(costs), NoCheck);
        Assert.Equal(Optimum(supply, demand, costs).ToDouble(), least.Value, 1e-13);
    });

    /// <summary>Small denominators and few different costs make many ties and pivots that move nothing.</summary>
    internal static (Rational[] Supply, Rational[] Demand, Rational[] Costs) Draw(Dice dice)
    {
        var supply = dice.Probabilities(dice.Between(1, 6));
        var demand = dice.Percent(30) ? supply : dice.Probabilities(dice.Between(1, 6));
        var steps = dice.Pick(1, 3, 97);
        var cells = Enumerable.Range(0, supply.Length * demand.Length);
        return (supply, demand, [.. cells.Select(_ => new Rational(dice.Between(0, steps), steps))]);
    }

    /// <summary>No cost is above 1, so the cheapest matching is the one that saves most over paying 1.</summary>
    internal static Rational Optimum(Rational[] supply, Rational[] demand, Rational[] costs)
    {
        var program = new LinearProgram();
        var sources = Array.ConvertAll(supply, program.AddRow);
        var sinks = Array.ConvertAll(demand, program.AddRow);
        foreach (var (cell, cost) in costs.Index())
        {
            program.AddVariable(1 - cost, (sources[cell / sinks.Length], 1), (sinks[cell % sinks.Length], 1));
        }

        return 1 - program.Maximum();
    }

    [Fact]
    public void SourcesWhoseMassDoublesLoseStillGoToTheLastSink()
    {
        Approximate[] supply = [new(1), new(1e-20), new(1e-20)], costs = [new(0.25), new(1), new(1)];
        Assert.Equal(0.25, new Transport<Approximate>().Solve(supply, [new(1)], costs, NoCheck).Value, 1e-15);
    }
}
