namespace Dent.Metric.Games;

/// <summary>
/// The probability of one edge of an <see cref="Option"/>, and whether it is the last, in four bytes.
/// </summary>
internal readonly struct EdgeWeight(int probabilityId, bool endsOption)
{
    private readonly int packed = (probabilityId << 1) | (endsOption ? 1 : 0);

    public int ProbabilityId => packed >> 1;

    public bool EndsOption => (packed & 1) == 1;
}

/// <summary>One of the defender's options at a <see cref="NodeKind.Choice"/>: a distribution over nodes.</summary>
internal readonly ref struct Option(ReadOnlySpan<int> children, ReadOnlySpan<EdgeWeight> weights)
{
    private readonly ReadOnlySpan<EdgeWeight> weights = weights;

    public ReadOnlySpan<int> Children { get; } = children;

    public int ProbabilityId(int index) => weights[index].ProbabilityId;
}

internal ref struct OptionList(ReadOnlySpan<int> children, ReadOnlySpan<EdgeWeight> weights)
{
    private ReadOnlySpan<int> children = children;
    private ReadOnlySpan<EdgeWeight> weights = weights;

    public Option Current { get; private set; }

    public readonly OptionList GetEnumerator() => this;

    public bool MoveNext()
    {
        if (children.IsEmpty)
        {
            return false;
        }

        var count = 1;
        while (!weights[count - 1].EndsOption)
        {
            count++;
        }

        Current = new Option(children[..count], weights);
        children = children[count..];
        weights = weights[count..];
        return true;
    }
}
