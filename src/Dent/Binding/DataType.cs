using Dent.Numerics;

namespace Dent.Binding;

/// <summary>
/// A checked type. The binder keeps sorts apart, so at run time every value is a <see cref="Rational"/>: false and true
/// are 0 and 1, and the members of an enum count from 0.
/// </summary>
internal abstract record DataType
{
    /// <summary>The type as a user would write it.</summary>
    public abstract string Name { get; }

    public abstract bool Contains(Rational value);

    /// <summary>A value as a user would write it.</summary>
    public virtual string Format(Rational value) => value.ToLiteral();
}

/// <summary><c>int</c> or <c>number</c>: the type of a parameter or of a computed number.</summary>
internal sealed record NumberType(bool WholeOnly) : DataType
{
    public static NumberType Int { get; } = new(WholeOnly: true);

    public static NumberType Number { get; } = new(WholeOnly: false);

    public override string Name => WholeOnly ? "int" : "number";

    public override bool Contains(Rational value) => !WholeOnly || value.IsInteger;
}

/// <summary><c>real</c>, or with bounds <c>a..b step 0</c>.</summary>
internal sealed record RealType((Rational Low, Rational High)? Bounds) : DataType
{
    public const string Word = "real";

    public static RealType Unbounded { get; } = new(Bounds: null);

    public override string Name => Bounds is var (low, high) ? $"{Format(low)}..{Format(high)} step 0" : Word;

    public override bool Contains(Rational value) => Bounds is not var (low, high) || (low <= value && value <= high);
}

/// <summary>The values <c>First + i * Step</c>, for each index <c>i</c> below <c>Count</c>.</summary>
internal abstract record FiniteType(Rational First, Rational Step, int Count) : DataType
{
    public Rational ValueAt(int index) => First + (Step * index);

    /// <summary>The value's index, or -1 if it is outside the type or between its steps.</summary>
    public int IndexOf(Rational value) =>
        ((value - First) / Step).TryGetInt64(out var index) && index >= 0 && index < Count ? (int)index : -1;

    public override bool Contains(Rational value) => IndexOf(value) >= 0;
}

internal sealed record RangeType(Rational First, Rational Step, int Count) : FiniteType(First, Step, Count)
{
    public override string Name =>
        $"{Format(First)}..{Format(ValueAt(Count - 1))}{(Step.IsOne ? "" : $" step {Format(Step)}")}";
}

/// <summary>An enum, or <c>bool</c>.</summary>
internal sealed record EnumType(string Name, IReadOnlyList<string> Members) : FiniteType(0, 1, Members.Count)
{
    public static EnumType Bool { get; } = new("bool", ["false", "true"]);

    public override string Name { get; } = Name;

    public override string Format(Rational value) => Members[IndexOf(value)];

    // A model is bound afresh for each point of a sweep, and its enums must be the same types each time.
    public bool Equals(EnumType? other) => ReferenceEquals(this, other)
        || (other is not null && Name == other.Name && Members.SequenceEqual(other.Members));

    public override int GetHashCode() => Name.GetHashCode(StringComparison.Ordinal);
}
