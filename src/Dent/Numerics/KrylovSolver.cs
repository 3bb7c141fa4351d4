namespace Dent.Numerics;

/// <summary>
/// Proposes a solution of a <see cref="LinearSystem{T}"/> in floating point, by BiCGSTAB with restarts. Plain iteration
/// needs about as many sweeps as the chain takes steps to be left; this needs a few dozen. Nothing is proven about the
/// result: callers check what they use.
/// </summary>
internal static class KrylovSolver
{
    private const double GoodResidual = 1e-15;
    private const int LargestToEliminate = 40;
    private const int Restarts = 8;
    private const int StepsPerRestart = 300;

    /// <summary>A <see cref="CycleSolver{T}"/>. A system with no solution gives NaN.</summary>
    public static Approximate[] Solve(LinearSystem<Approximate> system, Action check)
    {
        if (!HasExit(system))
        {
            return [.. Enumerable.Repeat(new Approximate(double.NaN), system.Count)];
        }

        // Long cycles defeat Krylov methods, but are just where elimination adds few terms.
        return system.Count > LargestToEliminate && TryIterate(system, check, out var solution)
            ? solution
            : Elimination<Approximate>.Solve(system, check);
    }

    /// <summary>Fails if the residual does not become small.</summary>
    public static bool TryIterate(LinearSystem<Approximate> system, Action check, out Approximate[] result)
    {
        var solution = new double[system.Count];
        var residual = new double[system.Count];
        void MultiplyBySystem(double[] vector, double[] product) => Multiply(system, vector, product);
        for (var restart = 0; restart < Restarts; restart++)
        {
            Multiply(system, solution, residual);
            for (var i = 0; i < residual.Length; i++)
            {
                residual[i] = system.Constants[i].Value - residual[i];
            }

            if (Largest(residual) <= GoodResidual)
            {
                result = Array.ConvertAll(solution, value => new Approximate(value));
                return true;
            }

            Improve(MultiplyBySystem, solution, residual, GoodResidual / 10, StepsPerRestart, check);
        }

        result = [];
        return false;
    }

    /// <summary>
    /// Goes from 0 towards the solution, until the residual has shrunk to a share of the constants or the steps run
    /// out. A step is a whole sweep that uses each new value at once, so it helps if unknowns follow those they depend
    /// on.
    /// </summary>
    public static double[] Approach(LinearSystem<Approximate> system, double share, int steps, Action check)
    {
        var (solution, residual) = (new double[system.Count], new double[system.Count]);
        Sweep(system, residual, withConstants: true);
        Improve(LessSwept, solution, residual, share * Largest(residual), steps, check);
        return solution;

        void LessSwept(double[] vector, double[] result)
        {
            vector.CopyTo(result, 0);
            Sweep(system, result, withConstants: false);
            for (var i = 0; i < result.Length; i++)
            {
                result[i] = vector[i] - result[i];
            }
        }
    }

    private static void Sweep(LinearSystem<Approximate> system, double[] vector, bool withConstants)
    {
        var constants = system.Constants;
        for (var i = 0; i < vector.Length; i++)
        {
            var sum = withConstants ? constants[i].Value : 0;
            foreach (var term in system[i])
            {
                sum += term.Weight.Value * vector[term.Index];
            }

            vector[i] = sum;
        }
    }

    /// <summary>
    /// Rounding can lead a caller to a chain that is never left. Searching for its solution would be slow.
    /// </summary>
    private static bool HasExit(LinearSystem<Approximate> system)
    {
        for (var i = 0; i < system.Count; i++)
        {
            var staying = 0.0;
            foreach (var term in system[i])
            {
                staying += term.Weight.Value;
            }

            if (staying < 1 - GoodResidual)
            {
                return true;
            }
        }

        return false;
    }

    private static void Improve(
        Action<double[], double[]> multiply, double[] solution, double[] residual, double goal, int steps, Action check)
    {
        // Any fixed irregular vector will do as the shadow. The usual choice is the first residual, but here that is
        // often sparse, which makes the method break down.
        var shadow = new double[solution.Length];
        for (var i = 0; i < shadow.Length; i++)
        {
            shadow[i] = 1 + Math.Sin(i);
        }

        double[] direction = [.. residual], image = new double[solution.Length], smoothed = new double[solution.Length];
        var rho = Dot(shadow, residual);
        for (var step = 0; step < steps && Largest(residual) > goal; step++)
        {
            check();
            multiply(direction, image);
            var alpha = rho / Dot(shadow, image);
            if (!double.IsFinite(alpha))
            {
                return;
            }

            AddScaled(solution, alpha, direction);
            AddScaled(residual, -alpha, image);
            multiply(residual, smoothed);
            var omega = Dot(smoothed, residual) / Dot(smoothed, smoothed);
            if (!double.IsNormal(omega))
            {
                return;
            }

            AddScaled(solution, omega, residual);
            AddScaled(residual, -omega, smoothed);
            var nextRho = Dot(shadow, residual);
            var beta = nextRho / rho * (alpha / omega);
            rho = nextRho;
            for (var i = 0; i < direction.Length; i++)
            {
                direction[i] = residual[i] + (beta * (direction[i] - (omega * image[i])));
            }
        }
    }

    /// <summary>Writes <c>(I - P) vector</c>.</summary>
    private static void Multiply(LinearSystem<Approximate> system, double[] vector, double[] result)
    {
        for (var i = 0; i < vector.Length; i++)
        {
            var sum = vector[i];
            foreach (var term in system[i])
            {
                sum -= term.Weight.Value * vector[term.Index];
            }

            result[i] = sum;
        }
    }

    private static void AddScaled(double[] target, double factor, double[] vector)
    {
        for (var i = 0; i < target.Length; i++)
        {
            target[i] += factor * vector[i];
        }
    }

    private static double Dot(double[] left, double[] right)
    {
        var sum = 0.0;
        for (var i = 0; i < left.Length; i++)
        {
            sum += left[i] * right[i];
        }

        return sum;
    }

    private static double Largest(double[] vector)
    {
        var largest = 0.0;
        foreach (var value in vector)
        {
            largest = Math.Max(largest, Math.Abs(value));
        }

        return largest;
    }
}
