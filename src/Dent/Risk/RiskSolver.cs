using System.Diagnostics;
using Dent.Control;
using Dent.Systems;

namespace Dent.Risk;

/// <summary>
/// The least and the most that a chooser can bring about in one labelled system. It knows nothing of the language.
/// docs/risk.md says why each step is sound.
/// </summary>
internal sealed class RiskSolver
{
    // The curve for all time is this long, as far as the work allows.
    private const int ShortestCurve = 20;
    private const int LongestCurve = 1000;
    private const long MostWorkForCurve = 100_000_000;

    private readonly LabelledSystem system;
    private readonly RiskQuestion question;
    private readonly Budget budget;
    private readonly SlotGraph graph;
    private readonly Reach reach;
    private readonly Ledger ledger;
    private readonly EventQueries[] hazards;
    private readonly EventQueries[] detectors;

    /// <summary>Every state of the slots that the question covers must have its moves.</summary>
    public RiskSolver(LabelledSystem system, RiskQuestion question, Budget budget)
    {
        var started = Stopwatch.GetTimestamp();
        this.system = system;
        this.question = question;
        this.budget = budget;
        budget.FreeGarbageIfLarge();
        graph = SlotGraphBuilder.Build(system.System, question.Slots, budget);
        budget.FreeGarbageIfLarge();
        reach = new Reach(graph, system.Detectors, question.Slots, budget);
        ledger = new Ledger(graph, question, budget);
        hazards = [.. system.Hazards.Select(label => QueriesOn(label, isHazard: true))];
        detectors = [.. system.Detectors.Select(label => QueriesOn(label, isHazard: false))];
        budget.Journal.Record("order by slot", started, ("nodes", graph.Count), ("edges", graph.Targets.Length));
    }

    private IEnumerable<EventQueries> Events => hazards.Concat(detectors);

    /// <summary>Only the most that can be done towards the worst hazard, or null if there is no hazard.</summary>
    public WorstCase? SolveWorst()
    {
        Array.ForEach(hazards, hazard => hazard.AskWorst(ledger, question.Threshold));
        ledger.Solve();
        return WorstCase.Among([.. hazards.Select(hazard => hazard.ReadWorst(ledger))]);
    }

    /// <summary>
    /// All answers. For all time they have no curves yet, which <see cref="WithCurves(SystemRisk, int)"/> adds.
    /// </summary>
    public SystemRisk SolveAll()
    {
        var curveSlots = question.WantsCurves ? question.Slots : null;
        foreach (var each in Events)
        {
            each.AskAll(ledger, question.Threshold, wantsCurve: curveSlots is not null);
        }

        Objective?[] totals = [.. system.Measures.Select(TotalOf)];
        foreach (var total in totals.OfType<Objective>())
        {
            ledger.AskRange(new Query(total, Aim.Most));
        }

        ledger.Solve();
        var risk = new SystemRisk(
            [.. hazards.Select(hazard => hazard.ReadAll(ledger, question.Slots))],
            [.. detectors.Select(detector => detector.ReadAll(ledger, question.Slots))],
            [.. system.Measures.Zip(totals, Read)]);
        return curveSlots is { } slots ? WithCurves(risk, ledger, slots) : risk;
    }

    /// <summary>
    /// How many slots of the curves show where the events set in, for answers that hold for all time.
    /// </summary>
    public int ReadableSlots(SystemRisk risk)
    {
        var leastMeans = risk.Events.Select(each => each.MeanSlot?.Least?.Upper.ToDouble());
        var meansInView = leastMeans.Where(mean => mean <= LongestCurve / 4);
        var latest = risk.Events.Select(each => (double?)each.FirstSlot).Concat(meansInView).Max() ?? 0;
        var twiceInWholeTens = 10 * Math.Ceiling(2 * latest / 10);
        var affordable = Math.Min(LongestCurve, MostWorkForCurve / graph.Targets.Length);
        return (int)Math.Max(ShortestCurve, Math.Min(affordable, twiceInWholeTens));
    }

    /// <summary>Adds the first slots' curves to answers for all time.</summary>
    public SystemRisk WithCurves(SystemRisk risk, int slots)
    {
        var curves = new Ledger(graph, question with { Slots = slots }, budget);
        foreach (var each in Events)
        {
            each.AskCurve(curves, slots);
        }

        curves.Solve();
        return WithCurves(risk, curves, slots);
    }

    /// <summary>
    /// After solving: the likeliest run to a hazard under the chooser's best strategy. That is the strategy for
    /// bringing it about unwarned, if that can be done. Null if there is no run to show.
    /// </summary>
    public Route? RouteTo(string hazard)
    {
        var started = Stopwatch.GetTimestamp();
        budget.FreeGarbageIfLarge();
        var route = hazards.First(each => each.Name == hazard).Worst is { } chance ? ledger.RouteTo(chance) : null;
        budget.Journal.Record("worst run", started, ("slots", route?.Slots ?? 0));
        return route;
    }

    private EventQueries QueriesOn(StateLabel label, bool isHazard) =>
        new(label.Name, end => label.Holds[graph.StateOfEnd[end]], reach, isHazard);

    /// <summary>Null for all time, since a total needs a horizon.</summary>
    private Objective? TotalOf(StateQuantity measure) =>
        question.Slots is null ? null : Objective.Total(graph, measure);

    private MeasureRisk Read(StateQuantity measure, Objective? total) => new(
        measure.Name,
        reach.ExtremesOf(measure),
        reach.UnwarnedExtremesOf(measure),
        total is null ? null : ledger.Range(total));

    private SystemRisk WithCurves(SystemRisk risk, Ledger curves, int slots)
    {
        var bands = reach.Bands(system.Measures, question.WantsBands ? slots : 0);
        EventRisk WithCurve(EventRisk each, EventQueries queries) =>
            each with { Curve = queries.ReadCurve(curves, slots) };
        return new SystemRisk(
            [.. risk.Hazards.Zip(hazards, WithCurve)],
            [.. risk.Detectors.Zip(detectors, WithCurve)],
            [.. risk.Measures.Zip(bands, (measure, band) => measure with { Band = band })]);
    }
}
