using System.Globalization;
using Dent.Syntax;
using Dent.Text;
using static Dent.Syntax.SyntaxErrors;

namespace Dent.Binding;

/// <summary>The D2xx diagnostics.</summary>
internal static class BindingErrors
{
    private const int MostListed = 20;

    public static string Describe(DeviceKind kind) => kind switch
    {
        DeviceKind.Input => "an input",
        DeviceKind.State => "a state variable",
        DeviceKind.Actuator => "an actuator",
        DeviceKind.Sensor => "a sensor",
        DeviceKind.Draw => "a draw",
        _ => "a channel",
    };

    public static string Signature(ProcessDefinition definition) => Signature(definition.Name, definition.Parameters);

    public static string Signature(string name, IReadOnlyList<Variable> parameters) => parameters.Count == 0
        ? name
        : $"{name}({List(parameters.Select(parameter => $"{parameter.Name}: {parameter.Type.Name}"))})";

    public static string List(IEnumerable<string> items) =>
        string.Join(", ", items.Take(MostListed + 1).Select((item, index) => index < MostListed ? item : "..."));

    public static Diagnostic Unknown(Name name, string wanted, string? help) => Error(
        "D201",
        name.Location,
        $"there is no {wanted} named {Quoted(name.Text)}",
        help ?? "Declare it, or check its spelling.");

    public static Diagnostic Duplicate(Name name, Location other) =>
        Error("D202", name.Location, $"{Quoted(name.Text)} is also declared at {other}", "Rename one of them.");

    public static Diagnostic WrongKind(Name name, string actual, string wanted, string? help) =>
        Error("D203", name.Location, $"{Quoted(name.Text)} is {actual}, not {wanted}", help);

    public static Diagnostic Mismatch(BoundExpression found, DataType wanted) => Error(
        "D204",
        found.Location,
        $"expected {DescribeSort(wanted)}, but this is {DescribeSort(found.Type)}",
        wanted is EnumType type
            ? $"Its values are {List(type.Members)}."
            : "Booleans and the members of enums do not count as numbers. An 'if' can turn them into one.");

    public static Diagnostic Cycle(Name name, IEnumerable<string> path) => Error(
        "D205",
        name.Location,
        $"{Quoted(name.Text)} is defined in terms of itself",
        $"Break the cycle through {List(path)}.");

    public static Diagnostic NotConstant(Name name) => Error(
        "D206",
        name.Location,
        $"{Quoted(name.Text)} is a variable, but the bounds of this type must be constant",
        "Use a const. Only the range of 'par' may name variables.");

    public static Diagnostic QuantityOutOfPlace(Name name, DeviceKind kind) => Error(
        "D207",
        name.Location,
        $"{Quoted(name.Text)} is {Describe(kind)}, which only 'sensor', 'next', 'draw', 'invariant', 'observe', "
            + "'hazard', 'detector' and 'measure' may name",
        "A process learns of the world by reading a sensor. Initial values and constants do not depend on it.");

    public static Diagnostic RandomOutOfPlace(Location at) => Error(
        "D208",
        at,
        "only 'sensor', 'next' and 'draw' may be random",
        "For a random choice in a process, declare a sensor with this expression and read it. "
            + "For a disturbance, name a 'draw' in a 'next'.");

    public static Diagnostic ArgumentCount(
        Name name, string wanted, IReadOnlyList<ExpressionSyntax> given, string? usage)
    {
        var comma = given.Zip(given.Skip(1)).Any(pair => pair.First.Location.End + 1 == pair.Second.Location.Start
            && char.IsAsciiDigit(pair.First.Location.Text[^1]) && pair.Second is NumeralSyntax);
        var call = usage is null ? "" : $"Call it as {usage}.";
        var help = comma ? $"{call} A decimal takes a point, not a comma.".Trim() : call;
        var noun = wanted is "1" or "at least 1" ? "argument" : "arguments";
        var message = $"{Quoted(name.Text)} takes {wanted} {noun}, but is given {given.Count}";
        return Error("D209", name.Location, message, help.Length == 0 ? null : help);
    }

    public static Diagnostic MissingIndex(Name name, FiniteType indexes) => Error(
        "D210",
        name.Location,
        $"{Quoted(name.Text)} is a family, so it needs an index",
        $"Name one member, such as {Quoted($"{name.Text}[{indexes.Format(indexes.First)}]")}.");

    public static Diagnostic NotAFamily(ReferenceSyntax reference) => Error(
        "D211",
        reference.Location,
        $"{Quoted(reference.Name.Text)} is not a family, so it takes no index",
        "Remove the index.");

    public static Diagnostic MissingValue(ActionSyntax action, DataType type) => Error(
        "D212",
        action.Location,
        $"{Quoted(action.Device.Name.Text)} carries a value of {Quoted(type.Name)}, but none is sent",
        "Write the value after the '!'.");

    public static Diagnostic CarriesNoValue(Location at, Device channel, string help) =>
        Error("D213", at, $"the channel {Quoted(channel.Name)} carries no value", help);

    public static Diagnostic Unbounded(Name type) => Error(
        "D214",
        type.Location,
        $"{Quoted(type.Text)} has no bounds, so only a parameter can have this type",
        "Use a range, such as 0..10 or 0..1 step 0.1.");

