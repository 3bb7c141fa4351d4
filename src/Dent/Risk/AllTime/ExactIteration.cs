using Dent.Control;
using Dent.Numerics;

namespace Dent.Risk.AllTime;

/// <summary>
/// Policy iteration in fractions, from a proper policy. Each policy is strictly better, so it ends, and at the
/// solution.
/// </summary>
internal sealed class ExactIteration(Equations equations, int[] policy, Budget budget)
    : PolicyIteration<Rational>(equations, policy, budget)
{
    protected override int MostPolicies => int.MaxValue;

    // Each sweep lengthens the fractions.
    protected override int MostSweeps => 1;

    protected override void Evaluate(int component) => SolveChain(component, PadicLifting.Solve);

    protected override bool Exceeds(Rational left, Rational right) => left > right;
}
