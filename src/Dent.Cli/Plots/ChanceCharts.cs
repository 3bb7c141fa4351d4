namespace Dent.Cli.Plots;

/// <summary>Chooses the axes for chances: an even one reads best, and a logarithmic one shows what it would hide.</summary>
internal static class ChanceCharts
{
    // On a log scale of up to this many decades, large chances can still be told apart.
    private const int FewDecades = 3;

    /// <summary>One chart, or one on each scale if both have something to show. The series must have a value.</summary>
    public static IReadOnlyList<Chart> Of(string heading, int slots, IReadOnlyList<Series> series)
    {
        var chances = series.SelectMany(each => each.Values).ToList();
        var even = EvenScale.OfChances(chances);
        var isTwoSided = chances.Exists(even.IsTooNearOne);
        var areAllRare = chances.Max() is { IsZero: false } most && most * 1000 < 1;
        if (!isTwoSided && !areAllRare && !chances.Exists(even.IsTooNearZero))
        {
            return [new(heading, slots, even, series)];
        }

        var log = new LogScale(chances, isTwoSided);
        var onLogScale = new Chart($"{heading} (log scale)", slots, log, series) { Notes = [.. Explain(log, isTwoSided)] };
        if (log.Decades <= FewDecades || !chances.Exists(chance => chance * 20 > 1 && chance * 20 < 19))
        {
            return [onLogScale];
        }

        const string Nudged = "On the even scale, a chance that would pass for 0 or 1 is drawn just clear of it; "
            + "the log scale has it in its place.";
        return [new(heading, slots, even, series) { Notes = [Nudged] }, onLogScale];
    }

    private static IEnumerable<string> Explain(LogScale scale, bool isTwoSided)
    {
        if (isTwoSided)
        {
            yield return "Where a log scale has 0.5 on it, its upper part follows what the chance lacks of 1.";
        }

        if (scale.Breaks.Count > 0)
        {
            yield return "Beyond a break (≈) in a log scale is exactly 0 or 1.";
        }
    }
}
