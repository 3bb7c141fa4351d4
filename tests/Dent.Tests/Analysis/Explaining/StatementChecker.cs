using Dent.Analysis.Explaining;
using Dent.Metric;
using Dent.Numerics;
using Dent.Systems;
using Dent.Tests.Metric;

namespace Dent.Tests.Analysis.Explaining;

/// <summary>Holds each statement of an explanation against the unreduced system, which the reference has built.</summary>
internal sealed class StatementChecker(TransitionSystem system, Measurement impact, Witness run)
{
    private const int Honest = 0;
    private const int Attacked = 1;

    private readonly List<string>[] labels = [LabelsOf(run.Slots.Select(slot => slot.Honest)), LabelsOf(run.Slots.Select(slot => slot.Attacked))];
    private readonly int challenger = run.Mismatch.ByAttacked ? Attacked : Honest;
    private readonly Dictionary<(int, int, Delegate), Rational> deadlocks = [];

    private int Defender => 1 - challenger;

    private bool DefenderIsDead => run.Mismatch.Instead == "is deadlocked";

    public void CheckAll()
    {
        CheckRunAndMismatch();
        CheckChances();
        CheckHarm();
        CheckDeadlock();
    }

    private static List<string> LabelsOf(IEnumerable<SlotSide> slots) =>
        [.. slots.SelectMany(slot => slot.Events.Select(step => step.Label).Append(slot.TickLabel)).OfType<string>()];

    private static List<string> Visible(IEnumerable<string> all) => [.. all.Where(label => label != Labels.TauName)];

    private static string[] Parts(string label) => label.Split(['(', ')', ',', ' '], StringSplitOptions.RemoveEmptyEntries);

    /// <summary>The labels of one side up to the mismatch.</summary>
    private List<string> Before(int side) => side == Defender && DefenderIsDead ? labels[side] : labels[side][..^1];

    private void CheckRunAndMismatch()
    {
        var mismatch = run.Mismatch;
        Assert.Equal((mismatch.Slot, mismatch.Label), (run.Slots.Count, labels[challenger][^1]));
        Assert.All([Honest, Attacked], side => Assert.NotEmpty(Follow(side, labels[side])));
        Assert.Equal(Visible(Before(Honest)), Visible(Before(Attacked)));

        // The defender is somewhere from which it cannot follow, and there it does what is said.
        Assert.Contains(Follow(Defender, Before(Defender)), state =>
            !MovesOf(state, Labels.TauName).Any() && !MovesOf(state, mismatch.Label).Any()
            && (DefenderIsDead ? system.Moves(state).IsEmpty : MovesOf(state, labels[Defender][^1]).Any()));
        foreach (var (phrase, label) in new[] { (mismatch.Action, mismatch.Label), (mismatch.Instead, labels[Defender].LastOrDefault("")) })
        {
            var said = phrase.Replace(" = ", "=", StringComparison.Ordinal).Split(' ', 2);
            Assert.Empty(said[0] switch
            {
                "shows" or "outputs" or "accepts" => Parts(said[1]).Except(Parts(label)),
                "lets" => Labels.IsTimed(label) ? [] : [label],
                _ => [],
            });
        }
    }

    private void CheckChances()
    {
        var total = run.Shares.Aggregate((Lower: Rational.Zero, Upper: Rational.Zero), (sum, each) => (sum.Lower + each.Share.Lower, sum.Upper + each.Share.Upper));
        Assert.InRange(impact.Value.Exactly(), total.Lower, total.Upper, Comparer<Rational>.Default);
        var largest = run.Shares[0];
        Assert.All(run.Shares, share => Assert.True(share.Share.Lower > 0 && share.Share.Lower <= largest.Share.Upper));
        Assert.True(run.Probability > 0 && run.Probability <= largest.Share.Upper);
        Assert.InRange(run.Mismatch.Slot, largest.FirstSlot, largest.LastSlot ?? int.MaxValue);

        // Neither side can do its part of the run more often than the chooser can bring that about.
        Assert.All([Honest, Attacked], side =>
            Assert.True(run.Probability <= MostChanceOf(Visible(labels[side]), endsDead: side == Defender && DefenderIsDead, side)));
        foreach (var share in run.Shares.Where(share => share.Kind.Form is MismatchForm.Deadlock or MismatchForm.HonestDeadlock))
        {
            var start = system.Initials[share.Kind.Form == MismatchForm.Deadlock ? Attacked : Honest];
            Assert.True(ChanceOfDeadlock(start, share.FirstSlot, Enumerable.Max) > 0);
            Assert.True(share.LastSlot is not { } last || share.Share.Lower <= ChanceOfDeadlock(start, last, Enumerable.Max));
        }
    }

    private void CheckHarm()
    {
        // Whether the other side can follow a side's last step, in the states in which it may be.
        IEnumerable<bool> CanFollow(int side) => side == Defender && DefenderIsDead
            ? [true]
            : Follow(1 - side, Before(1 - side)).Select(state => CanPerform(state, labels[side][^1]));
        Assert.Contains(!run.Mismatch.HarmsIntegrity, CanFollow(Attacked));
        Assert.Contains(!run.Mismatch.HarmsAvailability, CanFollow(Honest));
    }

