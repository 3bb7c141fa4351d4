using Dent.Numerics;
using Dent.Syntax;
using Dent.Text;

namespace Dent.Binding;

/// <summary>Turns the syntax of a type into the set of values that it stands for.</summary>
internal sealed class TypeBinder(Scope scope)
{
    public const int MaxValues = 1_000_000;

    private static readonly string[] BuiltInNames = ["bool", "int", "number", RealType.Word];

    /// <summary>The type of a parameter, which need not be finite.</summary>
    public DataType Bind(TypeSyntax syntax) => syntax switch
    {
        NamedTypeSyntax { Name.Text: "bool" } => EnumType.Bool,
        NamedTypeSyntax { Name.Text: "int" } => NumberType.Int,
        NamedTypeSyntax { Name.Text: "number" } => NumberType.Number,
        NamedTypeSyntax named => Find(named.Name),
        _ => BindConstantRange((RangeSyntax)syntax),
    };

    /// <summary>The type of a device, which is finite or real.</summary>
    public DataType BindStored(TypeSyntax syntax)
    {
        var type = Bind(syntax);
        return type is NumberType ? Fail(BindingErrors.Unbounded(((NamedTypeSyntax)syntax).Name)) : type;
    }

    /// <summary>A type that a value can be drawn evenly from.</summary>
    public DataType BindBounded(TypeSyntax syntax)
    {
        var type = BindStored(syntax);
        return type is RealType { Bounds: null } ? Fail(BindingErrors.NoBounds(syntax.Location)) : type;
    }

    public FiniteType BindFinite(TypeSyntax syntax) => BindStored(syntax) switch
    {
        RealType real => Fail(BindingErrors.NotFinite(syntax.Location, real)),
        var finite => (FiniteType)finite,
    };

    /// <summary>
    /// The range of <c>par</c>, which may name variables and may be empty, and the type of its index.
    /// </summary>
    public (BoundRange Range, DataType Index) BindReplication(TypeSyntax syntax)
    {
        var at = syntax.Location;
        if (syntax is not RangeSyntax written)
        {
            var type = BindFinite(syntax);
            var start = new BoundLiteral(type.First, type, at);
            var end = new BoundLiteral(type.ValueAt(type.Count - 1), type, at);
            return (new BoundRange(start, end, Expressions.Number(type.Step, at), at), type);
        }

        var range = BindBounds(written, new ExpressionBinder(scope, Access.Variables));
        if (range is { First: BoundLiteral first, Last: BoundLiteral last, Step: BoundLiteral step })
        {
            _ = Count(first, last, step, at);
        }

        return (range, NumberType.Number);
    }

    private static BoundRange BindBounds(RangeSyntax syntax, ExpressionBinder binder) => new(
        binder.Bind(syntax.First, NumberType.Number),
        binder.Bind(syntax.Last, NumberType.Number),
        syntax.Step is null ? Expressions.Number(1, syntax.Location) : binder.Bind(syntax.Step, NumberType.Number),
        syntax.Location);

    private DataType Find(Name name)
    {
        if (scope.Globals.Types.TryGetValue(name.Text, out var type))
        {
            return type;
        }

        if (name.Text == RealType.Word)
        {
            return RealType.Unbounded;
        }

        scope.ReportMissing(name, "type", scope.Globals.Types.Keys.Concat(BuiltInNames), name.Text switch
        {
            "boolean" => "Did you mean 'bool'?",
            "double" or "float" or "integer" => "Use a range, such as 0..10 or 0..1 step 0.1, or 'real'. "
                + "A parameter may also be an 'int' or a 'number'.",
            _ => null,
        });
        return ErrorType.Instance;
    }

    private DataType BindConstantRange(RangeSyntax syntax)
    {
        var binder = new ExpressionBinder(scope, Access.Constants);
        var range = BindBounds(syntax, binder);
        var first = binder.Evaluate(range.First);
        var last = binder.Evaluate(range.Last);
        var step = binder.Evaluate(range.Step);
        var hasError = first.Type is ErrorType || last.Type is ErrorType || step.Type is ErrorType;
        var isContinuous = step.Value.IsZero && !hasError;
        if (isContinuous && first.Value <= last.Value)
        {
            return new RealType((first.Value, last.Value));
        }

        return (isContinuous ? 0 : Count(first, last, step, syntax.Location)) switch
        {
            null => ErrorType.Instance,
            0 => Fail(BindingErrors.Empty(
                syntax.Location,
                $"the range {first.Value.ToLiteral()}..{last.Value.ToLiteral()}",
                "Its first value must not be above its last.")),
            var count => new RangeType(first.Value, step.Value, count.Value),
        };
    }

    /// <summary>The number of values in a range, or null after an error.</summary>
    private int? Count(BoundLiteral first, BoundLiteral last, BoundLiteral step, Location at)
    {
        if (first.Type is ErrorType || last.Type is ErrorType || step.Type is ErrorType)
        {
            return null;
        }

        if (step.Value.Sign <= 0)
        {
            scope.Diagnostics.Add(BindingErrors.StepNotPositive(step));
            return null;
        }

        var steps = (last.Value - first.Value) / step.Value;
        if (steps.Sign < 0)
        {
            return 0;
        }

        if (steps.TryGetInt64(out var whole) && whole < MaxValues)
        {
            return (int)whole + 1;
        }

        scope.Diagnostics.Add(steps >= MaxValues
            ? BindingErrors.TooManyValues(at)
            : BindingErrors.LastOffStep(last, After(steps.Floor()), After(steps.Ceiling())));
        return null;

        string After(Rational count) => (first.Value + (step.Value * count)).ToLiteral();
    }

    private ErrorType Fail(Diagnostic error)
    {
        scope.Diagnostics.Add(error);
        return ErrorType.Instance;
    }
}
