using Dent.Systems;

namespace Dent.Metric.Games;

/// <summary>A move, and the state that has to answer it.</summary>
internal readonly record struct Challenge(int Label, int Target, int Defender)
{
    public Challenge(Move move, int defender)
        : this(move.Label, move.Target, defender)
    {
    }

    // The generated hash adds small multiples of the parts, so that neighbouring states collide.
    public override int GetHashCode() => HashCode.Combine(Label, Target, Defender);
}
