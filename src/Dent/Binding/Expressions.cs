using Dent.Numerics;
using Dent.Text;

namespace Dent.Binding;

/// <summary>Builds bound expressions, working out at once whatever is constant so that exploration need not.</summary>
internal static class Expressions
{
    public static BoundLiteral Error(Location at) => new(0, ErrorType.Instance, at);

    public static BoundLiteral Number(Rational value, Location at) =>
        new(value, value.IsInteger ? NumberType.Int : NumberType.Number, at);

    /// <summary>Whether values of the types may meet: both numbers, or both of one enum.</summary>
    public static bool SameSort(DataType left, DataType right) =>
        left is ErrorType || right is ErrorType || (left is not EnumType && right is not EnumType) || left == right;

    /// <summary>The type of a value that comes from one of several expressions of this sort.</summary>
    public static DataType SortOf(DataType type) => type is EnumType or ErrorType ? type : NumberType.Number;

    /// <exception cref="EvaluationException">The result is constant and too long.</exception>
    public static BoundExpression Operate(
        Operation operation, Location at, params IReadOnlyList<BoundExpression> operands)
    {
        var constant = true;
        for (var i = 0; i < operands.Count; i++)
        {
            if (operands[i].Type is ErrorType)
            {
                return Error(at);
            }

            constant &= operands[i] is BoundLiteral;
        }

        var isBoolean = operation <= Operation.GreaterOrEqual;
        var result = new BoundOperation(operation, operands, isBoolean ? EnumType.Bool : NumberType.Number, at);

        // A division by zero, like a negative root, is a fault only if it is reached, and a guard may see that it never
        // is.
        var dividesByZero = operation is Operation.Divide or Operation.Remainder
            && operands[1] is BoundLiteral { Value.IsZero: true };
        if (!constant || dividesByZero)
        {
            return result;
        }

        return operation >= Operation.Round ? FoldUnlessFaulty(result) : Fold(result);
    }

    /// <summary>The value of an expression that names nothing, or the expression itself if it has a fault.</summary>
    public static BoundExpression FoldUnlessFaulty(BoundExpression constant)
    {
        try
        {
            return Fold(constant);
        }
        catch (EvaluationException)
        {
            return constant;
        }
    }

    private static BoundLiteral Fold(BoundExpression constant)
    {
        var value = Evaluator.Evaluate(constant, [], null);
        var at = constant.Location;
        return constant.Type is EnumType ? new BoundLiteral(value, constant.Type, at) : Number(value, at);
    }
}
