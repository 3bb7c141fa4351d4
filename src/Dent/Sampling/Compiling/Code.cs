using System.Linq.Expressions;
using Dent.Numerics;

namespace Dent.Sampling.Compiling;

/// <summary>The code that works out one value.</summary>
/// <param name="Body">Of the type that holds its kind or, for a condition, a <see cref="bool"/>.</param>
/// <param name="Kind">What is known of the value.</param>
/// <param name="Constant">The value, if it is known already. The body then does nothing else.</param>
internal readonly record struct Code(Expression Body, Kind Kind, Rational? Constant = null)
{
    public static Code Condition(Expression body) => new(body, Kind.Whole);
}

/// <summary>Statements that lead up to a value.</summary>
internal sealed class Steps
{
    private readonly List<ParameterExpression> variables = [];
    private readonly List<Expression> statements = [];

    /// <summary>Works a value out here, once, so that the result can be used any number of times.</summary>
    public Code Keep(Code value) => value.Constant is null ? value with { Body = Keep(value.Body) } : value;

    /// <inheritdoc cref="Keep(Code)"/>
    public Expression Keep(Expression value) =>
        value is ParameterExpression or ConstantExpression ? value : Declare(value);

    /// <summary>A variable that starts with this value.</summary>
    public ParameterExpression Declare(Expression value)
    {
        var variable = Expression.Variable(value.Type);
        variables.Add(variable);
        statements.Add(Expression.Assign(variable, value));
        return variable;
    }

    public void Do(Expression statement) => statements.Add(statement);

    /// <summary>Does something only if a condition holds. Nothing is left of it if that is known to be false.</summary>
    public void DoIf(Expression condition, Expression statement)
    {
        if (condition is not ConstantExpression { Value: false })
        {
            statements.Add(Expression.IfThen(condition, statement));
        }
    }

    /// <summary>The statements, and then the value.</summary>
    public Code Yield(Code value) => statements.Count == 0 ? value : new(Yield(value.Body), value.Kind);

    /// <inheritdoc cref="Yield(Code)"/>
    public Expression Yield(Expression value) =>
        statements.Count == 0 ? value : Expression.Block(variables, [.. statements, value]);

    public Expression AsStatement() => Yield(Expression.Empty());
}
