using System.Numerics;

namespace Dent.Numerics;

/// <summary>
/// Solves a <see cref="LinearSystem{T}"/> exactly by Dixon's method. Eliminating in fractions spends nearly all its
/// time on gcds of ever longer numbers. This eliminates once modulo a prime, replays that to get the solution's digits
/// in that base, and turns the digits into fractions. A solution is returned only after it is checked against the
/// equations.
/// </summary>
internal sealed class PadicLifting
{
    // Below this, plain elimination is done before the first digits would be.
    private const int SmallestWorthLifting = 8;

    // The system in integers: Σ matrix[i] · y = right[i], with y = x * scale.
    private readonly Weighted<BigInteger>[][] matrix;
    private readonly BigInteger[] right;
    private readonly BigInteger scale = BigInteger.One;

    private PadicLifting(LinearSystem<Rational> system)
    {
        matrix = new Weighted<BigInteger>[system.Count][];
        right = new BigInteger[system.Count];
        foreach (var constant in system.Constants)
        {
            scale = Rational.LeastCommonMultiple(scale, constant.Denominator);
        }

        for (var i = 0; i < system.Count; i++)
        {
            var common = CommonDenominator(system[i]);
            matrix[i] = WholeRow(i, system[i], common);
            right[i] = system.Constants[i].Numerator * (scale / system.Constants[i].Denominator) * common;
        }
    }

    /// <summary>A <see cref="CycleSolver{T}"/>.</summary>
    public static Rational[] Solve(LinearSystem<Rational> system, Action check) =>
        system.Count >= SmallestWorthLifting && TrySolve(system, check, out var solution)
            ? solution
            : Elimination<Rational>.Solve(system, check);

    /// <summary>Fails only if the prime divides a pivot or a denominator.</summary>
    public static bool TrySolve(LinearSystem<Rational> system, Action check, out Rational[] solution)
    {
        try
        {
            solution = new PadicLifting(system).Lift(check);
            return true;
        }
        catch (DivideByZeroException)
        {
            solution = [];
            return false;
        }
    }

    private static BigInteger CommonDenominator(ReadOnlySpan<Weighted<Rational>> terms)
    {
        var common = BigInteger.One;
        foreach (var term in terms)
        {
            common = Rational.LeastCommonMultiple(common, term.Weight.Denominator);
        }

        return common;
    }

    /// <summary>A row of <c>I - P</c> times <paramref name="common"/>. The term of <c>I</c> comes first.</summary>
    private static Weighted<BigInteger>[] WholeRow(int row, ReadOnlySpan<Weighted<Rational>> terms, BigInteger common)
    {
        var whole = new Weighted<BigInteger>[terms.Length + 1];
        whole[0] = new(row, common);
        for (var i = 0; i < terms.Length; i++)
        {
            var (unknown, weight) = terms[i];
            whole[i + 1] = new(unknown, -weight.Numerator * (common / weight.Denominator));
        }

        return whole;
    }

    /// <summary>
    /// The least denominator that makes <paramref name="value"/> a numerator of at most <paramref name="bound"/>.
    /// </summary>
    private static BigInteger Denominator(BigInteger value, BigInteger modulus, BigInteger bound, Action check)
    {
        BigInteger previous = modulus, previousFactor = 0, factor = 1;
        while (value > bound)
        {
            check();
            var quotient = BigInteger.DivRem(previous, value, out var remainder);
            (previous, value) = (value, remainder);
            (previousFactor, factor) = (factor, previousFactor - (quotient * factor));
        }

        return BigInteger.Abs(factor);
    }

    private static BigInteger NearestToZero(BigInteger residue, BigInteger modulus) =>
        residue > modulus / 2 ? residue - modulus : residue;

    private Rational[] Lift(Action check)
    {
        var inverses = Array.ConvertAll(matrix, row => Residue.One / Residue.From(row[0].Weight));
        var modular = new LinearSystem<Residue>();
        for (var i = 0; i < matrix.Length; i++)
        {
            foreach (var (unknown, weight) in matrix[i].AsSpan(1))
            {
                modular.Add(unknown, Residue.From(-weight) * inverses[i]);
            }

            modular.EndEquation(default);
        }

        var elimination = new Elimination<Residue>(modular, check);
        BigInteger[] residual = [.. right];
        var expansion = new BigInteger[matrix.Length];
        var constants = new Residue[matrix.Length];
        var modulus = BigInteger.One;
        for (int digits = 1, nextTry = 2; ; digits++)
        {
            check();
            for (var i = 0; i < matrix.Length; i++)
            {
                constants[i] = Residue.From(residual[i]) * inverses[i];
            }

            var digit = Array.ConvertAll(elimination.Solve(constants), residue => (BigInteger)residue.Value);
            for (var i = 0; i < matrix.Length; i++)
            {
                expansion[i] += digit[i] * modulus;
                residual[i] = (residual[i] - Apply(i, digit)) / Residue.Modulus;
            }

            modulus *= Residue.Modulus;
            if (digits == nextTry)
            {
                nextTry += nextTry / 2;
                if (TryReconstruct(expansion, modulus, check, out var solution))
                {
                    return solution;
                }
            }
        }
    }

    /// <summary>Fails if the digits so far are too few to tell the fractions.</summary>
    private bool TryReconstruct(BigInteger[] expansion, BigInteger modulus, Action check, out Rational[] solution)
    {
        solution = [];
        var bound = BigInteger.One << (int)((modulus.GetBitLength() / 2) - 1);
        var common = BigInteger.One;
        foreach (var value in expansion)
        {
            common *= Denominator(value * common % modulus, modulus, bound, check);
            if (common > bound)
            {
                return false;
            }
        }

        var numerators = Array.ConvertAll(expansion, value => NearestToZero(value * common % modulus, modulus));
        for (var i = 0; i < matrix.Length; i++)
        {
            if (Apply(i, numerators) != right[i] * common)
            {
                return false;
            }
        }

        solution = Array.ConvertAll(numerators, top =>
        {
            check();
            return new Rational(top, common * scale);
        });
        return true;
    }

    private BigInteger Apply(int row, BigInteger[] values)
    {
        var sum = BigInteger.Zero;
        foreach (var (unknown, weight) in matrix[row])
        {
            sum += weight * values[unknown];
        }

        return sum;
    }
}
