using Dent.Numerics;
using Dent.Systems;

namespace Dent.Metric.Duels;

/// <summary>A move, and the state of its target that the run goes on from.</summary>
internal readonly record struct Stride(Move Move, int State);

/// <summary>One round of the game: a side's move, and the other side's weak move in answer.</summary>
internal sealed record Exchange(bool RightChallenges, Stride Challenge, IReadOnlyList<Stride> Answer);

/// <summary>One play in which both players do their best, and which ends in a loss.</summary>
/// <param name="Exchanges">
/// The rounds. The answer in the last is a run of taus to a state that has none left, and cannot meet the challenge.
/// </param>
/// <param name="Probability">
/// How likely these rounds are, with the last one unanswered. The distance is the sum over all such plays.
/// </param>
/// <param name="LastRound">The round of the loss.</param>
/// <param name="DefendersEnd">The state that the last answer leads to.</param>
internal sealed record Duel(IReadOnlyList<Exchange> Exchanges, Rational Probability, Round LastRound, int DefendersEnd);
