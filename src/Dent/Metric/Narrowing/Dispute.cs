using Dent.Metric.Answers;
using Dent.Systems;

namespace Dent.Metric.Narrowing;

/// <summary>A challenge at which the lower and the upper game part ways.</summary>
internal sealed record Dispute(int Challenger, Move Challenge, int Defender)
{
    /// <summary>
    /// The two states, those that the challenge leads to, and those that the defender's moves with its label do.
    /// </summary>
    public IEnumerable<int> States(WeakMoves moves)
    {
        var played = moves.Moves(Defender, Challenge.Label).ToArray().Append(Challenge);
        var outcomes = played.SelectMany(move => moves.System.Target(move).ToArray());
        return outcomes.Select(outcome => outcome.State).Concat([Challenger, Defender]);
    }
}
