namespace Dent.Control;

/// <summary>
/// What one stage produced and what it cost. <paramref name="HeapBytes"/> is the heap's size when it ended.
/// </summary>
internal sealed record StageStatistics(
    string Stage, IReadOnlyList<(string Unit, long Count)> Counts, TimeSpan Time, long HeapBytes)
{
    /// <summary>The same, marked as belonging to one of several analyses.</summary>
    public StageStatistics Of(string analysis) => this with { Stage = $"{analysis}: {Stage}" };
}
