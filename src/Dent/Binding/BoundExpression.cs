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
}

/// <summary>A checked expression. Constants are already replaced by their values.</summary>
internal abstract record BoundExpression(DataType Type, Location Location);

internal sealed record BoundLiteral(Rational Value, DataType Type, Location Location) : BoundExpression(Type, Location);

internal sealed record BoundVariable(Variable Variable, Location Location) : BoundExpression(Variable.Type, Location);

/// <summary>The current value of an input, state variable or actuator.</summary>
internal sealed record BoundQuantity(DeviceReference Device, DataType Type) : BoundExpression(Type, Device.Location);

/// <summary>
/// <c>and</c>, <c>or</c>, <c>+</c>, <c>*</c>, <c>min</c> and <c>max</c> take any number of operands, so that a long chain is
/// not a deep tree, and <c>a - b</c> is a sum with a negation. <c>and</c> and <c>or</c> stop at the operand that decides.
/// </summary>
internal sealed record BoundOperation(Operation Operation, IReadOnlyList<BoundExpression> Operands, DataType Type, Location Location) : BoundExpression(Type, Location);

internal sealed record BoundConditional(BoundExpression Condition, BoundExpression Then, BoundExpression Else, DataType Type, Location Location) : BoundExpression(Type, Location);

internal sealed record BoundChoice(IReadOnlyList<(BoundExpression Weight, BoundExpression Value)> Branches, DataType Type, Location Location) : BoundExpression(Type, Location);

internal sealed record BoundUniform(FiniteType Over, Location Location) : BoundExpression(Over, Location);

/// <summary>Whether this slot had an output on the channel, with this value if one is given.</summary>
internal sealed record BoundSent(DeviceReference Channel, BoundExpression? Value, Location Location)
    : BoundExpression(EnumType.Bool, Location);

/// <summary>A device, or one member of a family. In a restriction, a family without an index stands for all its members.</summary>
internal sealed record DeviceReference(Device Device, BoundExpression? Index, Location Location);

/// <summary>A type that is known only at run time, because its bounds may name parameters: <c>par i in 1..n</c>.</summary>
internal sealed record BoundRange(BoundExpression First, BoundExpression Last, BoundExpression Step, Location Location);
