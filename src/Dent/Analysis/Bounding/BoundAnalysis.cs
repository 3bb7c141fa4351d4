using Dent.Analysis.Reasons;
using Dent.Binding;
using Dent.Control;
using Dent.Metric;
using Dent.Metric.Bounding;
using Dent.Numerics;
using Dent.Semantics;
using Dent.Semantics.Reduction;
using Dent.Text;

namespace Dent.Analysis.Bounding;

/// <summary>Some of the system's components, the attack's that touch them, and the impact on them alone.</summary>
internal sealed record BoundPart(
    IReadOnlyList<string> Components, IReadOnlyList<string> Attacks, IReadOnlyList<Tie> Ties, Measurement Impact);

/// <param name="Bound">
/// Upper bounds on the impact and on each point of its curve. Its window has a start and never an end.
/// </param>
/// <param name="Parts">The parts that the attack touches.</param>
/// <param name="Untouched">How many components were not analysed at all.</param>
internal sealed record ImpactBound(Measurement Bound, IReadOnlyList<BoundPart> Parts, int Untouched);

/// <summary>In every slot the whole system's impact is at most <c>1 - Π (1 - impact of each part)</c>.</summary>
internal static class BoundAnalysis
{
    // What winding up may take.
    private static readonly TimeSpan TimeAfterLimit = TimeSpan.FromSeconds(0.4);

    /// <summary>A limit does not throw: the result then holds what is proven.</summary>
    /// <exception cref="InvalidInputException">The model has a fault.</exception>
    public static ImpactBound Run(
        BoundModel model,
        ProcessExpression system,
        ProcessExpression attack,
        AnalysisOptions options,
        IProgress<AnalysisProgress>? progress,
        CancellationToken cancellation)
    {
        var run = new ModelRun(model, options, progress, cancellation);
        List<BoundPart> parts = [];
        var untouched = 0;
        var bound = run.Within(() =>
        {
            var network = run.NetworkOf(system, attack).WithRelevantPhysics();
            var components = network.Compositions[0].Components;
            var decomposition = new Decomposition(network);
            var explored = Explore(network, decomposition, run);

            // The widths of the parts' intervals can add up, so each gets its share of the precision.
            var goal = options.Goal with { Precision = options.Goal.Precision / Math.Max(1, explored.Count) };
            Measurement Measure(GrowingSpace space, int? horizon) =>
                new Distance(space, goal with { Horizon = horizon }, options.Tuning, run.Budget).Measure();

            foreach (var (cluster, ties, space) in explored)
            {
                var members = cluster.Members.Select(member => components[member]);
                var namesByIsAttack = members.ToLookup(component => component.IsAttack, component => component.Name);
                var impact = run.Within(() => Measure(space, options.Horizon));
                parts.Add(new BoundPart([.. namesByIsAttack[false]], [.. namesByIsAttack[true]], ties, impact));
            }

            untouched = components.Count - explored.Sum(part => part.Cluster.Members.Count);
            List<Measurement> impacts = [.. parts.Select(part => part.Impact)];
            Measurement MeasureUpTo(int part, int slots) => Measure(explored[part].Space, slots);
            var combined = Combine(impacts, MeasureUpTo, options.Horizon, run.Budget.Deadline) with
            {
                IsOnlyBound = explored is not [var only] || !decomposition.IsWhole(only.Cluster),
                Warnings = Caveats.Of(network, system, attack),
            };
            var spaces = explored.ConvertAll(part => part.Space);
            return new VerdictReasons(network, system, options.Horizon, spaces, isWhole: !combined.IsOnlyBound)
                .AddTo(combined);
        });
        return new ImpactBound(bound, parts, untouched);
    }

