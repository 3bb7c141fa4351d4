using Dent.Systems;

namespace Dent.Metric.Games;

/// <summary>
/// Takes moves away from one of the players, to make a game smaller. A weaker challenger can only lower its values, and
/// a weaker defender can only raise them.
/// </summary>
internal class Handicap
{
    /// <summary>The whole game.</summary>
    public static Handicap None { get; } = new();

    /// <summary>Whether the challenger may make this move.</summary>
    public virtual bool Allows(int challenger, Move move) => true;

    /// <summary>
    /// Whether a challenger whose move has led to this state must go on from it, and may not change sides.
    /// </summary>
    public virtual bool MustGoOn(int challenger) => false;

    /// <summary>Whether the defender has only the few answers of <see cref="CopiedAnswers"/>.</summary>
    public virtual bool MustCopy(int defender, int label) => false;
}
