using System.Collections;
using System.Diagnostics;
using Dent.Control;
using Dent.Metric;
using Dent.Metric.Duels;
using Dent.Numerics;
using Dent.Risk;
using Dent.Systems;

namespace Dent.Analysis.Explaining;

/// <summary>
/// Divides an impact among the kinds of mismatch. The best plays are a Markov chain, and each kind is a hazard in it,
/// so this is a question of risk.
/// </summary>
internal sealed class Division
{
    private readonly Plays plays;
    private readonly Abstraction abstraction;
    private readonly Budget budget;
    private readonly Interner<MismatchKind> kinds = new();

    // For each round that some play reaches, the last slot in which one does. That is int.MaxValue if there is no last.
    private readonly Dictionary<Round, int> latest = [];
    private readonly Dictionary<MismatchKind, List<(Round Round, Clash Clash)>> clashes = [];

    private Division(Plays plays, Abstraction abstraction, Budget budget)
    {
        (this.plays, this.abstraction, this.budget) = (plays, abstraction, budget);
        FindLatestSlots();
    }

    /// <summary>The largest share first, and of equal ones the earliest.</summary>
    public static List<MismatchShare> Of(Plays plays, Rational impact, Abstraction abstraction, Budget budget)
    {
        var shares = new Division(plays, abstraction, budget).Shares();
        Rational Sum(Func<Interval, Rational> end) =>
            shares.Aggregate(Rational.Zero, (sum, each) => sum + end(each.Share));
        if (impact < Sum(share => share.Lower) || impact > Sum(share => share.Upper))
        {
            throw new UnreachableException("The best plays lose just the impact.");
        }

        return shares is [var only]
            ? [only with { Share = new(impact) }]
            : [.. shares.OrderByDescending(each => each.Share.Upper).ThenBy(each => each.FirstSlot)];
    }

    private static int? HalfBy(EventRisk risk)
    {
        var before = risk.Curve.TakeWhile(point => 2 * point.Least.Lower < risk.Chance.Most.Upper).Count();
        return before < risk.Curve.Count ? before + 1 : null;
    }

    private void FindLatestSlots()
    {
        var components = new StrongComponents(plays.Graph());
        latest[plays.Rounds[0]] = 1;

        // Plays only go from higher components to lower ones.
        for (var component = components.Count - 1; component >= 0; component--)
        {
            var members = components[component].ToArray().Select(number => plays.Rounds[number]).ToList();
            if (components.IsCyclic(component) && members.Exists(latest.ContainsKey))
            {
                members.ForEach(round => latest[round] = int.MaxValue);
            }

            foreach (var round in members.Where(latest.ContainsKey))
            {
                var ticks = plays.System.IsTimed(round.Challenge.Label) && latest[round] < int.MaxValue ? 1 : 0;
                foreach (var (next, _) in round.Next)
                {
                    latest[next] = Math.Max(latest.GetValueOrDefault(next), latest[round] + ticks);
                }
            }
        }
    }

    private List<MismatchShare> Shares()
    {
        var chain = Chain();
        var solver = new RiskSolver(chain, new RiskQuestion(Slots: null), budget);
        var risk = solver.SolveAll();
        List<MismatchShare> shares = [.. risk.Hazards.Zip(kinds.Values, ShareOf)];
        if (shares.TrueForAll(share => share.FirstSlot == share.LastSlot))
        {
            return shares;
        }

        var curves = solver.WithCurves(risk, solver.ReadableSlots(risk));
        return [.. shares.Zip(curves.Hazards, (share, hazard) => share with { HalfBy = HalfBy(hazard) })];
    }

    private MismatchShare ShareOf(EventRisk risk, MismatchKind kind)
    {
        string? Always(bool ofAttacked)
        {
            var deeds = clashes[kind].Select(each => each.Clash.Deed(ofAttacked)).Distinct().Take(2).ToList();
            return deeds is [var only] ? only : null;
        }

        var last = clashes[kind].Max(each => latest[each.Round]);
        return new(kind, risk.Chance.Most, risk.FirstSlot!.Value, last == int.MaxValue ? null : last)
        {
            Honest = Always(ofAttacked: false),
            Attacked = Always(ofAttacked: true),
        };
    }

    /// <summary>
    /// Each round has two states: one for its answer and, if that is to a tick, one in which the slot ends. Then come a
    /// state for all plays that are over, and one for each kind.
    /// </summary>
    private LabelledSystem Chain()
    {
        var (builder, over) = (new TransitionSystemBuilder(), 2 * plays.Rounds.Count);
        foreach (var round in plays.Rounds.Where(latest.ContainsKey))
        {
            budget.Check();
            List<Outcome> lost =
                [.. round.Losses.Select(loss => loss with { State = over + 1 + KindOf(round, loss.State) })];
            List<Outcome> onward = [.. round.Next.Select(next => new Outcome(2 * next.Round.Number, next.Mass))];
            var met = lost.Aggregate(Rational.One, (rest, outcome) => rest - outcome.Probability);
            onward.Add(new(over, onward.Aggregate(met, (rest, outcome) => rest - outcome.Probability)));
            if (plays.System.IsTimed(round.Challenge.Label) && !met.IsZero)
            {
                var slotEnd = (2 * round.Number) + 1;
                var givenMet = onward.Select(outcome => outcome with { Probability = outcome.Probability / met });
                builder.Add(slotEnd, Labels.TickName, givenMet);
                onward = [new(slotEnd, met)];
            }

            builder.Add(2 * round.Number, Labels.TauName, [.. lost, .. onward]);
        }

        for (var state = over; state <= over + kinds.Count; state++)
        {
            builder.Add(state, Labels.TickName, over);
        }

        var system = builder.Build(initial: 0);
        StateLabel LabelOf(int kind) => new($"{kind}", new BitArray(system.StateCount) { [over + 1 + kind] = true });
        return new LabelledSystem(system, [.. Enumerable.Range(0, kinds.Count).Select(LabelOf)], [], []);
    }

    private int KindOf(Round round, int end)
    {
        var clash = Clash.Of(round, end, abstraction);
        var kind = clash.Kind;
        clashes.TryAdd(kind, []);
        clashes[kind].Add((round, clash));
        return kinds.Intern(kind);
    }
}
