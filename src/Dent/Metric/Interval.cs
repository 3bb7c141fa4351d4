using System.Diagnostics;
using Dent.Numerics;

namespace Dent.Metric;

/// <summary>A value between two proven bounds. It is known exactly when they are equal.</summary>
public readonly record struct Interval
{
    internal Interval(Rational lower, Rational upper)
    {
        Debug.Assert(lower <= upper, "Two proven bounds contradict each other.");
        Lower = lower;
        Upper = upper;
    }

    internal Interval(Rational exact)
        : this(exact, exact)
    {
    }

    /// <summary>The value is at least this.</summary>
    public Rational Lower { get; }

    /// <summary>The value is at most this.</summary>
    public Rational Upper { get; }

    /// <summary>The value, or null if it is only bracketed.</summary>
    public Rational? Exact => Lower == Upper ? Lower : null;

    /// <summary>What is known of a distance before any work.</summary>
    internal static Interval Anything => new(0, 1);

    /// <summary>These values and all higher distances.</summary>
    internal Interval AndAbove => new(Lower, 1);

    /// <summary>These values and all lower distances.</summary>
    internal Interval AndBelow => new(0, Upper);

    internal Interval Intersect(Interval other) =>
        new(Rational.Max(Lower, other.Lower), Rational.Min(Upper, other.Upper));

    /// <summary>The exact value, or <c>[lower, upper]</c>.</summary>
    public override string ToString() => Exact?.ToString() ?? $"[{Lower}, {Upper}]";
}
