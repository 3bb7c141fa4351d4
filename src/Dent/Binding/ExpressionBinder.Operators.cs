using Dent.Syntax;
using Dent.Text;

namespace Dent.Binding;

internal sealed partial class ExpressionBinder
{
    public BoundExpression Operate(Operation operation, Location at, params IReadOnlyList<BoundExpression> operands)
    {
        try
        {
            // Arithmetic that fails inside the library is laid to the user's call.
            return Expressions.Operate(operation, scope.Target?.Copier.Use.Location ?? at, operands);
        }
        catch (EvaluationException fault)
        {
            return Fail(fault.Diagnostic, at);
        }
    }

    private BoundExpression BindUnary(UnarySyntax syntax) => syntax.Operator switch
    {
        TokenKind.Not => Operate(Operation.Not, syntax.Location, Bind(syntax.Operand, EnumType.Bool)),
        TokenKind.Minus => Operate(Operation.Negate, syntax.Location, Bind(syntax.Operand, NumberType.Number)),
        _ => Bind(syntax.Operand, NumberType.Number),
    };

    private BoundExpression BindPower(PowerSyntax syntax)
    {
        var raised = Bind(syntax.Base, NumberType.Number);
        return Operate(Operation.Power, syntax.Location, raised, Bind(syntax.Exponent, NumberType.Number));
    }

    private BoundExpression BindChain(ChainSyntax syntax) => syntax.Links[0].Operator switch
    {
        TokenKind.Or => BindList(Operation.Or, syntax, EnumType.Bool),
        TokenKind.And => BindList(Operation.And, syntax, EnumType.Bool),
        TokenKind.Plus or TokenKind.Minus => BindList(Operation.Add, syntax, NumberType.Number),
        TokenKind.Star or TokenKind.Slash or TokenKind.Percent => BindProduct(syntax),
        _ => BindComparison(syntax),
    };

    private BoundExpression BindList(Operation operation, ChainSyntax syntax, DataType type)
    {
        List<BoundExpression> operands = new(syntax.Links.Count + 1) { Bind(syntax.First, type) };
        foreach (var link in syntax.Links)
        {
            var operand = Bind(link.Operand, type);
            var isSubtracted = link.Operator == TokenKind.Minus;
            operands.Add(isSubtracted ? Operate(Operation.Negate, operand.Location, operand) : operand);
        }

        return Operate(operation, syntax.Location, operands);
    }

    // Exact arithmetic lets a run of * and / become one quotient of two products. Only % has to nest.
    private BoundExpression BindProduct(ChainSyntax syntax)
    {
        var levels = Math.Max(0, syntax.Links.Count(link => link.Operator == TokenKind.Percent) - 1);
        Descend(levels, syntax.Location);
        List<BoundExpression> factors = [Bind(syntax.First, NumberType.Number)], divisors = [];
        foreach (var link in syntax.Links)
        {
            var operand = Bind(link.Operand, NumberType.Number);
            if (link.Operator == TokenKind.Percent)
            {
                var at = syntax.First.Location.Through(link.Operand.Location);
                var remainder = Operate(Operation.Remainder, at, Quotient(factors, divisors, at), operand);
                (factors, divisors) = ([remainder], []);
            }
            else
            {
                (link.Operator == TokenKind.Star ? factors : divisors).Add(operand);
            }
        }

        depth -= levels;
        return Quotient(factors, divisors, syntax.Location);
    }

    private BoundExpression Quotient(List<BoundExpression> factors, List<BoundExpression> divisors, Location at)
    {
        var dividend = Product(factors, at);
        return divisors.Count == 0 ? dividend : Operate(Operation.Divide, at, dividend, Product(divisors, at));
    }

    private BoundExpression Product(List<BoundExpression> factors, Location at) =>
        factors.Count == 1 ? factors[0] : Operate(Operation.Multiply, at, factors);

    private BoundExpression BindComparison(ChainSyntax syntax)
    {
        if (syntax.Links.Count > 1)
        {
            return Fail(BindingErrors.ChainedComparison(syntax.Location), syntax.Location);
        }

        var link = syntax.Links[0];
        var operation = link.Operator switch
        {
            TokenKind.Equal => Operation.Equal,
            TokenKind.NotEqual => Operation.NotEqual,
            TokenKind.Less => Operation.Less,
            TokenKind.LessOrEqual => Operation.LessOrEqual,
            TokenKind.Greater => Operation.Greater,
            _ => Operation.GreaterOrEqual,
        };
        var takesAnySort = operation is Operation.Equal or Operation.NotEqual;
        var left = takesAnySort ? Bind(syntax.First) : Bind(syntax.First, NumberType.Number);
        return Operate(operation, syntax.Location, left, Bind(link.Operand, left.Type));
    }
}
