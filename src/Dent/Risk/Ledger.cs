using System.Diagnostics;
using Dent.Control;
using Dent.Metric;
using Dent.Risk.AllTime;
using Dent.Risk.Horizon;

namespace Dent.Risk;

/// <summary>Collects queries, so that they can be solved side by side, and then holds their answers.</summary>
internal sealed class Ledger(SlotGraph graph, RiskQuestion question, Budget budget)
{
    private readonly bool hasChoices = Enumerable.Range(0, graph.Count).Any(graph.IsChoice);
    private readonly List<Query> queries = [];

    // Without choices the least is the most, so both are entered as the most.
    private readonly Dictionary<(Objective Objective, Aim Aim), int> positions = [];

    // For each query its curve, or its last point alone. An infinite mean has no points.
    private Interval[][] answers = [];
    private AllTimeSolver[] allTimeSolvers = [];

    public void Ask(Query query)
    {
        if (positions.TryAdd(Key(query.Objective, query.Aim), queries.Count))
        {
            queries.Add(hasChoices ? query : query with { Aim = Aim.Most });
        }
    }

    /// <summary>Asks for the most as the query says, and for the least.</summary>
    public void AskRange(Query most)
    {
        Debug.Assert(most.Aim == Aim.Most, "Only the most may have a threshold.");
        Ask(most);
        Ask(most with { Aim = Aim.Least, Threshold = null });
    }

    public void Solve()
    {
        if (question.Slots is { } slots)
        {
            answers = new HorizonSolver(graph, slots, budget).Solve(queries, question.Arithmetic);
            return;
        }

        allTimeSolvers = [.. queries.Select(query => new AllTimeSolver(graph, query, budget))];
        answers = new Interval[queries.Count][];
        budget.Workers.ForEach(queries.Count, 1, (_, i) =>
        {
            var value = allTimeSolvers[i].Solve(question.Arithmetic);
            answers[i] = value is { } finite ? [finite] : [];
        });
    }

    /// <summary>The value, or null if it is infinite.</summary>
    public Interval? Value(Objective objective, Aim aim) => AnswerTo(objective, aim) is [.., var last] ? last : null;

    public ValueRange Range(Objective objective) => Curve(objective)[^1];

    public List<ValueRange> Curve(Objective objective)
    {
        var (least, most) = (AnswerTo(objective, Aim.Least), AnswerTo(objective, Aim.Most));
        return [.. least.Zip(most, (low, high) => new ValueRange(low, high))];
    }

    /// <summary>
    /// The likeliest run to the goal under a strategy that reaches the most, or null if there is none to show.
    /// </summary>
    public Route? RouteTo(Objective chance)
    {
        var position = positions[Key(chance, Aim.Most)];
        var most = answers[position][^1].Lower;
        if (question.Slots is { } slots)
        {
            var suitsDoubles = most.ToDouble() >= HorizonRoute.SmallestChance;
            return suitsDoubles ? HorizonRoute.Find(graph, chance, slots, budget) : null;
        }

        return most.IsZero ? null : AllTimeRoute.Find(graph, chance, allTimeSolvers[position].IsBest, budget);
    }

    private Interval[] AnswerTo(Objective objective, Aim aim) => answers[positions[Key(objective, aim)]];

    private (Objective, Aim) Key(Objective objective, Aim aim) => (objective, hasChoices ? aim : Aim.Most);
}
