using Dent.Control;
using Dent.Numerics;
using Dent.Risk;
using Dent.Risk.AllTime;
using Dent.Systems;
using Dent.Tests.Generators;
using Dent.Tests.Reference;
using static Dent.Tests.Metric.MetricChecks;
using static Dent.Tests.Numerics.Chains;

namespace Dent.Tests.Risk;

/// <summary>Small systems for calling each part of the risk solver by itself.</summary>
internal static class SolverCases
{
    /// <summary>Each slot after the first comes to harm with this chance.</summary>
    public static RiskCase Retry(Rational chance) => OfTicks([[new(0, 1 - chance), new(1, chance)]], [[new(1, 1)]]);

    /// <summary>The chooser may wait for ever, or toss once between harm and safety at odds of 1:1 or 1:2.</summary>
    public static RiskCase Gamble() => OfTicks(
        [[new(0, 1)], [new(1, OneHalf), new(2, OneHalf)], [new(1, new(1, 3)), new(2, new(2, 3))]],
        [[new(1, 1)]],
        [[new(2, 1)]]);

    /// <summary>The ticks of each state in turn. The hazard holds in state 1.</summary>
    public static RiskCase OfTicks(params Outcome[][][] ticks) =>
        new(RandomLabelledSystems.OfTicks(ticks.Length, state => ticks[state], state => state == 1, _ => false));

    public static void ForCases(int count, Action<RiskCase> check) => ForSeeds(
        count,
        seed => new RiskCase(RandomLabelledSystems.Small(seed)),
        each => RandomSystems.Describe(each.Labelled.System),
        check);

    /// <summary>Runs a check on the least and the most chance of each system, unless that is 0 or 1.</summary>
    public static void ForOpenChances(int count, Action<Equations, Rational> check)
    {
        var open = 0;
        ForCases(count, each =>
        {
            var (least, most) = each.TrueChances();
            foreach (var (aim, chance) in new[] { (Aim.Least, least), (Aim.Most, most) })
            {
                if (!chance.IsInteger)
                {
                    check(each.EquationsOf(each.Unwarned, aim), chance);
                    open++;
                }
            }
        });
        Assert.True(open > 10, $"Only {open} chances were neither 0 nor 1.");
    }
}

/// <summary>A system with the graph and the objectives of its hazard.</summary>
internal sealed class RiskCase(LabelledSystem labelled)
{
    public LabelledSystem Labelled => labelled;

    public SlotGraph Graph { get; } = SlotGraphBuilder.Build(labelled.System, slots: null, new Budget());

    public Objective Chance => Objective.Chance(Hits, warns: _ => false);

    /// <summary>The chance of harm with no alarm before it. Alarms make more of the chances fall short of 1.</summary>
    public Objective Unwarned => Objective.Chance(Hits, end => labelled.Detectors[0].Holds[Graph.StateOfEnd[end]]);

    public Objective MeanSlot => Objective.FirstSlot(Hits);

    public Equations EquationsOf(Objective objective, Aim aim)
    {
        var opposite = aim == Aim.Most ? Aim.Least : Aim.Most;
        var certainties = new Certainties(Graph, objective, objective.IsChance ? aim : opposite, new Budget());
        return new(Graph, new Query(objective, aim), certainties, new Budget());
    }

    /// <summary>The <see cref="Unwarned"/> chance for all time, by trying every strategy.</summary>
    public (Rational Least, Rational Most) TrueChances()
    {
        var (hazard, alarm) = (labelled.Hazards[0].Holds, labelled.Detectors[0].Holds);
        var all = ReferenceAllTime.UnderEachStrategy(labelled.System, hazard.Get, alarm.Get).ToList();
        return (all.Min(each => each.Chance), all.Max(each => each.Chance));
    }

    /// <summary>The definitions over a horizon, whose watch 0 is the hazard.</summary>
    public ReferenceRisk Reference()
    {
        var system = labelled.System;
        Rational[]? Judged(int state) => system.EndsSlot(state) ? [labelled.Hazards[0].Holds[state] ? 1 : 0] : null;
        JudgedMove Judge(int state, Move move) => new(Judged(state), system.Target(move).ToArray());
        List<JudgedMove> MovesOf(int state) => [.. system.Moves(state).ToArray().Select(move => Judge(state, move))];
        return new([.. Enumerable.Range(0, system.StateCount).Select(MovesOf)], warns: _ => false);
    }

    private bool Hits(int end) => labelled.Hazards[0].Holds[Graph.StateOfEnd[end]];
}
