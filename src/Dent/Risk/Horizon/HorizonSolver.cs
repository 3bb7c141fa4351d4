using System.Diagnostics;
using Dent.Control;
using Dent.Metric;
using Dent.Numerics;

namespace Dent.Risk.Horizon;

/// <summary>
/// Answers queries over a fixed number of slots. The value with k slots to go follows from that with k − 1 in one
/// pass over the graph, so the time is edges × slots, and there is no question of when to stop.
/// </summary>
internal sealed class HorizonSolver(SlotGraph graph, int slots, Budget budget)
{
    // Below these, fractions are as quick as anything else, and short.
    private const long MostWorkForFractions = 30_000;
    private const int MostSlotsForFractions = 50;

    // Fractions lengthen with each slot, so their work is edges × slots × slots. This much takes a few seconds.
    private const double MostWorkToConfirmOne = 1e8;

    /// <summary>For each query its curve or, if it wants none, just its last point.</summary>
    /// <param name="queries">What is wanted.</param>
    /// <param name="first">The arithmetic to start with, or null for what suits the size.</param>
    public Interval[][] Solve(IReadOnlyList<Query> queries, Arithmetic? first)
    {
        var isSmall = slots <= MostSlotsForFractions && (long)graph.Targets.Length * slots <= MostWorkForFractions;
        var fractionsAreAffordable = (double)graph.Targets.Length * slots * slots <= MostWorkToConfirmOne;
        var answers = new Interval[queries.Count][];
        List<int> open = [.. Enumerable.Range(0, queries.Count)];

        // Fractions settle every query, so the loop ends with them at the latest.
        for (var arithmetic = first ?? (isSmall ? Arithmetic.Exact : Arithmetic.Coarse); open.Count > 0; arithmetic++)
        {
            var started = Stopwatch.GetTimestamp();
            var found = Solve([.. open.Select(i => queries[i])], arithmetic);
            budget.Journal.Record(StageName(arithmetic), started, ("values", open.Count), ("slots", slots));
            foreach (var (i, curve) in open.Zip(found))
            {
                answers[i] = curve;
            }

            open.RemoveAll(IsSettled);
        }

        return answers;

        bool IsSettled(int i) =>
            answers[i].All(Query.IsNarrow) && queries[i].Accepts(answers[i][^1], fractionsAreAffordable);
    }

    private static string StageName(Arithmetic arithmetic) => arithmetic switch
    {
        Arithmetic.Coarse => "horizon, in doubles",
        Arithmetic.Fine => "horizon, in wide floats",
        _ => "horizon, in fractions",
    };

    private Interval[][] Solve(Query[] queries, Arithmetic arithmetic)
    {
        var roundings = graph.CountRoundings();
        var batches = queries.Chunk(arithmetic == Arithmetic.Coarse ? LaneSweep.Lanes : 1).ToArray();
        var answers = new Interval[batches.Length][][];
        budget.Workers.ForEach(batches.Length, 1, (_, i) => answers[i] = arithmetic switch
        {
            Arithmetic.Coarse => new LaneSweep(graph, batches[i], roundings).Run(slots, budget),
            Arithmetic.Fine => [new PlainSweep<WideFloat>(graph, batches[i][0], roundings).Run(slots, budget)],
            _ => [new PlainSweep<Rational>(graph, batches[i][0], roundings).Run(slots, budget)],
        });
        return [.. answers.SelectMany(batch => batch)];
    }
}
