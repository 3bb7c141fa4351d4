using Dent.Binding.Library;

namespace Dent.Binding.Names;

/// <summary>The names that a model can use without declaring them.</summary>
internal static class BuiltInSymbols
{
    public static BuiltInSymbol Forever { get; } =
        new(Space.Value, AttackLibrary.Forever, null, "As the last slot of a library attack: it never ends.");

    public static IReadOnlyList<BuiltInSymbol> All { get; } =
    [
        Forever,
        Type("bool", "False or true."),
        Type("int", "Any whole number. For parameters only."),
        Type("number", "Any number. For parameters only."),
        Type(RealType.Word, "Every real number. A device of this type makes the model continuous."),
        Function("min", "a, b", "The least of its arguments."),
        Function("max", "a, b", "The greatest of its arguments."),
        Function("abs", "x", "The distance from 0."),
        Function("floor", "x", "The greatest whole number that is not above x."),
        Function("ceil", "x", "The least whole number that is not below x."),
        Function("clamp", "x, low, high", "The value nearest to x from low to high."),
        Function("round", "x, step", "The nearest multiple of step, or without one of 1. Halfway goes up."),
        Function("sqrt", "x", "The square root, to 12 significant digits."),
        Function("exp", "x", "The exponential, to 12 significant digits."),
        Function("log", "x", "The natural logarithm, to 12 significant digits."),
        Function("sin", "x", "The sine of an angle in radians, to 12 significant digits."),
        Function("cos", "x", "The cosine of an angle in radians, to 12 significant digits."),
        Function("sum", "i in TYPE : a", "The sum over a finite type."),
        Function("count", "i in TYPE : c", "For how many values of a finite type the condition holds."),
        Function("any", "i in TYPE : c", "Whether the condition holds for any value of a finite type."),
        Function("all", "i in TYPE : c", "Whether the condition holds for all values of a finite type."),
        Function("uniform", "TYPE", "A random value of the type, each as likely."),
        Function("dither", "x, step", "The multiple of step below or above x, at random, so that the mean is x."),
        Function("normal", "mean, sd, step", "A normal value, rounded to a multiple of step if there is one."),
        Function(ExpressionBinder.Sent, "c, v", "Whether this slot had an output on c, of the value v if it is given."),
        .. AttackLibrary.Attacks.Select(Attack),
    ];

    private static Dictionary<(Space, string), BuiltInSymbol> ByName { get; } =
        All.ToDictionary(symbol => (symbol.Space, symbol.Name));

    public static BuiltInSymbol? Find(Space space, string name) => ByName.GetValueOrDefault((space, name));

    private static BuiltInSymbol Type(string name, string summary) => new(Space.Type, name, null, summary);

    private static BuiltInSymbol Function(string name, string parameters, string summary) =>
        new(Space.Function, name, parameters, summary);

    private static BuiltInSymbol Attack(LibraryAttack attack) =>
        new(Space.Process, attack.Name, attack.Signature[attack.Name.Length..].Trim('(', ')'), attack.Summary);
}
