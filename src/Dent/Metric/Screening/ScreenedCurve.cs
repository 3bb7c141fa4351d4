using Dent.Control;
using Dent.Metric.Games;
using Dent.Numerics;

namespace Dent.Metric.Screening;

/// <summary>
/// The exact curve, from exact arithmetic on very few nodes: see <see cref="ExactSearch"/>. Slots are asked for one
/// after another and have few values in common, so a spare thread works on the next one meanwhile.
/// </summary>
internal sealed class ScreenedCurve
{
    // A slot that took fewer exact values than this is not worth another thread.
    private const int FewestWorthSharing = 500;

    private readonly int root;
    private readonly EnclosedSlots enclosed;
    private readonly int lastSlot;
    private readonly Budget budget;
    private readonly ExactSearch[] searches;
    private readonly Dictionary<int, Rational> roots = [];
    private bool isCostly;

    /// <param name="game">A game without a cycle inside a slot.</param>
    /// <param name="enclosed">Its enclosures, with their history.</param>
    /// <param name="lastSlot">The last slot to search before it is asked for.</param>
    /// <param name="budget">What may be spent.</param>
    public ScreenedCurve(Game game, EnclosedSlots enclosed, int lastSlot, Budget budget)
    {
        root = game.Roots[0];
        Values = new ExactValues(game.Count);
        this.enclosed = enclosed;
        this.lastSlot = lastSlot;
        this.budget = budget;
        var evaluators = NodeEvaluator<Rational>.ForEachWorker(game, budget);
        searches = [.. evaluators.Zip(Encloser.ForEachWorker(game, budget), NewSearch)];

        ExactSearch NewSearch(NodeEvaluator<Rational> evaluator, Encloser encloser) =>
            new(game, enclosed, Values, evaluator, encloser);
    }

    public ExactValues Values { get; }

    /// <summary>For work on the calling thread.</summary>
    public ExactSearch Search => searches[0];

    /// <summary>How many values have been computed exactly.</summary>
    public long ExactCount => searches.Sum(search => search.Computed);

    /// <summary>How many slots were searched before they were asked for.</summary>
    public int SlotsAhead { get; private set; }

    public Rational At(int slot)
    {
        // The enclosures guide other choices too, so how far they have come must not depend on the threads.
        var next = Math.Min(slot + 1, Math.Max(slot, lastSlot));
        enclosed.RootIn(next);
        if (!roots.ContainsKey(slot))
        {
            Compute(slot, isCostly && budget.Workers.Idle > 0 ? next - slot + 1 : 1);
        }

        return roots[slot];
    }

    private void Compute(int first, int count)
    {
        var (values, before) = (new Rational[count], ExactCount);
        budget.Workers.ForEach(count, 1, (worker, i) => values[i] = searches[worker].ValueOf(root, first + i));
        SlotsAhead += count - 1;
        isCostly = ExactCount - before >= FewestWorthSharing * count;
        for (var i = 0; i < count; i++)
        {
            roots[first + i] = values[i];
        }
    }
}
