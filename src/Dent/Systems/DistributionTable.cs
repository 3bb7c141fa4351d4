using System.Runtime.InteropServices;
using Dent.Numerics;

namespace Dent.Systems;

/// <summary>
/// Interns distributions, so that a move's target is one integer and equal targets are equal integers. A target of 0 or
/// more is that state for certain, and costs no entry.
/// </summary>
internal sealed class DistributionTable
{
    /// <summary>The id of the probability 1.</summary>
    public const int Certain = 0;

    private readonly SequenceTable table = new();
    private readonly List<long> sorted = [];
    private readonly List<int> entries = [];
    private readonly Dictionary<long, int> sums = [];
    private readonly Dictionary<int, int> imported = [];
    private Interner<Rational>? importedFrom;

    /// <summary>Tables that share <paramref name="probabilities"/> can pass probability ids to each other.</summary>
    public DistributionTable(Interner<Rational>? probabilities = null)
    {
        Probabilities = probabilities ?? new();
        Probabilities.Intern(Rational.One);
    }

    public Interner<Rational> Probabilities { get; }

    /// <summary>How many distributions have more than one outcome.</summary>
    public int Count => table.Count;

    /// <summary>The position below <see cref="Count"/> of a target with more than one outcome.</summary>
    public static int PositionOf(int target) => ~target;

    public Distribution this[int target] => new(target, target >= 0 ? [] : table[~target], Probabilities);

    /// <summary>The target for outcomes that sum to 1. States may repeat, and probabilities may be 0.</summary>
    public int Intern(ReadOnlySpan<Outcome> outcomes)
    {
        foreach (var (state, probability) in outcomes)
        {
            if (!probability.IsZero)
            {
                Add(state, Probabilities.Intern(probability));
            }
        }

        return Finish();
    }

    /// <summary>
    /// The target for a distribution of any table, with its states renamed. <paramref name="rename"/> must not use this
    /// table.
    /// </summary>
    public int Map(Distribution source, Func<int, int> rename)
    {
        if (source.Count == 1)
        {
            return rename(source.State(0));
        }

        foreach (var (state, probability) in source)
        {
            Add(rename(state), Import(source.Probabilities, probability));
        }

        return Finish();
    }

    /// <summary>Adds an outcome to the distribution that <see cref="Finish"/> will intern.</summary>
    public void Add(int state, int probabilityId) => sorted.Add(((long)state << 32) | (uint)probabilityId);

    public int Finish()
    {
        sorted.Sort();
        entries.Clear();
        foreach (var packed in sorted)
        {
            int state = (int)(packed >> 32), probability = (int)packed;
            if (entries.Count > 0 && entries[^2] == state)
            {
                entries[^1] = Sum(entries[^1], probability);
            }
            else
            {
                entries.Add(state);
                entries.Add(probability);
            }
        }

        sorted.Clear();
        return entries.Count == 2 ? entries[0] : ~table.Intern(CollectionsMarshal.AsSpan(entries));
    }

    private int Import(Interner<Rational> source, int probability)
    {
        if (source != importedFrom)
        {
            importedFrom = source;
            imported.Clear();
        }

        if (!imported.TryGetValue(probability, out var own))
        {
            own = Probabilities.Intern(source[probability]);
            imported[probability] = own;
        }

        return own;
    }

    private int Sum(int left, int right)
    {
        // A long hashes as the xor of its halves, so a plain shift would make all pairs of equal ids collide.
        var key = ((long)left * 0x1_0001_0001) + right;
        if (!sums.TryGetValue(key, out var sum))
        {
            sum = Probabilities.Intern(Probabilities[left] + Probabilities[right]);
            sums[key] = sum;
        }

        return sum;
    }
}
