namespace Dent.Systems;

/// <summary>The labels that the metric treats specially.</summary>
internal static class Labels
{
    /// <summary>The number of the internal label in every system.</summary>
    public const int Tau = 0;

    public const string TauName = "tau";

    public const string TickName = "tick";

    /// <summary>A multi-action such as <c>tick|a</c> is named with its tick first.</summary>
    public static bool IsTimed(string label) =>
        label.StartsWith(TickName, StringComparison.Ordinal)
        && label.AsSpan(TickName.Length) is [] or ['(', ..] or ['|', _, ..];
}
