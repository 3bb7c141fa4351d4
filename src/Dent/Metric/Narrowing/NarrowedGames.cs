using System.Diagnostics;
using Dent.Control;
using Dent.Metric.Answers;
using Dent.Metric.Games;
using Dent.Metric.Solving;

namespace Dent.Metric.Narrowing;

/// <summary>
/// Two cheaper games in place of one with deep slots. In the upper the defender only copies, and in the lower the
/// challenger has few moves. While they differ, each player gets the moves that the other game shows it to lack, until
/// at worst both are the whole game. A system without deep slots has the whole game as both from the start.
/// </summary>
internal sealed class NarrowedGames
{
    // Each widening builds a game anew. After this many, whole depths are freed without asking which moves lack.
    private const int MostPatientWidenings = 12;
    private const int SlotsInStretch = 9;

    private readonly WeakMoves moves;
    private readonly Goal goal;
    private readonly Tuning tuning;
    private readonly Budget budget;
    private readonly DeepStates deepForChallenger;
    private readonly DeepStates deepForDefender;
    private readonly AllowedChallenges allowed;
    private readonly CopyingDefender copying;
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
        copying = new CopyingDefender(moves, deepForDefender);
        upperBuilder = NewBuilder(deepForDefender.IsEmpty ? Handicap.None : copying);
        var isBarelyDeep = !deepForDefender.IsEmpty
            && Enumerable.Range(0, moves.System.StateCount).Max(moves.Depth) < 2 * tuning.DeepSlot;
        wholeBuilder = isBarelyDeep ? NewBuilder(Handicap.None) : null;
    }

    [Flags]
    private enum Players
    {
        None = 0,
        Challenger = 1,
        Defender = 2,
    }

    /// <summary>The game from below, once it has been built.</summary>
    public GameSolver? Lower { get; private set; }

    /// <summary>How often the games differed although the challenger had learned all that it could.</summary>
    public int Widenings { get; private set; }

    /// <summary>
    /// Whether the games have differed by too little for floating point to show which moves are best.
    /// </summary>
    public bool ReadsPlayExactly { get; private set; }

    /// <summary>The game from above, or null if it has more edges than this.</summary>
    public GameSolver? UpperWithin(long mostEdges)
    {
        if (!upperBuilder.TryFinish(mostEdges))
        {
            return null;
        }

        // Two games are worth having only if the whole one is much larger, which with very deep slots it is.
        var mostForWhole = (long)tuning.LeastSaving * upperBuilder.Build().EdgeCount;
        if (wholeBuilder is not null && upperBuilder.HasCopied && wholeBuilder.TryFinish(mostForWhole))
        {
            upperBuilder = wholeBuilder;
        }

        wholeBuilder = null;
        return upper ??= new GameSolver(upperBuilder, goal, tuning, budget);
    }

    /// <summary>
    /// The game from below, or null if it has more edges than this. The one from above must be built.
    /// </summary>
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

    /// <summary>
    /// Gives the players more moves, since the two games differ in a slot, or for null over all time.
    /// </summary>
    public void Widen(int? slot)
    {
        Debug.Assert(Lower != upper, "The whole game cannot differ from itself.");
        var started = Stopwatch.GetTimestamp();
        if (!ReadsPlayExactly && slot is { } one && LeastDifferenceIn(one) < BestPlay.Tie)
        {
            (ReadsPlayExactly, learner) = (true, null);
        }

        var widened = Players.Challenger;
        if (!Learn(slot))
        {
            Widenings++;
            widened = Widenings <= MostPatientWidenings ? Mend(slot) : Players.None;
        }

        if (widened == Players.None)
        {
            deepForDefender.RemoveShallowest();
            deepForChallenger.KeepOnly(deepForDefender);
            widened = Players.Challenger | Players.Defender;
        }

        if (widened.HasFlag(Players.Challenger))
        {
            (lowerBuilder, Lower) = (null, null);
        }

        if (widened.HasFlag(Players.Defender))
        {
            (upperBuilder, upper, learner) = (NewBuilder(copying), null, null);
        }

        budget.Journal.Record("finding moves that lack", started, ("rounds", Widenings));
    }

    private double LeastDifferenceIn(int slot) => upper!.History.RootIn(slot).Low - Lower!.History.RootIn(slot).High;

    private BestPlay PlayOf(GameSolver game) => ReadsPlayExactly ? new ExactPlay(game) : new BestPlay(game);

    private bool Learn(int? slot)
    {
        // The first slot that needs a lower bound opens the window, and an answer shows a stretch of slots from there.
        slotsWanted ??= slot.GetValueOrDefault() + SlotsInStretch;
        if (slot is { } asked)
        {
            slotsWanted = Math.Max(slotsWanted.Value, asked + 1);
        }

        learner ??= new ChallengeLearner(PlayOf(upper!), allowed, deepForChallenger, budget);
        var overAllTime = goal.Horizon is null && (slot is null || Widenings == 0);
        return learner.Learn(slot.GetValueOrDefault(), goal.Horizon ?? slotsWanted.Value, overAllTime);
    }

    /// <summary>Frees a player in just the slots that are to blame, and says which, if any.</summary>
    private Players Mend(int? slot)
    {
        // Later slots would show their differences next, each at the price of a new game.
        var found = new Disagreement(PlayOf(Lower!), PlayOf(upper!), budget);
        found.Trace(slot);
        if (slot is { } first)
        {
            for (var later = first + 1; later <= learner!.SlotsLearned; later++)
            {
                found.Trace(later);
            }
        }

        // A challenger who is free to change sides seldom lacks a move: the upper game only makes it seem so, where the
        // defender copies badly. In a wide slot it is not free, and freeing the defender there costs far more.
        var outsideWideSlots = found.DefenderLacks.Where(dispute => !dispute.States(moves).Any(allowed.MustGoOn));
        if (deepForDefender.Remove(StatesOf(outsideWideSlots)))
        {
            return Players.Defender;
        }

        var widened = Free(
            forChallenger: [.. found.ChallengerLacks, .. found.EitherLacks],
            forDefender: [.. found.DefenderLacks, .. found.EitherLacks]);
        if (widened != Players.None)
        {
            return widened;
        }

        // The difference is too small to trace, so all of the best play is suspect.
        var blind = new Disagreement(PlayOf(Lower!), PlayOf(upper!), budget) { Margin = -BestPlay.Tie };
        blind.Trace(slot);
        return Free(blind.Followed, blind.Followed);
    }

    /// <summary>
    /// Frees the challenger, or if it is free already the defender, so that one game at a time is built anew.
    /// </summary>
    private Players Free(List<Dispute> forChallenger, List<Dispute> forDefender) =>
        deepForChallenger.Remove(StatesOf(forChallenger)) ? Players.Challenger
        : deepForDefender.Remove(StatesOf(forDefender)) ? Players.Defender
        : Players.None;

    private IEnumerable<int> StatesOf(IEnumerable<Dispute> disputes) =>
        disputes.SelectMany(dispute => dispute.States(moves));

    private GameBuilder NewBuilder(Handicap handicap) =>
        new(moves, [(moves.System.Initials[0], moves.System.Initials[1])], handicap, tuning, budget);
}
