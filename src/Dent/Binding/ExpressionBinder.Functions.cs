using System.Globalization;
using Dent.Syntax;
using Dent.Text;

namespace Dent.Binding;

internal sealed partial class ExpressionBinder
{
    private const int Many = int.MaxValue;
    private const int MostPartsToFold = 2000;

    private static readonly Dictionary<string, BuiltIn> BuiltIns = new()
    {
        ["min"] = new(1, Many, Operation.Min),
        ["max"] = new(1, Many, Operation.Max),
        ["abs"] = new(1, 1, Operation.Abs),
        ["floor"] = new(1, 1, Operation.Floor),
        ["ceil"] = new(1, 1, Operation.Ceiling),
        ["sqrt"] = new(1, 1, Operation.SquareRoot),
        ["exp"] = new(1, 1, Operation.Exponential),
        ["log"] = new(1, 1, Operation.Logarithm),
        ["sin"] = new(1, 1, Operation.Sine),
        ["cos"] = new(1, 1, Operation.Cosine),
        ["clamp"] = new(3, 3, Usage: "clamp(x, low, high)"),
        ["round"] = new(1, 2, Usage: "round(x) or round(x, step)"),
        ["dither"] = new(2, 2, Usage: "dither(x, step)"),
        ["normal"] = new(2, 3, Usage: "normal(mean, sd) or normal(mean, sd, step)"),
    };

    /// <summary>
    /// A model's own function goes before a built-in one, so that new built-ins never change a model.
    /// </summary>
    private BoundExpression BindFunction(FunctionSyntax syntax)
    {
        var (name, arguments, at) = syntax;
        if (scope.Globals.Functions.ContainsKey(name.Text))
        {
            return BindApplication(syntax);
        }

        if (name.Text == Sent)
        {
            return BindSent(syntax);
        }

        if (!BuiltIns.TryGetValue(name.Text, out var builtIn))
        {
            return scope.Target?.Lower(name.Text, Bind(arguments[0])) ?? UnknownFunction(syntax);
        }

        if (arguments.Count < builtIn.Fewest || arguments.Count > builtIn.Most)
        {
            return Fail(BindingErrors.ArgumentCount(name, builtIn.Counts, arguments, builtIn.Usage), at);
        }

        BoundExpression[] operands = [.. arguments.Select(argument => Bind(argument, NumberType.Number))];
        return (name.Text, operands) switch
        {
            _ when builtIn.Operation is { } operation => Operate(operation, at, operands),
            ("clamp", [var x, var low, var high]) => BindClamp(x, low, high, at),
            ("round", [var x]) => BindRound(x, Expressions.Number(1, at), at),
            ("round", [var x, var step]) => BindRound(x, step, at),
            ("normal", [var mean, var deviation]) =>
                BindNoise(Noise.Normal, [mean, deviation, Expressions.Number(0, at)], at),
            _ => BindNoise(name.Text == "normal" ? Noise.Normal : Noise.Dither, operands, at),
        };
    }

    private bool IsFunction(string name) => scope.Globals.Functions.ContainsKey(name) || BuiltIns.ContainsKey(name);

    private BoundExpression BindClamp(BoundExpression x, BoundExpression low, BoundExpression high, Location at)
    {
        if (low is BoundLiteral { Type: not ErrorType } bottom
            && high is BoundLiteral { Type: not ErrorType } top
            && bottom.Value > top.Value)
        {
            var range = $"the range {bottom.Value.ToLiteral()}..{top.Value.ToLiteral()} of this clamp";
            return Fail(BindingErrors.Empty(at, range, "Call it as clamp(x, low, high)."), at);
        }

        return Operate(Operation.Max, at, Operate(Operation.Min, at, x, high), low);
    }

    private BoundExpression BindRound(BoundExpression x, BoundExpression step, Location at) =>
        step is BoundLiteral { Value.IsZero: true, Type: not ErrorType } ? x : Operate(Operation.Round, at, x, step);

    /// <summary>
    /// Noise that constants switch off is left out, so that it does not make a model random or continuous.
    /// </summary>
    private BoundExpression BindNoise(Noise noise, BoundExpression[] operands, Location at)
    {
        var drawn = Random(new BoundNoise(noise, operands, at));
        if (drawn.Type is ErrorType || operands.Any(operand => operand.Type is ErrorType))
        {
            return Expressions.Error(at);
        }

        var isSwitchedOff = operands[1] is BoundLiteral { Value.IsZero: true };
        return isSwitchedOff ? BindRound(operands[0], operands[^1], at) : drawn;
    }

    private BoundExpression BindApplication(FunctionSyntax syntax)
    {
        var (name, written, at) = syntax;
        if (scope.Globals.Functions[name.Text] is not { } function)
        {
            return Expressions.Error(at);
        }

        if (written.Count != function.Parameters.Count)
        {
            var count = function.Parameters.Count.ToString(CultureInfo.InvariantCulture);
            var usage = BindingErrors.Signature(name.Text, function.Parameters);
            return Fail(BindingErrors.ArgumentCount(name, count, written, usage), at);
        }

        if (function.Demands.FirstOrDefault(demand => !Permits(demand)) is { } refused)
        {
            return Fail(BindingErrors.CallOutOfPlace(name, refused), at);
        }

        BoundExpression[] arguments = [.. written.Select((argument, i) => Bind(argument, function.Parameters[i].Type))];
        var parameterTypes = function.Parameters.Select(parameter => parameter.Type);
        var types = arguments.Select(argument => argument.Type).Concat(parameterTypes);
        if (types.Append(function.Body.Type).Any(type => type is ErrorType))
        {
            return Expressions.Error(at);
        }

        // A large one could take long each time that it is written, so it is left for when it is needed.
        var call = new BoundApplication(function, arguments, at);
        var isQuickConstant = function is { IsRandom: false, LooksAtState: false, Size: <= MostPartsToFold }
            && arguments.All(each => each is BoundLiteral);
        return isQuickConstant ? Expressions.FoldUnlessFaulty(call) : call;
    }

    private BoundLiteral UnknownFunction(FunctionSyntax syntax)
    {
        var name = syntax.Name;
        string[] names = [.. scope.Globals.Functions.Keys, .. BuiltIns.Keys, "uniform"];
        var isFamily = scope.Globals.Devices.GetValueOrDefault(name.Text)?.Index is not null;
        var help = isFamily ? "An index goes in square brackets."
            : Aggregates.Contains(name.Text) ? $"It ranges over a type, as in {name.Text}(i in 1..3 : ...)."
            : name.Text is "pow" or "power" ? "Write a power as a ^ b."
            : name.Text is "ln" ? "The natural logarithm is 'log'."
            : Spelling.DidYouMean(name.Text, names) ?? $"The functions are {BindingErrors.List(names)}.";
        scope.ReportMissing(name, "function", [], help);
        return Expressions.Error(syntax.Location);
    }

    /// <summary>How many arguments a built-in function takes, and its operation if it is just one.</summary>
    private sealed record BuiltIn(int Fewest, int Most, Operation? Operation = null, string? Usage = null)
    {
        public string Counts =>
            Most == Many ? $"at least {Fewest}" : Most == Fewest ? $"{Fewest}" : $"{Fewest} or {Most}";
    }
}
