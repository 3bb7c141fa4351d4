using System.Diagnostics;
using Dent.Binding.Library;
using Dent.Control;
using Dent.Syntax;
using Dent.Text;

namespace Dent.Binding;

/// <summary>Resolves the names in an expression and checks that booleans, enums and numbers do not mix.</summary>
internal sealed partial class ExpressionBinder(Scope scope, Access access)
{
    // The parser limits brackets. This limits operators, with room for one of each precedence outside the brackets.
    private const int MaxDepth = Parser.MaxNesting + 8;

    private readonly List<Demand> demands = [];
    private int depth;

    /// <summary>The first use so far of each thing that not every place allows.</summary>
    public IReadOnlyList<Demand> Demands => demands;

    public BoundExpression Bind(ExpressionSyntax syntax, DataType wanted)
    {
        var bound = Bind(syntax);
        var fits = Expressions.SameSort(bound.Type, wanted);
        return fits ? bound : Fail(BindingErrors.Mismatch(bound, wanted), bound.Location);
    }

    public BoundExpression Bind(ExpressionSyntax syntax)
    {
        if (!StackGuard.HasRoom)
        {
            return BindOnFreshStack(syntax);
        }

        Deadline.Poll();
        Descend(1, syntax.Location);
        if (repeatedAt is { } aggregate)
        {
            scope.Diagnostics.CountRepeated(aggregate);
        }

        var bound = syntax switch
        {
            NumeralSyntax numeral => Expressions.Number(numeral.Value, syntax.Location),
            BooleanSyntax boolean => new BoundLiteral(boolean.Value ? 1 : 0, EnumType.Bool, syntax.Location),
            ReferenceSyntax reference => BindReference(reference),
            UnarySyntax unary => BindUnary(unary),
            ChainSyntax chain => BindChain(chain),
            PowerSyntax power => BindPower(power),
            FunctionSyntax function => BindFunction(function),
            AggregateSyntax each => BindAggregate(each),
            LetSyntax let => BindLet(let),
            ConditionalSyntax conditional => BindConditional(conditional),
            ChoiceSyntax choice => Random(BindChoice(choice)),
            UniformSyntax uniform =>
                Random(new BoundUniform(new TypeBinder(scope).BindBounded(uniform.Over), syntax.Location)),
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
            return constant as BoundLiteral
                ?? new BoundLiteral(Evaluator.Evaluate(constant, [], null), constant.Type, constant.Location);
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
            var isFunction = scope.Globals.Functions.ContainsKey(name.Text) && !scope.Globals.HasQuantity(name.Text);
            var isCall = isFunction && syntax.Index is null;
            return isCall ? BindApplication(new FunctionSyntax(name, [], at)) : BindQuantity(syntax);
        }

        if (syntax.Index is not null)
        {
            return Fail(BindingErrors.NotAFamily(syntax), at);
        }

        return variable is null ? new BoundLiteral(constant!.Value, constant.Type, at)
            : variable.Known is { } known ? new BoundLiteral(known, variable.Type, at)
            : access.HasFlag(Access.Variables) || faultyLets.Contains(variable) ? new BoundVariable(variable, at)
            : Fail(BindingErrors.NotConstant(name), at);
    }

    private BoundExpression BindQuantity(ReferenceSyntax syntax)
    {
        var (name, devices) = (syntax.Name, scope.Globals.Devices);
        var device = devices.GetValueOrDefault(name.Text);
        if (device is null or { Kind: DeviceKind.Sensor or DeviceKind.Channel })
        {
            var help = device is null ? HelpOnUnknown(name.Text) : HelpOnUnreadable(device);
            var values = scope.ValueNames.Concat(access.HasFlag(Access.Quantities) ? devices.Keys : []);
            var candidates = values.Concat(scope.Globals.Functions.Keys).Concat(EnumType.Bool.Members);
            scope.ReportMissing(name, "value", candidates, help);
            return Expressions.Error(syntax.Location);
        }

        var isDraw = device.Kind == DeviceKind.Draw;
        var deed = $"names {SyntaxErrors.Quoted(name.Text)}, which is {BindingErrors.Describe(device.Kind)}";
        if (Permits(new Demand(isDraw ? Access.Draws : Access.Quantities, deed, name.Location)))
        {
            return new BoundQuantity(BindMember(device, syntax), device.Type ?? ErrorType.Instance);
        }

        var error = isDraw ? BindingErrors.DrawOutOfPlace(name) : BindingErrors.QuantityOutOfPlace(name, device.Kind);
        return Fail(error, syntax.Location);
    }

