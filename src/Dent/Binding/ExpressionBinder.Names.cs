using Dent.Syntax;
using Dent.Text;

namespace Dent.Binding;

internal sealed partial class ExpressionBinder
{
    private static readonly string[] Aggregates = ["sum", "count", "any", "all"];

    // The lets of a constant whose values have a fault, which counts only if no guard keeps it from being reached.
    private readonly HashSet<Variable> faultyLets = new(ReferenceEqualityComparer.Instance);

    // The outermost sum, or its like, that is being written out.
    private Location? repeatedAt;

    /// <summary>
    /// Brings the name of a <c>let</c> into scope. It returns the variable, or null if the value is constant.
    /// </summary>
    public Variable? Declare(Name name, BoundExpression value)
    {
        NoteLet(name, value);
        if (value is BoundLiteral constant)
        {
            scope.Define(name.Text, constant.Type, constant.Value);
            return null;
        }

        if (access != Access.Constants)
        {
            return scope.Declare(name.Text, Expressions.SortOf(value.Type));
        }

        var faulty = scope.DeclareInConstant(name.Text, Expressions.SortOf(value.Type));
        faultyLets.Add(faulty);
        return faulty;
    }

    private void NoteLet(Name name, BoundExpression value)
    {
        if (scope.Globals.Lets is not { } lets)
        {
            return;
        }

        // In a sum it is bound once for each index, and has a value to show only if all agree.
        var varies = lets.TryGetValue(name.Location, out var earlier) && value is BoundLiteral && earlier != value;
        var sort = Expressions.SortOf(value.Type);
        lets[name.Location] = varies ? new BoundVariable(new(name.Text, sort, Position: -1), name.Location) : value;
    }

    private BoundExpression BindLet(LetSyntax syntax)
    {
        var (value, mark) = (Bind(syntax.Value), scope.Mark);
        if (access == Access.Constants && value is not BoundLiteral && !value.FreeVariables().Any())
        {
            value = Expressions.FoldUnlessFaulty(value);
        }

        var variable = Declare(syntax.Name, value);
        var body = Bind(syntax.Body);
        scope.Forget(mark);
        return variable is null || body.Type is ErrorType ? body : new BoundLet(variable, value, body, syntax.Location);
    }

    /// <summary>
    /// Writes the body out once for each value of the index. Each copy then names just its own members of a family,
    /// which the reductions need to know.
    /// </summary>
    private BoundExpression BindAggregate(AggregateSyntax syntax)
    {
        var (word, index, body, at) = syntax;
        if (!Aggregates.Contains(word.Text))
        {
            return Fail(BindingErrors.NotAnAggregate(word, Aggregates), at);
        }

        var (type, outer) = (new TypeBinder(scope).BindFinite(index.Type), repeatedAt);
        repeatedAt ??= at;
        List<BoundExpression> terms = [];
        for (var i = 0; i < type.Count && terms is not [.., { Type: ErrorType }]; i++)
        {
            var mark = scope.Mark;
            scope.Define(index.Name.Text, type, type.ValueAt(i));
            terms.Add(Bind(body, word.Text == "sum" ? NumberType.Number : EnumType.Bool));
            scope.Forget(mark);
        }

        repeatedAt = outer;
        return type is ErrorType ? Expressions.Error(at) : word.Text switch
        {
            "any" => Operate(Operation.Or, at, terms),
            "all" => Operate(Operation.And, at, terms),
            "sum" => Operate(Operation.Add, at, terms),
            _ => Operate(Operation.Add, at, terms.ConvertAll(OneIfTrue)),
        };
    }

    private static BoundExpression OneIfTrue(BoundExpression condition)
    {
        var at = condition.Location;
        return condition switch
        {
            { Type: ErrorType } => condition,
            BoundLiteral known => Expressions.Number(known.Value, at),
            _ => new BoundConditional(
                [new(condition, Expressions.Number(1, at))], Expressions.Number(0, at), NumberType.Number, at),
        };
    }
}
