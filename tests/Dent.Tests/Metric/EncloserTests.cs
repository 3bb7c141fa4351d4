using Dent.Control;
using Dent.Metric.Answers;
using Dent.Metric.Games;
using Dent.Numerics;
using Dent.Systems;
using Dent.Tests.Numerics;
using static Dent.Tests.Numerics.Chains;

namespace Dent.Tests.Metric;

/// <summary>Pairs and transports. <see cref="AnswerTests"/> covers the answers by weak moves.</summary>
public class EncloserTests
{
    [Fact]
    public void APairTakesTheLargestOfEachEnd() =>
        Assert.Equal(new(0.25, 0.75), Enclose(NodeKind.Pair, [1], [1], [new(0.25, 0.5), new(0.125, 0.75)]));

    [Fact]
    public void APairWithoutChallengesIsAt0() => Assert.Equal(new(0, 0), Enclose(NodeKind.Pair, [1], [1], []));

    [Fact]
    public void ATransportBetweenStatesAt1IsExactly1()
    {
        Rational[] masses = [new(1, 3), new(2, 3)];
        Enclosure[] costs = [.. Enumerable.Repeat(Enclosure.One, 4)];
        Assert.Equal(Enclosure.One, Enclose(NodeKind.Transport, masses, masses, costs));
    }

    [Fact]
    public void ADifferenceThatDoublesLoseIsStillEnclosed()
    {
        var gap = TwoTo(-70);
        Enclosure[] costs = [default, Enclosure.One, Enclosure.One, default];
        var bounds = Enclose(NodeKind.Transport, [OneHalf, OneHalf], [OneHalf + gap, OneHalf - gap], costs);
        Assert.Equal(0, bounds.Low);
        Assert.InRange(bounds.High, gap.ToDouble(), 1e-13);
    }

    [Fact]
    public void ATransportIsEnclosedNarrowlyRoundTheTextbookOptimum() => ForDice(200, dice =>
    {
        static Enclosure Around(double cost) =>
            new(Math.Max(0, Math.BitDecrement(cost)), Math.Min(1, Math.BitIncrement(cost)));

        var (supply, demand, costs) = TransportTests.Draw(dice);
        var bounds = Enclose(NodeKind.Transport, supply, demand, [.. costs.Select(cost => Around(cost.ToDouble()))]);
        var optimum = TransportTests.Optimum(supply, demand, costs);
        Assert.InRange((optimum - Rational.FromDouble(bounds.Low)).ToDouble(), 0, 1e-12);
        Assert.InRange((Rational.FromDouble(bounds.High) - optimum).ToDouble(), 0, 1e-12);
    });

    /// <summary>Encloses the last node of a game that has the two constants and a node for each child.</summary>
    private static Enclosure Enclose(NodeKind kind, Rational[] supply, Rational[] demand, Enclosure[] children)
    {
        var writer = new SystemWriter();
        int TargetOf(Rational[] masses) =>
            writer.Distributions.Intern([.. masses.Select((mass, state) => new Outcome(state, mass))]);

        var (first, second) = (TargetOf(supply), TargetOf(demand));
        var system = writer.Build(Math.Max(supply.Length, demand.Length), first, second);
        var last = Game.One + 1 + children.Length;
        var game = new Game
        {
            Moves = new WeakMoves(system, new Budget()),
            Nodes = [.. new Node[last], new Node(kind, false, first, second)],
            Children = Digraph.Build(last + 1, (node, successors) =>
                successors.AddRange(Enumerable.Range(Game.One + 1, node == last ? children.Length : 0))),
            Roots = [last],
            EdgeWeights = [],
            Probabilities = system.Distributions.Probabilities.Values,
            Plans = [],
        };
        return Encloser.ForEachWorker(game, new Budget())[0].Enclose(last, [default, default, .. children, default]);
    }
}
