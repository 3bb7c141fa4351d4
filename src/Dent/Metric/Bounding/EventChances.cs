using Dent.Control;
using Dent.Metric.Games;
using Dent.Numerics;
using Dent.Systems;

namespace Dent.Metric.Bounding;

/// <summary>
/// Lower bounds that need no pairs, for when the game is too large. Call any set of visible labels an event. Let the
/// challenger steer one side to the event: the defender's answers then steer the other side there too, except for the
/// mass that it loses. So the two sides' greatest chances of the event within k slots differ by at most the distance in
/// slot k. That is nearly tight if one side never shows the event, as where an attack does harm that the honest plant
/// cannot.
/// </summary>
/// <param name="system">The system, with two initials.</param>
/// <param name="lastSlot">How many of its slots are explored and asked for.</param>
/// <param name="mostWork">How many times it may look at a move.</param>
/// <param name="budget">What may be spent.</param>
internal sealed class EventChances(TransitionSystem system, int lastSlot, long mostWork, Budget budget) : IProver
{
    private readonly double[] probabilities =
        [.. system.Distributions.Probabilities.Values.Select(chance => chance.ToDouble())];

    /// <summary>Does all that it can in one turn.</summary>
    public bool TryTighten(Gap gap, ProvenBounds bounds)
    {
        var withinSlot = system.UntimedComponents();
        var passesLeft = withinSlot.HasCycle ? 0 : mostWork / Math.Max(1, system.CountMoves());
        foreach (var labels in Events().TakeWhile(_ => passesLeft > 0))
        {
            var (before, now) = (new Enclosure[system.StateCount], new Enclosure[system.StateCount]);
            for (var slot = 1; slot <= lastSlot && passesLeft-- > 0; slot++, (before, now) = (now, before))
            {
                foreach (var state in withinSlot.Order)
                {
                    now[state] = GreatestChance(state, labels, now, before);
                }

                var (left, right) = (Mean(system.Initials[0], now), Mean(system.Initials[1], now));
                bounds.Tighten(slot, new Interval(Difference(left, right), 1));
            }
        }

        return false;
    }

    private static Rational Difference(Enclosure left, Enclosure right) => Rational.Max(0, Rational.Max(
        Rational.FromDouble(left.Low) - Rational.FromDouble(right.High),
        Rational.FromDouble(right.Low) - Rational.FromDouble(left.High)));

    /// <summary>The likeliest to tell first: what only one side can show, and then each label that both can.</summary>
    private IEnumerable<bool[]> Events()
    {
        var (left, right) = (LabelsFrom(system.Initials[0]), LabelsFrom(system.Initials[1]));
        var shared = left.Intersect(right).OrderBy(system.IsTimed).ThenBy(label => label);
        IEnumerable<int>[] oneSided = [right.Except(left), left.Except(right)];
        var singles = shared.Select(label => new[] { label });
        foreach (var labels in oneSided.Where(labels => labels.Any()).Concat(singles))
        {
            var isInEvent = new bool[system.LabelNames.Count];
            foreach (var label in labels)
            {
                isInEvent[label] = true;
            }

            yield return isInEvent;
        }
    }

    private HashSet<int> LabelsFrom(int initial)
    {
        HashSet<int> labels = [];
        var reached = new bool[system.StateCount];
        for (Stack<int> targets = new([initial]); targets.TryPop(out var target);)
        {
            budget.Check();
            foreach (var (state, _) in system.Distributions[target])
            {
                foreach (var move in reached[state] ? [] : system.Moves(state))
                {
                    labels.Add(move.Label);
                    targets.Push(move.Target);
                }

                reached[state] = true;
            }
        }

        labels.Remove(Labels.Tau);
        return labels;
    }

    private Enclosure GreatestChance(int state, bool[] isInEvent, Enclosure[] now, Enclosure[] withOneSlotLess)
    {
        budget.Check();
        Enclosure best = default;
        foreach (var (label, target) in system.Moves(state))
        {
            var chance = isInEvent[label] ? Enclosure.One : Mean(target, system.IsTimed(label) ? withOneSlotLess : now);
            best = new(Math.Max(best.Low, chance.Low), Math.Max(best.High, chance.High));
        }

        return best;
    }

    private Enclosure Mean(int target, Enclosure[] chances)
    {
        var mean = new EnclosedMean();
        foreach (var (state, probability) in system.Distributions[target])
        {
            mean.Add(probabilities[probability], chances[state]);
        }

        return mean.Result;
    }
}
