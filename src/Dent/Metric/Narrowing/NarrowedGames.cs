using System.Diagnostics;
using Dent.Control;
using Dent.Metric.Answers;
using Dent.Metric.Games;
using Dent.Metric.Solving;

namespace Dent.Metric.Narrowing;

/// <summary>
/// Two cheaper games in place of one with deep slots. In the upper the defender only copies, and in the lower the
/// challenger has few moves. While they differ, each player gets the moves that the other game shows it to lack, until at
/// worst both are the whole game. A system without deep slots has the whole game as both from the start.
/// </summary>
internal sealed class NarrowedGames
{
    // Each builds a game anew, so after this many the search for what is lacking gives way to playing ever more in full.
    private const int MostPatientWidenings = 12;
    private const int SlotsInStretch = 9;

    private readonly WeakMoves moves;
    private readonly Goal goal;
    private readonly Tuning tuning;
    private readonly Budget budget;
    private readonly DeepStates deepForChallenger;
    private readonly DeepStates deepForDefender;
    private readonly AllowedChallenges allowed;
    private GameBuilder upperBuilder;
    private GameBuilder? lowerBuilder;
    private GameBuilder? wholeBuilder;
    private GameSolver? upper;
    private ChallengeLearner? learner;
    private int? slotsWanted;

    public NarrowedGames(WeakMoves moves, Goal goal, Tuning tuning, Budget budget)
    {
        this.moves = moves;
        this.goal = goal;
        this.tuning = tuning;
        this.budget = budget;
        deepForDefender = new DeepStates(moves, tuning.DeepSlot);
        deepForChallenger = deepForDefender.Copy();
        allowed = new AllowedChallenges(moves, deepForChallenger, tuning.WideSlot);
        upperBuilder = NewBuilder(Handicap.None);
        if (!deepForDefender.IsEmpty && !upperBuilder.TryFinish(tuning.SmallWholeGame))
        {
            (wholeBuilder, upperBuilder) = (upperBuilder, NewBuilder(new CopyingDefender(moves, deepForDefender)));
        }
    }

    /// <summary>The game from below, once it has been built.</summary>
    public GameSolver? Lower { get; private set; }

    /// <summary>How often the players were given more moves.</summary>
    public int Widenings { get; private set; }

    /// <summary>The game from above, or null if it has more edges than this.</summary>
    public GameSolver? UpperWithin(long mostEdges)
    {
        if (!upperBuilder.TryFinish(mostEdges))
        {
            return null;
        }

        // Two games are worth having only if the whole one is much larger.
        if (wholeBuilder is not null && upperBuilder.HasCopied && wholeBuilder.TryFinish((long)tuning.LeastSaving * upperBuilder.Build().EdgeCount))
        {
            upperBuilder = wholeBuilder;
        }

        wholeBuilder = null;
        return upper ??= new GameSolver(upperBuilder, goal, tuning, budget);
    }

    /// <summary>The game from below, or null if it has more edges than this. The one from above must be built.</summary>
    /// <param name="mostEdges">How large it may be.</param>
    /// <param name="slot">What it will be asked for first: a slot, or null for all time.</param>
    public GameSolver? LowerWithin(long mostEdges, int? slot)
    {
        if (!upperBuilder.HasCopied)
        {
            return Lower = upper;
        }

        if (lowerBuilder is null)
        {
            Learn(slot);
            lowerBuilder = NewBuilder(allowed);
        }

        return lowerBuilder.TryFinish(mostEdges) ? Lower ??= new GameSolver(lowerBuilder, goal, tuning, budget) : null;
    }

    /// <summary>Gives the players more moves, since the two games differ in a slot, or for null over all time.</summary>
    public void Widen(int? slot)
    {
        Debug.Assert(Lower != upper, "The whole game cannot differ from itself.");
        var started = Stopwatch.GetTimestamp();
        var (challengerBefore, defenderBefore) = (deepForChallenger.Count, deepForDefender.Count);
        var hasLearned = Learn(slot);
        if (!hasLearned && (++Widenings > MostPatientWidenings || !TryMend(slot)))
        {
            deepForDefender.RemoveShallowest();
            deepForChallenger.KeepOnly(deepForDefender);
        }

        if (hasLearned || deepForChallenger.Count < challengerBefore)
        {
            (lowerBuilder, Lower) = (null, null);
        }

        if (deepForDefender.Count < defenderBefore)
        {
            (upperBuilder, upper, learner) = (NewBuilder(new CopyingDefender(moves, deepForDefender)), null, null);
        }

        var (forChallenger, forDefender) = (challengerBefore - deepForChallenger.Count, defenderBefore - deepForDefender.Count);
        budget.Record("widen", started, ("states for the challenger", forChallenger), ("for the defender", forDefender));
    }

    private bool Learn(int? slot)
    {
        // The first slot that needs a lower bound opens the window, and an answer shows a stretch of slots from there.
        slotsWanted = Math.Max(slotsWanted ?? slot.GetValueOrDefault() + SlotsInStretch, slot + 1 ?? 0);
        learner ??= new ChallengeLearner(upper!, allowed, deepForChallenger, budget);
        return learner.Learn(slot.GetValueOrDefault(), goal.Horizon ?? slotsWanted.Value, overAllTime: goal.Horizon is null);
    }

    /// <summary>Plays in full only the slots that are to blame. Returns false if none is found.</summary>
    private bool TryMend(int? slot)
    {
        // Later slots would show their differences next, each at the price of a new game.
        var found = new Disagreement(Lower!, upper!, budget);
        found.Trace(slot);
        for (var later = (slot ?? int.MaxValue - 1) + 1; later <= learner!.SlotsLearned; later++)
        {
            found.Trace(later);
        }

        var hasMended = deepForChallenger.Remove(found.ChallengerLacks) | deepForDefender.Remove(found.DefenderLacks);
        if (hasMended || deepForChallenger.Remove(found.EitherLacks) || deepForDefender.Remove(found.EitherLacks))
        {
            return true;
        }

        // The difference is too small for floating point to trace, so all of the best play is suspect.
        var blind = new Disagreement(Lower!, upper!, budget) { Margin = -BestPlay.Tie };
        blind.Trace(slot);
        return deepForChallenger.Remove(blind.Passed) || deepForDefender.Remove(blind.Passed);
    }

    private GameBuilder NewBuilder(Handicap handicap) =>
        new(moves, [(moves.System.Initials[0], moves.System.Initials[1])], handicap, tuning, budget);
}
