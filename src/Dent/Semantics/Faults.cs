using Dent.Binding;
using Dent.Numerics;
using Dent.Text;

namespace Dent.Semantics;

/// <summary>The errors that only running a model can find. The run that leads to one is added later.</summary>
internal static class Faults
{
    public static EvaluationException OutOfType(string what, Rational value, DataType type, Location at) =>
        new(EvaluationErrors.OutOfType(what, value, type, at));

    public static EvaluationException NegativeWeight(Rational weight, Location at) => Fault(
        "D311",
        $"this weight is {weight.ToLiteral()}, and a probability cannot be negative",
        at,
        "Give each branch a weight from 0 to 1.");

    public static EvaluationException WeightsDoNotSum(Rational sum, Location at) => Fault(
        "D312",
        $"these weights sum to {sum.ToLiteral()}, not 1",
        at,
        "Weights are never rescaled. Make them sum to exactly 1, as p and 1 - p do.");

    public static EvaluationException IndexOutOfRange(DeviceReference reference, Rational index) => Fault(
        "D313",
        $"{reference.Device.Name} has no member {index.ToLiteral()}",
        reference.Location,
        $"Its indices are {reference.Device.Index?.Type.Name}.");

    public static EvaluationException BadTickCount(Rational count, Location at) => Fault(
        "D314",
        $"the number of ticks is {count.ToLiteral()}",
        at,
        "It must be a whole number, 0 or more. Slots count from 1.");

    public static EvaluationException UnguardedRecursion(BoundCall call, int? calls) => Fault(
        "D315",
        calls is null
            ? $"{call.Definition.Name} calls itself for ever, without reaching a tick or an action"
            : $"{call.Definition.Name} has not reached a tick or an action after {calls} calls in a row",
        call.Location,
        "Put a tick or an action before the call, or give the recursion an end.");

    public static EvaluationException TimeStops(Location at) =>
        Fault("D316", "the model can repeat this step for ever without time passing", at, "Put a tick in the loop.");

    public static EvaluationException BadStep(Rational step, Location at) =>
        Fault("D317", $"the step of this range is {step.ToLiteral()}", at, "A step must be above 0.");

    public static EvaluationException EndlessSlot(BoundCall call) => Fault(
        "D318",
        $"time has not passed after a million calls in one slot, the last of them to {call.Definition.Name}",
        call.Location,
        "Put a tick in the loop.");

    public static EvaluationException UnboundedMessage(DeviceReference channel) => Fault(
        "D319",
        $"{channel.Device.Name} is public, so the surroundings may send any real on it, and none can be drawn evenly",
        channel.Location,
        "Hide the channel if it is private, or give it bounds, as in 0..1 step 0.");

    /// <summary>The same fault, saying in which state of the world it occurs.</summary>
    public static EvaluationException In(string state, EvaluationException fault)
    {
        if (state.Length == 0)
        {
            return fault;
        }

        var old = fault.Diagnostic;
        return new(new(old.Severity, old.Code, $"{old.Message}, when {state}", old.Location, old.Help));
    }

    private static EvaluationException Fault(string code, string message, Location at, string help) =>
        new(new(Severity.Error, code, message, at, help));
}
