using Dent.Metric;
using Dent.Numerics;

namespace Dent.Risk;

/// <summary>The queries about one hazard or detector. It asks none that the first slots already answer.</summary>
internal sealed class EventQueries
{
    private static readonly ValueRange Impossible = new(new Interval(0), new Interval(0));
    private static readonly Aim[] BothAims = [Aim.Least, Aim.Most];

    private readonly string name;
    private readonly int? firstSlot;
    private readonly int? firstUnwarnedSlot;
    private readonly Objective meanSlot;
    private readonly bool isHazard;

    // The aims for which the mean slot is 1.
    private readonly HashSet<Aim> immediate;

    /// <param name="name">The event's name.</param>
    /// <param name="holds">Whether it holds at an end.</param>
    /// <param name="reach">Which ends can be reached, with and without a warning.</param>
    /// <param name="isHazard">Whether its unwarned chance is wanted too.</param>
    public EventQueries(string name, Func<int, bool> holds, Reach reach, bool isHazard)
    {
        this.name = name;
        this.isHazard = isHazard;
        (firstSlot, firstUnwarnedSlot) = (reach.FirstSlot(holds), reach.FirstUnwarnedSlot(holds));
        Chance = Objective.Chance(holds, warns: _ => false);
        Unwarned = reach.HasWarnings ? Objective.Chance(holds, reach.Warns) : Chance;
        meanSlot = Objective.FirstSlot(holds);
        bool IsImmediate(Aim aim) => firstSlot == 1 && reach.IsCertainAtOnce(holds, withHelp: aim == Aim.Least);
        immediate = [.. BothAims.Where(IsImmediate)];
    }

    public string Name => name;

    public Objective Chance { get; }

    public Objective Unwarned { get; }

    /// <summary>The chance whose worst case is worth showing, or null if the event cannot happen.</summary>
    public Objective? Worst
    {
        get
        {
            if (firstUnwarnedSlot is not null)
            {
                return Unwarned;
            }

            return firstSlot is not null ? Chance : null;
        }
    }

    private bool CanBeUnwarned => isHazard && firstUnwarnedSlot is not null;

    public void AskWorst(Ledger ledger, Rational? threshold)
    {
        if (CanBeUnwarned)
        {
            ledger.Ask(new Query(Unwarned, Aim.Most) { Threshold = threshold });
        }

        if (firstSlot is not null)
        {
            ledger.Ask(new Query(Chance, Aim.Most));
        }
    }

    public WorstCase ReadWorst(Ledger ledger) => new(
        name,
        CanBeUnwarned ? ledger.Value(Unwarned, Aim.Most)!.Value : Impossible.Most,
        firstSlot is not null ? ledger.Value(Chance, Aim.Most)!.Value : Impossible.Most,
        firstSlot);

    public void AskAll(Ledger ledger, Rational? threshold, bool wantsCurve)
    {
        if (CanBeUnwarned)
        {
            // Without warnings the two chances are one query, and the ledger keeps only the first that is asked.
            var needsCurve = wantsCurve && Unwarned == Chance;
            ledger.AskRange(new Query(Unwarned, Aim.Most) { Threshold = threshold, WantsCurve = needsCurve });
        }

        if (firstSlot is not null)
        {
            ledger.AskRange(new Query(Chance, Aim.Most) { WantsCurve = wantsCurve });
            foreach (var aim in BothAims.Except(immediate))
            {
                ledger.Ask(new Query(meanSlot, aim));
            }
        }
    }

    public EventRisk ReadAll(Ledger ledger, int? slots)
    {
        var chance = firstSlot is null ? Impossible : ledger.Range(Chance);
        var mean = new MeanSlot(Mean(Aim.Least, chance.Most), Mean(Aim.Most, chance.Least));
        var risk = new EventRisk(name, chance, [], firstSlot, mean);
        if (!isHazard)
        {
            return risk;
        }

        var unwarned = CanBeUnwarned ? ledger.Range(Unwarned) : Impossible;
        return risk with { Unwarned = unwarned, FirstUnwarnedSlot = firstUnwarnedSlot };

        Interval? Mean(Aim aim, Interval itsChance)
        {
            // An event that never comes counts as coming in the slot after the horizon, or else at infinity.
            if (itsChance.Upper.IsZero)
            {
                return slots is { } last ? new Interval(last + 1) : null;
            }

            return immediate.Contains(aim) ? new Interval(1) : ledger.Value(meanSlot, aim);
        }
    }

    public void AskCurve(Ledger ledger, int slots)
    {
        if (firstSlot <= slots)
        {
            ledger.AskRange(new Query(Chance, Aim.Most) { WantsCurve = true });
        }
    }

    public IReadOnlyList<ValueRange> ReadCurve(Ledger ledger, int slots) =>
        firstSlot <= slots ? ledger.Curve(Chance) : [.. Enumerable.Repeat(Impossible, slots)];
}
