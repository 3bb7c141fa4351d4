using Dent.Binding;
using Dent.Numerics;

namespace Dent.Semantics;

/// <summary>Evaluation before the model runs, where a variable is null if its value is not known.</summary>
internal static class PartialValues
{
    /// <summary>The value, or null if it depends on something unknown or random, or has a fault.</summary>
    public static Rational? Evaluate(BoundExpression expression, Rational?[] variables)
    {
        if (expression is BoundLiteral literal)
        {
            return literal.Value;
        }

        if (expression.Parts().Any(part => part.LooksAtState() || part.IsRandom())
            || expression.FreeVariables().Any(variable => variables[variable.Position] is null))
        {
            return null;
        }

        try
        {
            // The expression names no unknown variable, so any value will do for those.
            var values = Array.ConvertAll(variables, value => value.GetValueOrDefault());
            return Evaluator.Evaluate(expression, values, null);
        }
        catch (EvaluationException)
        {
            return null;
        }
    }

    /// <summary>The variables with one more, or with one changed.</summary>
    public static Rational?[] With(Rational?[] variables, Variable variable, Rational? value)
    {
        var extended = new Rational?[Math.Max(variables.Length, variable.Position + 1)];
        variables.CopyTo(extended, 0);
        extended[variable.Position] = value;
        return extended;
    }

    /// <summary>Every port that the reference might stand for.</summary>
    public static IEnumerable<int> Candidates(this Ports ports, DeviceReference reference, Rational?[] variables)
    {
        if (reference.Index is null || Evaluate(reference.Index, variables) is not { } index)
        {
            return ports.Members(reference.Device);
        }

        return ports.Find(reference.Device, index) is { } port ? [port] : [];
    }
}
