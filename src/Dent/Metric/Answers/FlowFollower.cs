using System.Diagnostics;
using Dent.Metric.Games;
using Dent.Numerics;

namespace Dent.Metric.Answers;

/// <summary>
/// Turns flows that floating point found into the matching of a true weak move, in one pass over a plan without cycles.
/// The flows are not trusted to balance. They only say in what proportions to split the mass that really reaches a
/// node.
/// </summary>
/// <remarks>
/// Nothing is subtracted, so each rounding adds at most 2^-53 to a mass's relative error. A path has at most one for
/// each outcome, one for each basic variable and four for each node.
/// </remarks>
internal sealed class FlowFollower(Approximate[] probabilities)
{
    private const int None = -1;

    private double[] reached = [];
    private double[] outflow = [];

    // Linked lists of the basic variables that draw mass from each node.
    private int[] firstExit = [];
    private int[] nextExit = [];

    /// <summary>Appends the matching, as indices into the costs with their masses.</summary>
    public void AddMatching(FlowSimplex<Approximate> solved, List<Weighted<Approximate>> matching)
    {
        var (program, plan) = (solved.Program, solved.Program.Plan);
        Debug.Assert(!plan.IsCyclic, "One pass must see all the mass that reaches a node.");
        ListExits(solved);
        Scratch.Sized(ref reached, plan.NodeCount).Clear();
        reached[0] = 1;
        for (var i = plan.NodeCount - 1; i >= 0; i--)
        {
            var node = plan.Order[i];
            for (var exit = firstExit[node]; exit != None; exit = nextExit[exit])
            {
                var variable = solved.Basis[exit];
                var mass = reached[node] * (solved.Flows[exit].Value / outflow[node]);
                if (program.IsMatch(variable))
                {
                    matching.Add(new(program.CellOf(variable), new(mass)));
                }
                else if (program.IsChoice(variable))
                {
                    Spread(mass, plan.Outcomes(program.ChoiceOf(variable)));
                }
            }
        }
    }

    private void ListExits(FlowSimplex<Approximate> solved)
    {
        var constraints = solved.Program.Constraints;
        Scratch.Sized(ref outflow, constraints).Clear();
        Scratch.Sized(ref firstExit, constraints).Fill(None);
        Scratch.Sized(ref nextExit, constraints);
        for (var exit = 0; exit < constraints; exit++)
        {
            if (solved.Flows[exit].Value > 0)
            {
                var source = solved.Program.SourceOf(solved.Basis[exit]);
                outflow[source] += solved.Flows[exit].Value;
                nextExit[exit] = firstExit[source];
                firstExit[source] = exit;
            }
        }
    }

    private void Spread(double mass, ReadOnlySpan<(int Node, int ProbabilityId)> outcomes)
    {
        foreach (var (next, probability) in outcomes)
        {
            if (next != Plan.Lost)
            {
                reached[next] += mass * probabilities[probability].Value;
            }
        }
    }
}
