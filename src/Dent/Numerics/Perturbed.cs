namespace Dent.Numerics;

/// <summary>
/// <c>Value + Nudge * ε</c> for an infinitesimal ε. Minimising over these finds, among all the optimal solutions, the
/// one that is best by a second measure.
/// </summary>
internal readonly record struct Perturbed(Rational Value, Rational Nudge) : IScalar<Perturbed>
{
    public static Perturbed One => From(1);

    public static bool IsExact => true;

    public bool IsZero => Value.IsZero && Nudge.IsZero;

    public static Perturbed operator +(Perturbed left, Perturbed right) =>
        new(left.Value + right.Value, left.Nudge + right.Nudge);

    public static Perturbed operator -(Perturbed left, Perturbed right) =>
        new(left.Value - right.Value, left.Nudge - right.Nudge);

    // Only costs are nudged, and no optimiser multiplies two costs or divides by one, so these lose nothing.
    public static Perturbed operator *(Perturbed left, Perturbed right) =>
        new(left.Value * right.Value, (left.Value * right.Nudge) + (left.Nudge * right.Value));

    public static Perturbed operator /(Perturbed left, Perturbed right) =>
        new(left.Value / right.Value, left.Nudge / right.Value);

    public static Perturbed From(Rational value) => new(value, 0);

    public static Rational ToRational(Perturbed value) => value.Value;

    public static double Estimate(Perturbed value) => value.Value.Estimate();

    public static bool Below(Perturbed left, Perturbed right) =>
        left.Value == right.Value ? left.Nudge < right.Nudge : left.Value < right.Value;

    public static Perturbed Rescale(Span<Perturbed> values) => One;
}