    private void CheckDeadlock()
    {
        var (outlook, slot) = (run.Deadlock, run.Mismatch.Slot);
        var endsSlot = run.Slots[^1].Attacked.TickLabel is not null;
        bool Agrees(int state)
        {
            Move[] first = [.. system.Moves(state).ToArray().Where(move => !endsSlot || system.IsTimed(move.Label))];
            Rational Chance(int by, Func<IEnumerable<Rational>, Rational> pick) => first.Length == 0 ? 1 : pick(first.Select(move => Mean(move, by - slot + 1, pick)));
            var ahead = Reachable(first.SelectMany(Successors));
            var risk = first.Length == 0 ? DeadlockRisk.Certain
                : !ahead.Any(next => system.Moves(next).IsEmpty) ? DeadlockRisk.Impossible
                : CanLastForEver(ahead) ? DeadlockRisk.Possible
                : DeadlockRisk.Certain;
            return outlook.Risk == DeadlockRisk.Unknown ? first.Length > 0
                : risk == outlook.Risk && (outlook.EarliestSlot is not { } earliest || (
                    (earliest == slot || Chance(earliest - 1, Enumerable.Max).IsZero) && Chance(earliest, Enumerable.Max) > 0
                    && outlook.Chances.Take(4).Index().All(each =>
                        Holds(each.Item.Least, Chance(earliest + each.Index, Enumerable.Min)) && Holds(each.Item.Most, Chance(earliest + each.Index, Enumerable.Max)))));
        }

        Assert.Contains(Follow(Attacked, endsSlot ? labels[Attacked][..^1] : labels[Attacked]), Agrees);
        static bool Holds(Interval claim, Rational truth) => claim.Lower <= truth && truth <= claim.Upper;
    }

    /// <summary>Whether some of the states can keep among themselves.</summary>
    private bool CanLastForEver(HashSet<int> states)
    {
        HashSet<int> lasting = [.. states];
        while (lasting.RemoveWhere(state => !system.Moves(state).ToArray().Any(move => Successors(move).All(lasting.Contains))) > 0)
        {
        }

        return lasting.Count > 0;
    }

    /// <summary>That a state is deadlocked within so many slots, its own included.</summary>
    private Rational ChanceOfDeadlock(int state, int slots, Func<IEnumerable<Rational>, Rational> pick)
    {
        if (!deadlocks.TryGetValue((state, slots, pick), out var chance))
        {
            deadlocks[(state, slots, pick)] = chance = slots == 0 ? 0
                : system.Moves(state).IsEmpty ? 1
                : pick(system.Moves(state).ToArray().Select(move => Mean(move, slots, pick)));
        }

        return chance;
    }

    private Rational Mean(Move move, int slots, Func<IEnumerable<Rational>, Rational> pick) =>
        Expected(move, next => ChanceOfDeadlock(next, slots - (system.IsTimed(move.Label) ? 1 : 0), pick));

    private Rational MostChanceOf(List<string> trace, bool endsDead, int side)
    {
        Dictionary<(int, int), Rational> known = [];
        Rational From(int state, int done)
        {
            if (done == trace.Count && (!endsDead || system.Moves(state).IsEmpty))
            {
                return 1;
            }

            var onward = MovesOf(state, Labels.TauName).Select(move => Expected(move, next => From(next, done)))
                .Concat(trace.Skip(done).Take(1).SelectMany(label => MovesOf(state, label)).Select(move => Expected(move, next => From(next, done + 1))));
            return known.TryGetValue((state, done), out var chance) ? chance : known[(state, done)] = onward.DefaultIfEmpty().Max();
        }

        return From(system.Initials[side], 0);
    }

    private Rational Expected(Move move, Func<int, Rational> value) =>
        system.Target(move).ToArray().Aggregate(Rational.Zero, (sum, outcome) => sum + (outcome.Probability * value(outcome.State)));

    private bool CanPerform(int state, string label) =>
        Reachable([state], Labels.TauName).Any(each => MovesOf(each, label).Any());

    private HashSet<int> Reachable(IEnumerable<int> start, string? label = null)
    {
        HashSet<int> seen = [.. start];
        for (Queue<int> queue = new(seen); queue.TryDequeue(out var state);)
        {
            var moves = label is null ? system.Moves(state).ToArray() : MovesOf(state, label);
            moves.SelectMany(Successors).Where(seen.Add).ToList().ForEach(queue.Enqueue);
        }

        return seen;
    }

    /// <summary>Where a sequence of labels can lead, one move for each.</summary>
    private HashSet<int> Follow(int side, IEnumerable<string> path) => path.Aggregate(
        (HashSet<int>)[system.Initials[side]], (states, label) => [.. states.SelectMany(state => MovesOf(state, label)).SelectMany(Successors)]);

    /// <summary>A tick may leave out inputs that nothing depends on.</summary>
    private IEnumerable<Move> MovesOf(int state, string label) =>
        system.Moves(state).ToArray().Where(move => !Parts(label).Except(Parts(system.LabelNames[move.Label])).Any());

    private IEnumerable<int> Successors(Move move) => system.Target(move).ToArray().Select(outcome => outcome.State);
}
