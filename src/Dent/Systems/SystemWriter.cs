using System.Runtime.InteropServices;
using Dent.Numerics;

namespace Dent.Systems;

/// <summary>
/// Writes a <see cref="TransitionSystem"/> one state at a time, with the states in any order. Checks nothing.
/// </summary>
internal sealed class SystemWriter
{
    // Many states often have the very same ticks, one for each choice of inputs. Such a list is stored once.
    private const int FewestWorthSharing = 16;

    private readonly Dictionary<int, (int Start, int Count)> longLists = [];
    private readonly Interner<string> labels = new();
    private readonly List<(int Start, int Count)> ranges = [];
    private Move[] moves = new Move[16];
    private int moveCount;
    private int written;

    public SystemWriter(Interner<Rational>? probabilities = null)
    {
        Distributions = new DistributionTable(probabilities);
        labels.Intern(Labels.TauName);
    }

    /// <summary>Starts a system whose labels are numbered like those of <paramref name="like"/>.</summary>
    public SystemWriter(TransitionSystem like)
        : this()
    {
        foreach (var name in like.LabelNames)
        {
            labels.Intern(name);
        }
    }

    public DistributionTable Distributions { get; }

    public int Label(string name) => labels.Intern(name);

    /// <summary>Adds a move to the state that the next <see cref="EndState"/> names.</summary>
    public void Add(int label, int target)
    {
        if (moveCount == moves.Length)
        {
            Array.Resize(ref moves, (int)Math.Min(Array.MaxLength, moves.Length * 3L / 2));
        }

        moves[moveCount++] = new Move(label, target);
    }

    /// <summary>
    /// Gives <paramref name="state"/> the moves added since the last call. A state never named has none.
    /// </summary>
    public void EndState(int state)
    {
        var range = (Start: written, Count: moveCount - written);
        if (range.Count >= FewestWorthSharing)
        {
            var own = moves.AsSpan(range.Start, range.Count);
            var hash = default(HashCode);
            hash.AddBytes(MemoryMarshal.AsBytes(own));
            var key = hash.ToHashCode();
            if (!longLists.TryAdd(key, range))
            {
                var earlier = longLists[key];
                if (own.SequenceEqual(moves.AsSpan(earlier.Start, earlier.Count)))
                {
                    (range, moveCount) = (earlier, written);
                }
            }
        }

        CollectionsMarshal.SetCount(ranges, Math.Max(ranges.Count, state + 1));
        (ranges[state], written) = (range, moveCount);
    }

    /// <summary>The targets here for the initials of another system, with its states renamed.</summary>
    public int[] MapInitials(TransitionSystem source, Func<int, int> rename) =>
        [.. source.Initials.Select(initial => Distributions.Map(source.Distributions[initial], rename))];

    public TransitionSystem Build(int stateCount, params IReadOnlyList<int> initials) =>
        new(stateCount, [.. ranges], moves, labels.Values, Distributions, initials);
}
