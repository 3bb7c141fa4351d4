using System.Globalization;
using Dent.Binding.Library;
using Dent.Numerics;
using Dent.Text;

namespace Dent.Binding;

/// <summary>The diagnostics of arithmetic, which arise in constants and while exploring.</summary>
internal static class EvaluationErrors
{
    public static Diagnostic DivisionByZero(Location at) => new(
        Severity.Error,
        "D301",
        "division by zero",
        at,
        "Test the divisor first, as in: if d == 0 then 0 else x / d.");

    public static Diagnostic ResultTooLong(Location at) => new(
        Severity.Error,
        "D302",
        string.Create(CultureInfo.InvariantCulture, $"the result has more than {Rational.MaxDigits:N0} digits"),
        at,
        "Keep it in bounds with min and max, or round it with floor. For Replay, shorten the delay.");

    public static Diagnostic PowerTooLarge(Location at) => Error(
        "D303",
        string.Create(
            CultureInfo.InvariantCulture,
            $"this power is too large to hold: it would have more than {Rational.MaxDigits:N0} digits"),
        at,
        "Limit the exponent with min and max. A tiny result is as long as a huge one.");

    public static Diagnostic NegativeRoot(string value, Location at) => Error(
        "D304",
        $"the square root of {value}, which is negative",
        at,
        "Keep it from going below 0, as in sqrt(max(0, x)).");

    public static Diagnostic BadLogarithm(string value, Location at) => Error(
        "D304",
        $"the logarithm of {value}, which is not above 0",
        at,
        "Test it first, or keep it above 0 with max.");

    public static Diagnostic NegativeBase(string value, string exponent, Location at) => Error(
        "D304",
        $"{value} is negative, so it has no power {exponent}",
        at,
        "Only a whole exponent goes with a negative base. Use abs or max.");

    public static Diagnostic Negative(string what, string value, Location at) => Error(
        "D305",
        $"the {what} is {value}, and cannot be negative",
        at,
        "Use abs, or check the order of the arguments.");

    public static Diagnostic NotFinite(Location at) => Error(
        "D306",
        "the result is infinite or not a number",
        at,
        "It is beyond 1e308, which is all that a real can hold. A run goes on after a hazard, so end a runaway with "
            + "an invariant, or limit it with clamp. Too long a slot can also make an equation unstable.");

    public static Diagnostic TooManyCalls(Location at) => Error(
        "D307",
        string.Create(
            CultureInfo.InvariantCulture,
            $"one value here needs more than {Results<int>.Capacity:N0} different calls"),
        at,
        "Functions that each call the next twice double the work at each level. "
            + "Call once, and name the result with let.");

    public static Diagnostic ContinuousNormal(Location at) => Error(
        "D308", "the step is 0 here, which makes this normal continuous in a model that is not", at,
        "Give it a step above 0. To sample the model, write the step as a constant 0, or leave it out.");

    public static Diagnostic TooManyCells(Location at) => Error(
        "D309",
        string.Create(
            CultureInfo.InvariantCulture,
            $"this normal would have more than {TypeBinder.MaxValues:N0} values"),
        at,
        "It reaches six standard deviations each way. Use a coarser step.");

    public static Diagnostic OutOfType(string what, Rational value, DataType type, Location at)
    {
        if (type is PositiveType)
        {
            return Error(
                "D310",
                $"{what} is {value.ToLiteral()}, but must be a whole number from 1 up",
                at,
                "Slots count from 1, and an attack cannot end before it begins.");
        }

        var between = type is RangeType range && value > range.First && value < range.ValueAt(range.Count - 1);
        var (relation, help) = between
            ? ("between the steps of",
                "Round it with round, floor or ceil, or use a finer step. With 'step 0' any real fits.")
            : ("outside", "Widen the type, or limit the value with clamp, min or max.");
        return Error("D310", $"{what} is {value.ToLiteral()}, which is {relation} {type.Name}", at, help);
    }

    private static Diagnostic Error(string code, string message, Location at, string help) =>
        new(Severity.Error, code, message, at, help);
}
