using Dent.Numerics;

namespace Dent.Systems;

/// <summary>
/// The target of a move: a view into a <see cref="DistributionTable"/>, with distinct states in rising order.
/// </summary>
internal readonly ref struct Distribution
{
    private readonly ReadOnlySpan<int> entries;
    private readonly int onlyState;

    public Distribution(int onlyState, ReadOnlySpan<int> entries, Interner<Rational> probabilities)
    {
        this.onlyState = onlyState;
        this.entries = entries;
        Probabilities = probabilities;
    }

    public Interner<Rational> Probabilities { get; }

    public int Count => entries.IsEmpty ? 1 : entries.Length / 2;

    /// <summary>The state that is reached for certain, or null if there is more than one.</summary>
    public int? OnlyState => entries.IsEmpty ? onlyState : null;

    public int State(int index) => entries.IsEmpty ? onlyState : entries[2 * index];

    /// <summary>Names the probability within its <see cref="DistributionTable"/>.</summary>
    public int ProbabilityId(int index) => entries.IsEmpty ? DistributionTable.Certain : entries[(2 * index) + 1];

    public Rational Probability(int index) => Probabilities[ProbabilityId(index)];

    public Outcome[] ToArray()
    {
        var outcomes = new Outcome[Count];
        for (var i = 0; i < outcomes.Length; i++)
        {
            outcomes[i] = new Outcome(State(i), Probability(i));
        }

        return outcomes;
    }

    public Enumerator GetEnumerator() => new(this);

    public ref struct Enumerator(Distribution distribution)
    {
        private readonly Distribution distribution = distribution;
        private int index = -1;

        public readonly (int State, int ProbabilityId) Current =>
            (distribution.State(index), distribution.ProbabilityId(index));

        public bool MoveNext() => ++index < distribution.Count;
    }
}
