using Dent.Numerics;

namespace Dent.Tests.Generators;

/// <summary>The seeded draws that the generators share.</summary>
internal sealed class Dice(int seed)
{
    // Random's first draws are close for close seeds, and tests count their seeds from 0.
    private readonly Random random = new((int)(((ulong)seed * 0x9E3779B97F4A7C15) >> 33));

    /// <summary>Dice of their own, whose throws leave these as they are.</summary>
    public Dice Aside() => new(seed + 500_009);

    public bool Percent(int chance) => random.Next(100) < chance;

    /// <summary>Both ends are included.</summary>
    public int Between(int first, int last) => random.Next(first, last + 1);

    public T Pick<T>(params IReadOnlyList<T> items) => items[random.Next(items.Count)];

    /// <summary>Positive probabilities with small denominators, which sum to 1.</summary>
    public Rational[] Probabilities(int count)
    {
        var weights = Enumerable.Range(0, count).Select(_ => Between(1, 4)).ToArray();
        return [.. weights.Select(weight => new Rational(weight, weights.Sum()))];
    }

    /// <summary>Distinct numbers of <paramref name="first"/> to <paramref name="last"/>: as many as asked for, or all there are.</summary>
    public int[] Distinct(int count, int first, int last)
    {
        var all = Enumerable.Range(first, last - first + 1).ToArray();
        random.Shuffle(all);
        return [.. all.Take(count)];
    }
}