    /// <summary>For a sensor or a channel, which has no value that an expression could name.</summary>
    private string HelpOnUnreadable(Device device)
    {
        if (access != Access.OfWatch)
        {
            return $"A process receives its value with {SyntaxErrors.Quoted($"{device.Name}?x")}.";
        }

        return device.Kind == DeviceKind.Channel
            ? $"{SyntaxErrors.Quoted($"sent({device.Name})")} says whether this slot had an output on it."
            : "Only a process can read a sensor. Let one test the reading and signal on a channel c, and use sent(c).";
    }

    private string? HelpOnUnknown(string name) => name switch
    {
        AttackLibrary.Forever => "'inf' can only be written as the last slot of an attack that ships with Dent.",
        "e" when access.HasFlag(Access.Quantities) => "For a power of Euler's number, write exp(x).",
        _ => IsFunction(name) ? "A function's arguments go in parentheses." : null,
    };

    private BoundExpression BindConditional(ConditionalSyntax syntax)
    {
        List<BoundCase> cases = new(syntax.Cases.Count);
        DataType SortSoFar() => cases.Count == 0 ? ErrorType.Instance : cases[0].Value.Type;
        foreach (var each in syntax.Cases)
        {
            cases.Add(new(Bind(each.Condition, EnumType.Bool), Bind(each.Value, SortSoFar())));
        }

        var (otherwise, type) = (Bind(syntax.Else, SortSoFar()), Expressions.SortOf(SortSoFar()));
        var hasFaultyCase = cases.Exists(each => each.Condition.Type is ErrorType || each.Value.Type is ErrorType);
        if (hasFaultyCase || otherwise.Type is ErrorType)
        {
            return Expressions.Error(syntax.Location);
        }

        cases.RemoveAll(each => each.Condition is BoundLiteral { Value.IsZero: true });
        if (cases.FindIndex(each => each.Condition is BoundLiteral) is >= 0 and var certain)
        {
            (otherwise, cases) = (cases[certain].Value, cases[..certain]);
        }

        var at = syntax.Location;
        return cases.Count == 0 ? otherwise with { Location = at } : new BoundConditional(cases, otherwise, type, at);
    }

    private BoundExpression BindChoice(ChoiceSyntax syntax)
    {
        if (syntax.Outcomes.Count == 0)
        {
            const string Help = "List them with their probabilities, as in { 0.9 : true, 0.1 : false }.";
            return Fail(BindingErrors.Empty(syntax.Location, "this random choice", Help), syntax.Location);
        }

        List<(BoundExpression Weight, BoundExpression Value)> branches = new(syntax.Outcomes.Count);
        foreach (var outcome in syntax.Outcomes)
        {
            var sortSoFar = branches.Count == 0 ? ErrorType.Instance : branches[0].Value.Type;
            branches.Add((Bind(outcome.Weight, NumberType.Number), Bind(outcome.Value, sortSoFar)));
        }

        return new BoundChoice(branches, Expressions.SortOf(branches[0].Value.Type), syntax.Location);
    }

    private BoundExpression Random(BoundExpression bound)
    {
        var at = bound.Location;
        var isPermitted = Permits(new Demand(Access.Chance, "is random", at));
        return isPermitted ? bound : Fail(BindingErrors.RandomOutOfPlace(at), at);
    }

    /// <summary>Whether this place allows the use, which it then notes.</summary>
    private bool Permits(Demand demand)
    {
        if (access.HasFlag(demand.Access) && !demands.Exists(earlier => earlier.Access == demand.Access))
        {
            demands.Add(demand);
        }

        return access.HasFlag(demand.Access);
    }
}
