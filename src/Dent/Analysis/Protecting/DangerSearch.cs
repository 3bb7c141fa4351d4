using System.Numerics;
using Dent.Control;
using Dent.Numerics;

namespace Dent.Analysis.Protecting;

/// <summary>
/// Finds the cheapest items to take away so that the rest are safe, and all minimal dangerous sets, given that a set
/// which holds a dangerous one is dangerous too. A set is the bits of a number.
/// </summary>
/// <remarks>
/// A defence must take an item from each dangerous set. So it tries the cheapest that does so for those found so far.
/// If the rest are safe, no defence is cheaper. If not, they hold a new dangerous set, which it shrinks until it is
/// minimal. Once the rest are safe for every minimal such defence, no dangerous set is missing (Gunopulos and others,
/// 1997). That asks about the sets on the border between safe and dangerous, and not about all.
/// </remarks>
/// <param name="prices">Each item's, none negative.</param>
/// <param name="isDangerous">
/// The costly question. It is not asked where earlier answers settle it. The empty set is safe.
/// </param>
/// <param name="budget">What may be spent.</param>
internal sealed class DangerSearch(IReadOnlyList<Rational> prices, Func<BigInteger, bool> isDangerous, Budget budget)
{
    private readonly List<BigInteger> minimalDangerous = [];
    private readonly List<BigInteger> knownSafe = [BigInteger.Zero];

    // The minimal sets that share an item with each dangerous set so far, cheapest first.
    private List<BigInteger> defences = [BigInteger.Zero];

    public BigInteger Everything { get; } = (BigInteger.One << prices.Count) - 1;

    public IReadOnlyList<BigInteger> MinimalDangerous => minimalDangerous;

    /// <summary>Of the cheapest defences, one with the fewest items. Null until that is proven.</summary>
    public BigInteger? Cheapest => IsKnownSafe(Everything ^ defences[0]) ? defences[0] : null;

    public IEnumerable<int> ItemsOf(BigInteger set) =>
        Enumerable.Range(0, prices.Count).Where(item => !(set & Single(item)).IsZero);

    public Rational PriceOf(BigInteger set) => ItemsOf(set).Aggregate(Rational.Zero, (sum, item) => sum + prices[item]);

    /// <summary>What is found stays valid if this throws.</summary>
    public void Run()
    {
        // Single items are the quickest to judge, and each that is dangerous makes all later sets smaller.
        foreach (var single in ItemsOf(Everything).Select(Single).Where(Judge))
        {
            Add(single);
        }

        while (defences.FindIndex(defence => !IsKnownSafe(Everything ^ defence)) is >= 0 and var next)
        {
            var rest = Everything ^ defences[next];
            if (Judge(rest))
            {
                Add(Shrink(rest));
            }
        }
    }

    private static BigInteger Single(int item) => BigInteger.One << item;

    private static bool Holds(BigInteger set, BigInteger part) => (set & part) == part;

    private bool IsKnownSafe(BigInteger set) => knownSafe.Exists(safe => Holds(safe, set));

    private bool Judge(BigInteger set)
    {
        budget.Check();
        if (IsKnownSafe(set))
        {
            return false;
        }

        if (isDangerous(set))
        {
            return true;
        }

        knownSafe.RemoveAll(safe => Holds(set, safe));
        knownSafe.Add(set);
        return false;
    }

    private BigInteger Shrink(BigInteger dangerous)
    {
        foreach (var item in ItemsOf(dangerous).Reverse())
        {
            var smaller = dangerous ^ Single(item);
            dangerous = Judge(smaller) ? smaller : dangerous;
        }

        return dangerous;
    }

    /// <summary>Gives each defence that misses the new set one of its items, in every way (Berge's method).</summary>
    private void Add(BigInteger dangerous)
    {
        minimalDangerous.Add(dangerous);
        var byHits = defences.ToLookup(defence => !(defence & dangerous).IsZero);
        List<BigInteger> updated = [.. byHits[true]];
        foreach (var defence in byHits[false])
        {
            budget.Check();
            var extended = ItemsOf(dangerous).Select(item => defence | Single(item));
            updated.AddRange(extended.Where(each => !byHits[true].Any(smaller => Holds(each, smaller))));
        }

        defences = [.. updated.OrderBy(PriceOf).ThenBy(BigInteger.PopCount).ThenBy(defence => defence)];
    }
}
