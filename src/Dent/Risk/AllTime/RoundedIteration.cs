using Dent.Control;
using Dent.Numerics;

namespace Dent.Risk.AllTime;

/// <summary>
/// Proposes a solution, and bounds round it, in 32 digits. Nothing here is trusted: a <see cref="Certificate"/>
/// decides.
/// </summary>
/// <remarks>
/// A bound is the solution of the equations with a little added to each, or taken from it. That <em>slack</em> is a
/// share of the unknown's own value, so that small values get narrow bounds. It is well above what rounding leaves, so
/// the bound passes its check. It adds up over the steps of a run, so the longer runs take, the less of it they bear.
/// </remarks>
internal sealed class RoundedIteration(Equations equations, Budget budget)
    : PolicyIteration<DoubleDouble>(equations, equations.FirstPolicy(), budget)
{
    // Elimination is the surest way, but its time can grow with the cube of the size.
    private const int LargestToEliminateAtOnce = 300;

    private const int MostCorrections = 30;
    private const int MostStepsInCorrection = 1500;
    private const double MostGainOfCorrection = 1e-10;
    private const int MostSweepsForSizes = 200;

    // Counts as the size of any value below it, which keeps all slack clear of underflow.
    private static readonly double Tiny = Math.ScaleB(1, -700);

    private readonly HashSet<int> resistCorrection = [];
    private double share;
    private double[]? biases;

    /// <summary>How many times a component was solved by corrections, and not by elimination.</summary>
    public int CorrectedCount { get; private set; }

    protected override int MostPolicies => 100;

    protected override int MostSweeps => 20;

    // An error in one value is to stay far below a gain worth switching for, and that below the slack.
    private double Tolerance => share / 256;

    /// <summary>Solves the equations as closely as this share of slack needs.</summary>
    public void Solve(double slack)
    {
        (share, biases) = (slack, null);
        Solve();
    }

    /// <summary>
    /// Call it after <see cref="Solve(double)"/>. The policy is then one that reaches the lower values.
    /// </summary>
    public (DoubleDouble[] Lower, DoubleDouble[] Upper) ProposeBounds()
    {
        var slacks = Array.ConvertAll(Values, value => share * SizeOf(value));
        (slacks[Equations.Zero], slacks[Equations.One]) = (0, 0);
        biases = slacks;
        Solve();
        DoubleDouble[] upper = [.. Values];
        biases = Array.ConvertAll(slacks, slack => -slack);
        Solve();
        return (Array.ConvertAll(Values, value => value.Head > 0 ? value : default), upper);
    }

    protected override DoubleDouble Bias(int unknown) => new(biases?[unknown] ?? 0);

    protected override bool Exceeds(DoubleDouble left, DoubleDouble right) =>
        (left - right).Head > share / 4 * SizeOf(right);

    protected override void Evaluate(int component)
    {
        var isLarge = Equations.Components[component].Length > LargestToEliminateAtOnce;
        if (isLarge && !resistCorrection.Contains(component) && TryCorrect(component))
        {
            CorrectedCount++;
            return;
        }

        resistCorrection.Add(component);
        SolveChain(component, Elimination<DoubleDouble>.Solve);
    }

    private static double SizeOf(DoubleDouble value) => Math.Abs(value.Head) + Tiny;

    /// <summary>
    /// Measures the error of each equation in 32 digits, and solves for a correction in doubles, until the errors are
    /// small. Each unknown is measured against its own size, since the values may span hundreds of powers of ten.
    /// </summary>
    private bool TryCorrect(int component)
    {
        var members = Equations.Components[component].ToArray();
        FindSizes(members);
        var chain = ChainOf(component);
        var (smallestError, setbacks) = (double.PositiveInfinity, 0);
        for (var round = 0; round < MostCorrections && setbacks < 3; round++)
        {
            var sizes = Array.ConvertAll(members, unknown => SizeOf(Values[unknown]));
            double[] errors = [.. members.Select((unknown, i) => (Apply(unknown) - Values[unknown]).Head / sizes[i])];
            var largest = errors.Aggregate(0.0, (soFar, error) => Math.Max(soFar, Math.Abs(error)));
            if (largest <= Tolerance || !double.IsFinite(largest))
            {
                return largest <= Tolerance;
            }

            setbacks += largest < smallestError / 2 ? 0 : 1;
            smallestError = Math.Min(smallestError, largest);
            var gain = Math.Max(MostGainOfCorrection, Tolerance / largest / 16);
            var scaled = Scaled(chain, sizes, Array.ConvertAll(errors, error => error / largest));
            var correction = KrylovSolver.Approach(scaled, gain, MostStepsInCorrection, Budget.Check);
            for (var i = 0; i < members.Length; i++)
            {
                Values[members[i]] += new DoubleDouble(correction[i] * largest * sizes[i]);
            }
        }

        return false;
    }

    /// <summary>
    /// Iterates until no value grows by much any more, which gives their sizes relative to each other.
    /// </summary>
    private void FindSizes(int[] members)
    {
        var isGrowing = true;
        for (var sweep = 0; isGrowing && sweep < MostSweepsForSizes; sweep++)
        {
            Budget.Check();
            isGrowing = false;
            foreach (var unknown in members)
            {
                var before = SizeOf(Values[unknown]);
                Values[unknown] = Apply(unknown);
                isGrowing |= SizeOf(Values[unknown]) > 1.1 * before;
            }
        }
    }

    private static LinearSystem<Approximate> Scaled(
        LinearSystem<DoubleDouble> chain, double[] sizes, double[] constants)
    {
        var scaled = new LinearSystem<Approximate>();
        for (var row = 0; row < chain.Count; row++)
        {
            foreach (var (column, weight) in chain[row])
            {
                scaled.Add(column, new(weight.Head * (sizes[column] / sizes[row])));
            }

            scaled.EndEquation(new(constants[row]));
        }

        return scaled;
    }
}
