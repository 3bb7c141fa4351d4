using Dent.Numerics;

namespace Dent.Binding.Library;

/// <summary>
/// The type of a slot, delay or period, so that a bad one is caught where it is passed even if it is computed.
/// </summary>
internal sealed record PositiveType : DataType
{
    public static PositiveType Instance { get; } = new();

    public override string Name => "1, 2, 3, ...";

    public override bool Contains(Rational value) => value.IsInteger && value.Sign > 0;
}