    public static Diagnostic Empty(Location at, string what, string help) =>
        Error("D215", at, $"{what} has no values", help);

    public static Diagnostic StepNotPositive(BoundLiteral step) =>
        Error("D216", step.Location, $"a step must be above 0, but this is {step.Value.ToLiteral()}", step.Value.IsZero
            ? "A step of 0 gives every real number in the range, and these values have to be counted."
            : "A range counts up from its first value.");

    public static Diagnostic LastOffStep(BoundLiteral last, string below, string above) => Error(
        "D217",
        last.Location,
        $"the range's steps miss its last value, {last.Value.ToLiteral()}",
        $"End it at {below} or {above}, or choose another step.");

    public static Diagnostic TooManyValues(Location at) => Error(
        "D218",
        at,
        string.Create(CultureInfo.InvariantCulture, $"this has more than {TypeBinder.MaxValues:N0} values"),
        "Use a narrower range or a coarser step.");

    public static Diagnostic Dishonest(Location at, string system, string deed, string? through) => Error(
        "D219",
        at,
        $"the system {Quoted(system)} {deed}{(through is null ? "" : $" through {Quoted(through)}")}",
        "Only an attack may write a sensor or read an actuator. Declare it as an 'attack', and pass it with --attack. "
            + "A controller can keep its last command in a parameter.");

    public static Diagnostic ChainedComparison(Location at) =>
        Error("D220", at, "comparisons do not chain", "Join them with 'and', as in: 0 < x and x < 5.");

    public static Diagnostic NoDefault(string file, string kind, string flag, bool several, string help) => new(
        Severity.Error,
        "D221",
        $"'{file}' has {(several ? "more than one" : "no")} {kind} without parameters, so {flag} must name one",
        help: help);

    public static Diagnostic BadAttackArgument(BoundExpression argument, string message, string? help) =>
        Error("D222", argument.Location, message, help);

    public static Diagnostic ReceiveHidesMember(Name name, DataType type) => new(
        Severity.Warning,
        "D223",
        $"this receives any value into a new variable {Quoted(name.Text)}, "
            + $"which hides the member of {Quoted(type.Name)}",
        name.Location,
        "To wait for one value, receive into a variable with a name of its own and test it with 'if'.");

    public static Diagnostic SentOutOfPlace(Location at) => Error(
        "D224", at, "only a hazard, a detector or a measure may use 'sent'",
        "A process learns of a message by receiving it, and an onlooker sees every output anyway.");

    public static Diagnostic NeverSent(BoundLiteral value, Device channel) => Error(
        "D225",
        value.Location,
        $"{value.Value.ToLiteral()} is not a value of {Quoted(channel.Name)}, so it is never sent",
        $"Its type is {channel.Type!.Name}.");

    public static Diagnostic Recursion(Name name, IEnumerable<string> path) => Error(
        "D226", name.Location, $"{Quoted(name.Text)} calls itself, and a function may not",
        $"Break the cycle through {List(path)}. To repeat something, use sum, count, any or all, or a process.");

    public static Diagnostic CallOutOfPlace(Name function, Demand demand) => Error(
        "D227",
        function.Location,
        $"{Quoted(function.Text)} cannot be called here, because at {demand.Location} it {demand.Deed}",
        "A function may be called only where its body could stand. " + demand.Access switch
        {
            Access.Quantities => "Pass the value as an argument; a process gets it by reading a sensor.",
            Access.Chance => "Only 'sensor', 'next' and 'draw' may be random.",
            Access.Draws => "Only 'next' and other draws may name a draw.",
            _ => "Only a hazard, a detector or a measure may use 'sent'.",
        });

    public static Diagnostic DrawOutOfPlace(Name name) => Error(
        "D228", name.Location, $"{Quoted(name.Text)} is a draw, which only 'next' and other draws may name",
        "It has a value only during a tick. To see it later, keep it in a state variable.");

    public static Diagnostic NotAnAggregate(Name word, IEnumerable<string> words) => Error(
        "D229", word.Location, $"{Quoted(word.Text)} does not range over a type", $"Only these do: {List(words)}.");

    public static Diagnostic NotFinite(Location at, RealType type) => Error(
        "D230",
        at,
        $"{Quoted(type.Name)} is continuous, but these values have to be counted",
        "Use a range with a step above 0.");

    public static Diagnostic NoBounds(Location at) => Error(
        "D231",
        at,
        $"{Quoted(RealType.Word)} has no bounds, so no value can be drawn evenly from it",
        "Give it bounds, as in 0..1 step 0.");

    public static Diagnostic CallsTooDeep(Name name) => Error(
        "D232",
        name.Location,
        string.Create(
            CultureInfo.InvariantCulture,
            $"{Quoted(name.Text)} starts a chain of more than {Parser.MaxNesting:N0} calls"),
        "Shorten the chain.");

    public static Diagnostic CheckedInPart(string reason) => new(
        Severity.Note,
        "D233",
        $"the model was checked only in part: {reason}",
        help: "Run 'dent check' to check all of it.");

    private static Diagnostic Error(string code, Location at, string message, string? help) =>
        new(Severity.Error, code, message, at, help);

    private static string DescribeSort(DataType type) =>
        type is not EnumType ? "a number" : type == EnumType.Bool ? "a boolean" : $"a member of {Quoted(type.Name)}";
}
