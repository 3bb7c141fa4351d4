using System.Linq.Expressions;
using Dent.Binding;
using Dent.Control;
using Dent.Sampling.Running;
using Dent.Semantics;
using static Dent.Sampling.Compiling.Emit;

namespace Dent.Sampling.Compiling;

/// <summary>
/// Compiles calls. A small function is written out in place, and a large one becomes a method, so that code stays
/// small.
/// </summary>
internal sealed class FunctionCompiler(ExpressionCompiler expressions)
{
    private const int MostPartsInPlace = 100;

    // A function gets a method for each combination of kinds that it is called with, and then one that takes any.
    private const int MostVariants = 8;

    // Above this many calls inside it, a function might take exponential time, so its calls are remembered and counted.
    private const int MostUnwatchedCalls = 1000;

    private readonly Dictionary<Function, List<Method>> methods = [];

    private Calculator Calculator => expressions.Calculator;

    public Code Call(BoundApplication call, Code[] arguments)
    {
        var (function, steps) = (call.Function, new Steps());
        Code[] passed = [.. arguments.Select((argument, i) => steps.Keep(Checked(call, i, argument)))];
        if (function.Size <= MostPartsInPlace)
        {
            return steps.Yield(expressions.Compile(function.Body, parameter => passed[parameter.Position]));
        }

        var method = MethodFor(function, [.. passed.Select(argument => argument.Kind)]);
        var values = passed.Zip(method.Parameters, Calculator.As);
        if (function.Calls <= MostUnwatchedCalls)
        {
            var invocation = Expression.Invoke(Expression.Constant(method.Body), [Emit.Machine, .. values]);
            return steps.Yield(new Code(invocation, method.Result));
        }

        var boxed = Expression.NewArrayInit(
            typeof(object), values.Select(value => Expression.Convert(value, typeof(object))));
        var watched = new WatchedCall((Func<Machine, object[], object>)method.Body, function.IsRandom, call.Location);
        var result = Literal(watched).Call(nameof(WatchedCall.Make), Emit.Machine, boxed);
        return steps.Yield(new Code(Expression.Convert(result, Calculator.HolderOf(method.Result)), method.Result));
    }

    private Code Checked(BoundApplication call, int position, Code argument)
    {
        var parameter = call.Function.Parameters[position];
        var what = $"the argument '{parameter.Name}' of {call.Function.Name}";
        var at = call.Arguments[position].Location;
        Expression Refuse(Code bad) => Fail(bad, value => Faults.OutOfType(what, value, parameter.Type, at));
        return Calculator.Narrow(argument, parameter.Type, Refuse);
    }

    private Method MethodFor(Function function, Kind[] kinds)
    {
        if (!methods.TryGetValue(function, out var known))
        {
            known = [];
            methods[function] = known;
        }

        if (known.Count >= MostVariants)
        {
            kinds = [.. kinds.Select(kind => kind == Kind.Whole ? kind : Calculator.Join(kind, Calculator.Fallback))];
        }

        if (known.Find(each => each.Parameters.SequenceEqual(kinds)) is not { } method)
        {
            method = Compile(function, kinds);
            known.Add(method);
        }

        return method;
    }

    private Method Compile(Function function, Kind[] kinds)
    {
        var parameters = Array.ConvertAll(kinds, kind => Expression.Parameter(Calculator.HolderOf(kind)));
        Code ValueOf(Variable variable) => new(parameters[variable.Position], kinds[variable.Position]);
        var result = expressions.Compile(function.Body, ValueOf);

        // Sums inside sums can make a single slot take minutes, so the method itself looks at the deadline.
        var steps = (int)Math.Min(function.Size, Deadline.StepsBetweenChecks);
        var poll = typeof(Deadline).Call(nameof(Deadline.Poll), Literal(steps));
        var body = Expression.Block(poll, Calculator.As(result, result.Kind));
        if (function.Calls <= MostUnwatchedCalls)
        {
            return new(Expression.Lambda(body, [Emit.Machine, .. parameters]).Compile(), kinds, result.Kind);
        }

        var boxed = Expression.Parameter(typeof(object[]));
        var unboxing = parameters.Select((parameter, i) =>
            Expression.Assign(parameter, Expression.Convert(Expression.ArrayIndex(boxed, Literal(i)), parameter.Type)));
        var whole = Expression.Block(parameters, [.. unboxing, Expression.Convert(body, typeof(object))]);
        var method = Expression.Lambda<Func<Machine, object[], object>>(whole, Emit.Machine, boxed);
        return new(method.Compile(), kinds, result.Kind);
    }

    private sealed record Method(Delegate Body, Kind[] Parameters, Kind Result);
}
