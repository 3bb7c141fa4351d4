using System.Numerics;
using Dent.Analysis.Protecting;
using Dent.Control;
using Dent.Numerics;
using Dent.Tests.Generators;
using static Dent.Tests.Metric.MetricChecks;

namespace Dent.Tests.Analysis.Protecting;

public class DangerSearchTests
{
    private const int Items = 8;

    [Fact]
    public void ItAgreesWithTryingAllSets() => ForSeeds(200, seed => new Dice(seed), _ => "", dice =>
    {
        int[] causes = [.. Enumerable.Range(0, dice.Between(0, 6)).Select(_ => dice.Distinct(dice.Between(1, 4), 0, Items - 1).Sum(item => 1 << item))];
        bool IsDangerous(int set) => causes.Any(cause => (set & cause) == cause);
        Rational[] prices = [.. Enumerable.Range(0, Items).Select(_ => (Rational)dice.Between(0, 5))];
        HashSet<BigInteger> asked = [];
        var search = new DangerSearch(prices, set => asked.Add(set) ? IsDangerous((int)set) : throw new InvalidOperationException("Asked twice."), new Budget());
        search.Run();

        var defences = Enumerable.Range(0, 1 << Items).Where(kept => !IsDangerous((1 << Items) - 1 - kept)).ToList();
        Assert.Contains((int)search.Cheapest!.Value, defences);
        Assert.Equal(defences.Min(kept => (search.PriceOf(kept), int.PopCount(kept))), (search.PriceOf(search.Cheapest.Value), int.PopCount((int)search.Cheapest.Value)));
        var minimal = causes.Distinct().Where(cause => !causes.Any(part => part != cause && (cause & part) == part));
        Assert.Equal(minimal.Order(), search.MinimalDangerous.Select(set => (int)set).Order());
    });

    [Fact]
    public void ItAsksAboutFewOfTheSets()
    {
        var asked = 0;
        BigInteger[] causes = [0b11, 0b1100, BigInteger.One << 69];
        var search = new DangerSearch([.. Enumerable.Repeat(Rational.One, 70)], set => ++asked > 0 && causes.Any(cause => (set & cause) == cause), new Budget());
        search.Run();
        Assert.Equal([0, 2, 69], search.ItemsOf(search.Cheapest!.Value));
        Assert.InRange(asked, 70, 4 * 70);
    }
}
