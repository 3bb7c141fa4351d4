using Dent.Metric.Answers;
using Dent.Metric.Games;
using Dent.Systems;

namespace Dent.Metric.Narrowing;

/// <summary>
/// The handicap that gives an upper bound: in deep states, and on the way into them, the defender copies.
/// </summary>
internal sealed class CopyingDefender(WeakMoves moves, DeepStates deep) : Handicap
{
    public override bool MustCopy(int defender, int label)
    {
        foreach (var move in label == Labels.Tau ? [] : moves.Moves(defender, label))
        {
            if (deep.AreEnteredBy(move))
            {
                return true;
            }
        }

        return deep.Contains(defender);
    }
}
