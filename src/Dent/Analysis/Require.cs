namespace Dent.Analysis;

/// <summary>Checks the values of options as a program sets them.</summary>
internal static class Require
{
    public static T Positive<T>(T value, bool isPositive, string name) =>
        isPositive ? value : throw new ArgumentOutOfRangeException(name, $"{name} must be above 0.");

    public static int Positive(int value, string name) => Positive(value, value > 0, name);

    public static int? Positive(int? value, string name) => Positive(value, value is null or > 0, name);

    public static TimeSpan? Positive(TimeSpan? value, string name) =>
        Positive(value, value is null or { Ticks: > 0 }, name);

    public static Delivery Defined(Delivery value, string name) =>
        Enum.IsDefined(value) ? value : throw new ArgumentOutOfRangeException(name);

    /// <summary>A copy, so that the options stay as they were made.</summary>
    public static IReadOnlyList<string> Names(IReadOnlyList<string> names, string name)
    {
        ArgumentNullException.ThrowIfNull(names, name);
        return names.Contains(null) ? throw new ArgumentException("A name is null.", name) : [.. names];
    }
}
