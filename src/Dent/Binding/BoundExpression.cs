using Dent.Numerics;
using Dent.Text;

namespace Dent.Binding;

internal enum Operation
{
    Or,
    And,
    Not,
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    Add,
    Multiply,
    Divide,
    Remainder,
    Negate,
    Min,
    Max,
    Abs,
    Floor,
    Ceiling,

    /// <summary>To the nearest multiple of the second operand, or not at all if that is 0.</summary>
    Round,
    Power,
    SquareRoot,
    Exponential,
    Logarithm,
    Sine,
    Cosine,
}

internal enum Noise
{
    /// <summary>Of a value and a step.</summary>
    Dither,

    /// <summary>Of a mean, a standard deviation and a step.</summary>
    Normal,
}

/// <summary>A checked expression. Constants are already replaced by their values.</summary>
internal abstract record BoundExpression(DataType Type, Location Location);

internal sealed record BoundLiteral(Rational Value, DataType Type, Location Location) : BoundExpression(Type, Location);

internal sealed record BoundVariable(Variable Variable, Location Location) : BoundExpression(Variable.Type, Location);

/// <summary>The current value of an input, state variable, actuator or draw.</summary>
internal sealed record BoundQuantity(DeviceReference Device, DataType Type) : BoundExpression(Type, Device.Location);

/// <summary>
/// <c>and</c>, <c>or</c>, <c>+</c>, <c>*</c>, <c>min</c> and <c>max</c> take any number of operands, so that a long
/// chain is not a deep tree, and <c>a - b</c> is a sum with a negation. <c>and</c> and <c>or</c> stop at the operand
/// that decides.
/// </summary>
internal sealed record BoundOperation(
    Operation Operation, IReadOnlyList<BoundExpression> Operands, DataType Type, Location Location)
    : BoundExpression(Type, Location);

internal sealed record BoundCase(BoundExpression Condition, BoundExpression Value);

/// <summary>The value of the first case whose condition holds, and else the last expression.</summary>
internal sealed record BoundConditional(
    IReadOnlyList<BoundCase> Cases, BoundExpression Else, DataType Type, Location Location)
    : BoundExpression(Type, Location);

internal sealed record BoundLet(Variable Variable, BoundExpression Value, BoundExpression Body, Location Location)
    : BoundExpression(Body.Type, Location);

/// <summary>
/// A call of a function. Its body is not copied here, so that functions which call functions stay small.
/// </summary>
internal sealed record BoundApplication(Function Function, IReadOnlyList<BoundExpression> Arguments, Location Location)
    : BoundExpression(Binding.Expressions.SortOf(Function.Body.Type), Location);

internal sealed record BoundChoice(
    IReadOnlyList<(BoundExpression Weight, BoundExpression Value)> Branches, DataType Type, Location Location)
    : BoundExpression(Type, Location);

/// <summary>Each value of a finite type, or of a range of reals, is as likely.</summary>
internal sealed record BoundUniform(DataType Over, Location Location) : BoundExpression(Over, Location);

/// <summary>A random multiple of a step, which is the last operand.</summary>
internal sealed record BoundNoise(Noise Noise, IReadOnlyList<BoundExpression> Operands, Location Location)
    : BoundExpression(NumberType.Number, Location);

/// <summary>
/// The memory of <c>Replay</c> on a continuous sensor, which the language cannot write. It adds the value to the
/// process's tape or, without one, takes the oldest off it. Only the sampler meets it.
/// </summary>
internal sealed record BoundTape(BoundExpression? Recorded, Location Location)
    : BoundExpression(NumberType.Number, Location);

/// <summary>Whether this slot had an output on the channel, with this value if one is given.</summary>
internal sealed record BoundSent(DeviceReference Channel, BoundExpression? Value, Location Location)
    : BoundExpression(EnumType.Bool, Location);

/// <summary>
/// A device, or one member of a family. In a restriction, a family without an index stands for all its members.
/// </summary>
internal sealed record DeviceReference(Device Device, BoundExpression? Index, Location Location);

/// <summary>
/// A type that is known only at run time, because its bounds may name parameters: <c>par i in 1..n</c>.
/// </summary>
internal sealed record BoundRange(BoundExpression First, BoundExpression Last, BoundExpression Step, Location Location);
