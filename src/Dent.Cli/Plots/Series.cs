using Dent.Numerics;

namespace Dent.Cli.Plots;

/// <summary>What a series stands for, which decides how it is drawn. Any two differ in more than colour.</summary>
internal enum Look
{
    Honest,
    Attacked,

    /// <summary>A value in one run.</summary>
    Actual,

    /// <summary>Marks that are not joined.</summary>
    Reading,
    FakeReading,
}

/// <summary>A band over slot 1, slot 2 and so on. It may end before its chart does, and a null leaves a gap.</summary>
/// <param name="Name">What the key calls it.</param>
/// <param name="Look">How it is drawn.</param>
/// <param name="Lower">The lower edge.</param>
/// <param name="Upper">The upper edge, with as many slots and the same gaps.</param>
/// <param name="Middle">A line within the band, such as a median. The edges are then drawn faintly.</param>
internal sealed record Series(
    string Name,
    Look Look,
    IReadOnlyList<Rational?> Lower,
    IReadOnlyList<Rational?> Upper,
    IReadOnlyList<Rational?>? Middle = null)
{
    public IEnumerable<Rational> Values => Lower.Concat(Upper).Concat(Middle ?? []).OfType<Rational>();

    /// <summary>A band with no width.</summary>
    public static Series Line(string name, Look look, IReadOnlyList<Rational?> values) =>
        new(name, look, values, values);
}
