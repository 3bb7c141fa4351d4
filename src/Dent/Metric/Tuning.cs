namespace Dent.Metric;

/// <summary>
/// When each fast path is taken. None of these changes an exact value or a window, so tests use them to force a path on
/// small inputs, and benchmarks to measure what it is worth.
/// </summary>
internal sealed record Tuning
{
    public static Tuning Default { get; } = new();

    /// <summary>Every position of the whole game is computed exactly.</summary>
    public static Tuning Plain { get; } = new()
    {
        DeepSlot = int.MaxValue,
        SmallGame = int.MaxValue,
        SkipsDominated = false,
        MostUnrolling = 0,
        UsesEvents = false,
    };

    /// <summary>How many states are explored before the first look at what they prove.</summary>
    public int FirstEffort { get; init; } = 20_000;

    /// <summary>
    /// A game with at most this many edges for each move of its system is built with no more looks at the first slots.
    /// </summary>
    public int FirstEdgesPerMove { get; init; } = 128;

    /// <summary>
    /// A state with this many taus in a row ahead of it is deep: see <see cref="Narrowing.DeepStates"/>.
    /// </summary>
    public int DeepSlot { get; init; } = 3;

    /// <summary>
    /// A slot is wide if it has this many times as many states as its longest path. Changing sides within a slot
    /// squares its states, but is often the challenger's best play, so at first it is forbidden only in wide ones.
    /// </summary>
    public int WideSlot { get; init; } = 4;

    /// <summary>
    /// A game whose slots are barely deep is played whole, unless copying saves more than this factor of its edges.
    /// </summary>
    public int LeastSaving { get; init; } = 2;

    /// <summary>A game of fewer nodes is solved exactly throughout, without screening in floating point.</summary>
    public int SmallGame { get; init; } = 1_000;

    /// <summary>Whether to leave out the moves that can never be a player's only best one.</summary>
    public bool SkipsDominated { get; init; } = true;

    /// <summary>
    /// Under a horizon, each slot gets its own copy of the states, unless that multiplies them by more than this.
    /// </summary>
    public int MostUnrolling { get; init; } = 4;

    /// <summary>Whether to bound the distance from below by the chances of visible events.</summary>
    public bool UsesEvents { get; init; } = true;
}
