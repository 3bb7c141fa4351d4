using Dent.Analysis.Risks;
using Dent.Binding;
using Dent.Control;
using Dent.Syntax;
using Dent.Text;

namespace Dent.Analysis.Sweeps;

/// <summary>
/// Finds the hazards, detectors and measures that any point of a grid has. It looks at the whole grid, so that all
/// shards get the same columns. That costs one binding of the model, or one for each point if a family's size is swept.
/// </summary>
internal static class GridWatches
{
    /// <exception cref="InvalidInputException">
    /// No point has anything to judge, or the hazard that a threshold needs.
    /// </exception>
    public static Watchlist Of(SweepPlan plan, RiskOptions risk, CancellationToken cancellation)
    {
        var declared = plan.Model.Bound.Watches;

        // While the swept names are open, what depends on them has the error type.
        var familiesVary = declared.Any(watch => watch.Index?.Type is ErrorType);
        Dictionary<(WatchKind, string), WatchMember> members = [];
        Watchlist? last = null;
        InvalidInputException? firstFault = null;
        for (var point = 0; point < plan.Grid.Count && (familiesVary || last is null); point++)
        {
            cancellation.ThrowIfCancellationRequested();
            using var enforced = Deadline.After(plan.Options.Timeout).Enforce();
            BoundModel? model = null;
            try
            {
                model = plan.ModelAt(point).Bound;
                last = risk.Threshold is null
                    ? Watchlist.Of(model, risk.Only)
                    : Watchlist.RequiringHazard(model, risk.Only, "--max-risk");
                foreach (var member in last.Members)
                {
                    members.TryAdd((member.Watch.Kind, member.Name), member);
                }
            }
            catch (InvalidInputException fault) when (model is null || familiesVary)
            {
                // This point will get a row that says so. Others may do better.
                firstFault ??= fault;
            }
        }

        if (last is null)
        {
            throw new InvalidInputException(
                [.. firstFault!.Diagnostics, SweepErrors.NoPointRuns(plan.Grid.Describe(0))]);
        }

        var places = declared.Index().ToDictionary(watch => (watch.Item.Kind, watch.Item.Name), watch => watch.Index);
        var inOrder = members.Values
            .OrderBy(member => places[(member.Watch.Kind, member.Watch.Name)])
            .ThenBy(member => member.Variables.FirstOrDefault());
        return last with { Members = [.. inOrder] };
    }
}