    /// <summary>
    /// Whether each attacked part is smaller than the whole, so that a bound may succeed where the impact met a limit.
    /// False if that cannot be found out at once.
    /// </summary>
    public static bool HasSmallerParts(
        BoundModel model,
        ProcessExpression system,
        ProcessExpression attack,
        AnalysisOptions options,
        CancellationToken cancellation)
    {
        var brief = options with { Started = null, Timeout = options.Timeout is null ? null : TimeAfterLimit };
        var run = new ModelRun(model, brief, progress: null, cancellation);
        using var enforced = run.Budget.Deadline.Enforce();
        try
        {
            var network = run.NetworkOf(system, attack).WithRelevantPhysics();
            var parts = new Decomposition(network).AttackedParts();
            return parts.TrueForAll(part => part.Cluster.Members.Count < network.Compositions[0].Components.Count);
        }
        catch (Exception fault) when (fault is OutOfBudgetException or InvalidInputException or EvaluationException)
        {
            return false;
        }
    }

    /// <summary>
    /// A part alone meets inputs that its real partners may never send, so a fault there widens it and is no error yet.
    /// </summary>
    private static List<ExploredPart> Explore(Network network, Decomposition decomposition, ModelRun run)
    {
        while (true)
        {
            List<ExploredPart> explored = [];
            var parts = decomposition.AttackedParts();
            foreach (var (cluster, ties) in parts)
            {
                try
                {
                    var space = run.SpaceOf(network.Part(cluster.Members, cluster.Slice, decomposition.Users));
                    space.Finish();
                    explored.Add(new ExploredPart(cluster, ties, space));
                }
                catch (InvalidInputException) when (!decomposition.IsWhole(cluster))
                {
                    decomposition.Widen(cluster);
                    break;
                }
            }

            if (explored.Count == parts.Count)
            {
                return explored;
            }
        }
    }

    private static Measurement Combine(
        List<Measurement> parts, Func<int, int, Measurement> measureUpTo, int? horizon, Deadline deadline)
    {
        var lengths = parts.Select(part => part.Curve.Count);
        var slots = horizon ?? lengths.DefaultIfEmpty(MeasurementBuilder.ShortStretch).Max();
        List<IReadOnlyList<Interval>> curves = [];
        var stop = parts.Select(part => part.Stop).FirstOrDefault(each => each is not null);
        foreach (var (i, part) in parts.Index())
        {
            var hasSettled = part.Curve.Count > 0 && part.Curve[^1] == part.Value && part.Value.Exact is not null;
            var needsMoreSlots = part.Curve.Count < slots && !hasSettled && part.Stop is null;
            var longer = needsMoreSlots ? measureUpTo(i, slots) : part;
            var settledSlots = Enumerable.Repeat(part.Value, hasSettled ? slots - part.Curve.Count : 0);
            curves.Add([.. longer.Curve, .. settledSlots]);
            stop ??= longer.Stop;
        }

        var value = Union(parts.Select(part => part.Value));
        var sharedSlots = curves.Select(points => points.Count).Append(slots).Min();
        List<Interval> curve = [];

        // Many parts make long fractions, so that joining their curves can take longer than finding them did.
        while (curve.Count < sharedSlots && (curves.Count == 1 || !deadline.HasPassedBy(TimeAfterLimit)))
        {
            curve.Add(curves is [var only] ? only[curve.Count] : Union(curves.Select(points => points[curve.Count])));
        }

        stop ??= curve.Count < sharedSlots ? new Stop(StopCause.Time, deadline.Reason) : null;
        return Measurement.FromFirstSlots(curve) with { Value = value, Stop = stop };
    }

    private static Interval Union(IEnumerable<Interval> impacts) => impacts.Aggregate(default(Interval), Union);

    private static Interval Union(Interval left, Interval right) =>
        new(Union(left.Lower, right.Lower), Union(left.Upper, right.Upper));

    private static Rational Union(Rational left, Rational right) => 1 - ((1 - left) * (1 - right));

    private sealed record ExploredPart(Cluster Cluster, IReadOnlyList<Tie> Ties, GrowingSpace Space);
}
