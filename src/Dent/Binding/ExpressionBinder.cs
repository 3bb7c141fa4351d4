using System.Diagnostics;
using Dent.Binding.Library;
using Dent.Syntax;
using Dent.Text;

namespace Dent.Binding;

/// <summary>Resolves the names in an expression and checks that booleans, enums and numbers do not mix.</summary>
internal sealed partial class ExpressionBinder(Scope scope, Reach reach)
{
    // The parser limits brackets. This limits operators, with room for one of each precedence outside the brackets.
    private const int MaxDepth = Parser.MaxNesting + 8;

    private int depth;

    public BoundExpression Bind(ExpressionSyntax syntax, DataType wanted)
    {
        var bound = Bind(syntax);
        return Expressions.SameSort(bound.Type, wanted) ? bound : Fail(BindingErrors.Mismatch(bound, wanted), bound.Location);
    }

    public BoundExpression Bind(ExpressionSyntax syntax)
    {
        if (!StackGuard.HasRoom)
        {
            return BindOnFreshStack(syntax);
        }

        Descend(1, syntax.Location);
        var bound = syntax switch
        {
            NumeralSyntax numeral => Expressions.Number(numeral.Value, syntax.Location),
            BooleanSyntax boolean => new BoundLiteral(boolean.Value ? 1 : 0, EnumType.Bool, syntax.Location),
            ReferenceSyntax reference => BindReference(reference),
            UnarySyntax unary => BindUnary(unary),
            ChainSyntax chain => BindChain(chain),
            FunctionSyntax { Name.Text: Sent } sent => BindSent(sent),
            FunctionSyntax function => BindFunction(function),
            ConditionalSyntax conditional => BindConditional(conditional),
            ChoiceSyntax choice => Random(BindChoice(choice)),
            UniformSyntax uniform => Random(new BoundUniform(new TypeBinder(scope).BindFinite(uniform.Over), syntax.Location)),
            _ => throw new UnreachableException(),
        };
        if (bound is BoundLiteral literal && syntax is not NumeralSyntax)
        {
            scope.Diagnostics.Count(literal.Value, syntax.Location);
        }

        depth--;
        return bound;
    }

    /// <summary>The value of an expression that names no variable, or a literal of the error type.</summary>
    public BoundLiteral Evaluate(BoundExpression constant)
    {
        try
        {
            return constant as BoundLiteral ?? new BoundLiteral(Evaluator.Evaluate(constant, [], null), constant.Type, constant.Location);
        }
        catch (EvaluationException fault)
        {
            return Fail(fault.Diagnostic, constant.Location);
        }
    }

    public DeviceReference BindMember(Device device, ReferenceSyntax syntax, bool wholeFamily = false)
    {
        if (device.Index is null && syntax.Index is not null)
        {
            scope.Diagnostics.Add(BindingErrors.NotAFamily(syntax));
        }
        else if (device.Index?.Type is FiniteType indexes and not ErrorType && syntax.Index is null && !wholeFamily)
        {
            scope.Diagnostics.Add(BindingErrors.MissingIndex(syntax.Name, indexes));
        }

        var index = syntax.Index is null ? null : Bind(syntax.Index, device.Index?.Type ?? ErrorType.Instance);
        return new DeviceReference(device, index, syntax.Location);
    }

    private BoundExpression BindOnFreshStack(ExpressionSyntax syntax) => StackGuard.Run(() => Bind(syntax));

    private void Descend(int levels, Location at)
    {
        depth += levels;
        if (depth > MaxDepth)
        {
            throw scope.Diagnostics.Fatal(SyntaxErrors.NestedTooDeeply(at));
        }
    }

    private BoundLiteral Fail(Diagnostic error, Location at)
    {
        scope.Diagnostics.Add(error);
        return Expressions.Error(at);
    }

    private BoundExpression BindReference(ReferenceSyntax syntax)
    {
        var (name, at) = (syntax.Name, syntax.Location);
        var variable = scope.FindVariable(name.Text);
        var constant = scope.FindValue(name.Text);
        if (variable is null && constant is null)
        {
            return BindQuantity(syntax);
        }

        if (syntax.Index is not null)
        {
            return Fail(BindingErrors.NotAFamily(syntax), at);
        }

        return variable is null ? new BoundLiteral(constant!.Value, constant.Type, at)
            : reach == Reach.Constants ? Fail(BindingErrors.NotConstant(name), at)
            : new BoundVariable(variable, at);
    }

    private BoundExpression BindQuantity(ReferenceSyntax syntax)
    {
        var (name, devices) = (syntax.Name, scope.Globals.Devices);
        var device = devices.GetValueOrDefault(name.Text);
        if (device is null or { Kind: DeviceKind.Sensor or DeviceKind.Channel })
        {
            var help = device is not null ? $"A process receives its value with {SyntaxErrors.Quoted($"{name.Text}?x")}."
                : name.Text == AttackLibrary.Forever ? "'inf' can only be written as the last slot of an attack that ships with Dent."
                : null;
            scope.ReportMissing(name, "value", scope.ValueNames.Concat(reach >= Reach.Quantities ? devices.Keys : []).Concat(EnumType.Bool.Members), help);
            return Expressions.Error(syntax.Location);
        }

        return reach >= Reach.Quantities
            ? new BoundQuantity(BindMember(device, syntax), device.Type!)
            : Fail(BindingErrors.QuantityOutOfReach(name, device.Kind), syntax.Location);
    }

    private BoundExpression BindConditional(ConditionalSyntax syntax)
    {
        var condition = Bind(syntax.Condition, EnumType.Bool);
        var then = Bind(syntax.Then);
        var otherwise = Bind(syntax.Else, then.Type);
        if (condition.Type is ErrorType || then.Type is ErrorType || otherwise.Type is ErrorType)
        {
            return Expressions.Error(syntax.Location);
        }

        return condition is BoundLiteral known
            ? (known.Value.IsZero ? otherwise : then) with { Location = syntax.Location }
            : new BoundConditional(condition, then, otherwise, Expressions.SortOf(then.Type), syntax.Location);
    }

    private BoundExpression BindChoice(ChoiceSyntax syntax)
    {
        if (syntax.Outcomes.Count == 0)
        {
            return Fail(BindingErrors.Empty(syntax.Location, "this random choice", "List them with their probabilities, as in { 0.9 : true, 0.1 : false }."), syntax.Location);
        }

        List<(BoundExpression Weight, BoundExpression Value)> branches = new(syntax.Outcomes.Count);
        foreach (var outcome in syntax.Outcomes)
        {
            branches.Add((Bind(outcome.Weight, NumberType.Number), Bind(outcome.Value, branches.Count == 0 ? ErrorType.Instance : branches[0].Value.Type)));
        }

        return new BoundChoice(branches, Expressions.SortOf(branches[0].Value.Type), syntax.Location);
    }

    private BoundExpression Random(BoundExpression bound) =>
        reach == Reach.Chance ? bound : Fail(BindingErrors.RandomOutOfReach(bound.Location), bound.Location);
}
