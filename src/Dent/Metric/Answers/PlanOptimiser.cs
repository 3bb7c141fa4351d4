using Dent.Numerics;

namespace Dent.Metric.Answers;

/// <summary>
/// Finds the cheapest pure strategy in a <see cref="Plan"/> without cycles, given what it costs to stop in each state.
/// That is one backward pass. Plans with cycles are for the <see cref="FlowSimplex{T}"/>.
/// </summary>
internal sealed class PlanOptimiser<T>(T[] probabilities)
    where T : struct, IScalar<T>
{
    // Stop if the label is paid, and give up if it is not.
    private const int End = -1;

    private T[] values = [];
    private T[] flow = [];
    private int[] chosen = [];

    /// <summary>The least expected cost.</summary>
    public T Optimise(Plan plan, ReadOnlySpan<T> stopCosts, T lossCost)
    {
        if (plan.IsCyclic)
        {
            throw new ArgumentException("One pass cannot solve a plan with cycles.", nameof(plan));
        }

        if (values.Length < plan.NodeCount)
        {
            (values, flow, chosen) = (new T[plan.NodeCount], new T[plan.NodeCount], new int[plan.NodeCount]);
        }

        foreach (var node in plan.Order)
        {
            var best = plan.StopOf(node) == Plan.NoStop ? lossCost : stopCosts[plan.StopOf(node)];
            var bestChoice = End;
            for (var (choice, end) = plan.Choices(node); choice < end; choice++)
            {
                T expected = default;
                foreach (var (next, probability) in plan.Outcomes(choice))
                {
                    expected += probabilities[probability] * (next == Plan.Lost ? lossCost : values[next]);
                }

                if (T.Below(expected, best))
                {
                    (best, bestChoice) = (expected, choice);
                }
            }

            (values[node], chosen[node]) = (best, bestChoice);
        }

        return values[0];
    }

    /// <summary>Writes how much mass the strategy just found leaves in each of the plan's stops.</summary>
    public void Follow(Plan plan, Span<T> stopped)
    {
        flow.AsSpan(0, plan.NodeCount).Clear();
        flow[0] = T.One;
        stopped[..plan.Stops.Length].Clear();
        for (var i = plan.NodeCount - 1; i >= 0; i--)
        {
            var node = plan.Order[i];
            if (flow[node].IsZero)
            {
                continue;
            }

            if (chosen[node] != End)
            {
                Spread(flow[node], plan.Outcomes(chosen[node]));
            }
            else if (plan.StopOf(node) != Plan.NoStop)
            {
                stopped[plan.StopOf(node)] = flow[node];
            }
        }
    }

    /// <summary>
    /// After <see cref="Follow"/>: the choices that the strategy takes, each with the mass that takes it.
    /// </summary>
    public List<Weighted<T>> ChoicesTaken(Plan plan) =>
    [
        .. Enumerable.Range(0, plan.NodeCount)
            .Where(node => chosen[node] != End && !flow[node].IsZero)
            .Select(node => new Weighted<T>(chosen[node], flow[node])),
    ];

    private void Spread(T mass, ReadOnlySpan<(int Node, int ProbabilityId)> outcomes)
    {
        foreach (var (next, probability) in outcomes)
        {
            if (next != Plan.Lost)
            {
                flow[next] += mass * probabilities[probability];
            }
        }
    }
}
