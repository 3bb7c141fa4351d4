using Dent.Binding;
using Dent.Control;
using Dent.Metric;
using Dent.Metric.Bounding;
using Dent.Numerics;
using Dent.Semantics;
using Dent.Semantics.Reduction;
using Dent.Text;

namespace Dent.Analysis.Bounding;

/// <summary>Some components of the system with those of the attack that touch them, and the impact on them alone.</summary>
internal sealed record BoundPart(IReadOnlyList<string> Components, IReadOnlyList<string> Attacks, IReadOnlyList<Tie> Ties, Measurement Impact);

/// <param name="Bound">Upper bounds on the impact and on each point of its curve. Its window has a start and never an end.</param>
/// <param name="Parts">The parts that the attack touches.</param>
/// <param name="Untouched">How many components were not analysed at all.</param>
internal sealed record ImpactBound(Measurement Bound, IReadOnlyList<BoundPart> Parts, int Untouched);

/// <summary>In every slot the whole system's impact is at most <c>1 - Π (1 - impact of each part)</c>.</summary>
internal static class BoundAnalysis
{
    /// <summary>A limit does not throw: the result then holds what is proven.</summary>
    /// <exception cref="InvalidInputException">The model has a fault.</exception>
    public static ImpactBound Run(BoundModel model, ProcessExpression system, ProcessExpression attack, AnalysisOptions options, IProgress<AnalysisProgress>? progress, CancellationToken cancellation)
    {
        var run = new ModelRun(model, options, progress, cancellation);
        List<BoundPart> parts = [];
        var untouched = 0;
        var bound = run.Within(() =>
        {
            var network = run.Attacked(system, attack).WithRelevantPhysics();
            var components = network.Compositions[0].Components;
            var decomposition = new Decomposition(network);
            var explored = Explore(network, decomposition, run);
            foreach (var (cluster, ties, space) in explored)
            {
                var members = cluster.Members.Select(member => components[member]).ToLookup(component => component.IsAttack, component => component.Name);
                parts.Add(new BoundPart([.. members[false]], [.. members[true]], ties, run.Within(() => run.DistanceIn(space).Measure())));
            }

            untouched = components.Count - explored.Sum(part => part.Cluster.Members.Count);
            return Combine([.. parts.Select(part => part.Impact)], (i, slots) => new Distance(explored[i].Space, options.Goal with { Horizon = slots }, options.Tuning, run.Budget).Measure(), options) with
            {
                IsOnlyBound = explored is not [var only] || !decomposition.IsWhole(only.Cluster),
                Warnings = Caveats.Of(network, system, attack),
            };
        });
        return new ImpactBound(bound, parts, untouched);
    }

    /// <summary>A part alone meets inputs that its real partners may never send, so a fault there widens it and is no error yet.</summary>
    private static List<(Cluster Cluster, IReadOnlyList<Tie> Ties, GrowingSpace Space)> Explore(Network network, Decomposition decomposition, ModelRun run)
    {
        while (true)
        {
            List<(Cluster, IReadOnlyList<Tie>, GrowingSpace)> explored = [];
            var parts = decomposition.AttackedParts();
            foreach (var (cluster, ties) in parts)
            {
                try
                {
                    var space = run.SpaceOf(network.Part(cluster.Members, cluster.Slice, decomposition.Users));
                    space.Finish();
                    explored.Add((cluster, ties, space));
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

    private static Measurement Combine(List<Measurement> parts, Func<int, int, Measurement> measureUpTo, AnalysisOptions options)
    {
        var slots = options.Horizon ?? parts.Select(part => part.Curve.Count).DefaultIfEmpty(Answer.ShortStretch).Max();
        List<IReadOnlyList<Interval>> curves = [];
        var stop = parts.Select(part => part.Stop).FirstOrDefault(each => each is not null);
        foreach (var (i, part) in parts.Index())
        {
            var hasSettled = part.Curve.Count > 0 && part.Curve[^1] == part.Value && part.Value.Exact is not null;
            var longer = part.Curve.Count >= slots || hasSettled || part.Stop is not null ? part : measureUpTo(i, slots);
            curves.Add(hasSettled ? [.. part.Curve, .. Enumerable.Repeat(part.Value, slots - part.Curve.Count)] : longer.Curve);
            stop ??= longer.Stop;
        }

        Interval[] curve = [.. Enumerable.Range(0, curves.Select(points => points.Count).Append(slots).Min()).Select(slot => Union(curves.Select(points => points[slot])))];
        return Measurement.FromFirstSlots(curve) with { Value = Union(parts.Select(part => part.Value)), Stop = stop };
    }

    private static Interval Union(IEnumerable<Interval> impacts) => impacts.Aggregate(default(Interval), (total, impact) =>
        new Interval(Union(total.Lower, impact.Lower), Union(total.Upper, impact.Upper)));

    private static Rational Union(Rational left, Rational right) => 1 - ((1 - left) * (1 - right));
}
