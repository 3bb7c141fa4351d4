namespace Dent.Numerics;

/// <summary>A double of about the size of a probability. It only ever proposes; exact arithmetic decides.</summary>
internal readonly record struct Approximate(double Value) : IScalar<Approximate>
{
    private const double AccumulatedNoise = 1e-12;

    public static Approximate One => new(1);

    public static bool IsExact => false;

    public static double Noise => 4e-15;

    public bool IsZero => Value == 0;

    public static Approximate operator +(Approximate left, Approximate right) => new(left.Value + right.Value);

    public static Approximate operator -(Approximate left, Approximate right) => new(left.Value - right.Value);

    public static Approximate operator *(Approximate left, Approximate right) => new(left.Value * right.Value);

    public static Approximate operator /(Approximate left, Approximate right) => new(left.Value / right.Value);

    public static Approximate From(Rational value) => new(value.ToDouble());

    public static Approximate Near(Rational value) => new(value.Estimate());

    public static Rational ToRational(Approximate value) => Rational.FromDouble(value.Value);

    public static double Estimate(Approximate value) => value.Value;

    public static bool Below(Approximate left, Approximate right) => left.Value < right.Value - Noise;

    public static bool IsSafePivot(Approximate value) => value.Value > AccumulatedNoise;

    public static Approximate Rescale(Span<Approximate> values) => One;
}
