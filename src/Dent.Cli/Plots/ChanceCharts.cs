namespace Dent.Cli.Plots;

/// <summary>Chooses the axes for chances: an even one reads best, and a log scale shows what it would hide.</summary>
internal static class ChanceCharts
{
    // On a log scale of up to this many decades, large chances can still be told apart.
    private const int FewDecades = 3;

    /// <summary>One chart, or one on each scale if both have something to show. The series must have a value.</summary>
    public static IReadOnlyList<Chart> Of(string heading, int slots, IReadOnlyList<Series> series)
    {
        var chances = series.SelectMany(each => each.Values).ToList();
        if (chances.TrueForAll(chance => chance.IsZero))
        {
            return [new(heading, slots, new WordScale([0], _ => "0"), series)];
        }

        var even = EvenScale.OfChances(chances);
        var isTwoSided = chances.Exists(even.IsTooNearOne);
        var areAllRare = chances.Max() is { IsZero: false } most && most * 1000 < 1;
        if (!isTwoSided && !areAllRare && !chances.Exists(even.IsTooNearZero))
        {
            return [new(heading, slots, even, series)];
        }

        var log = new LogScale(chances, isTwoSided);

        // Among hundreds of decades, even 0.01 would pass for 1.
        var isCrowded = !isTwoSided && chances.Exists(log.IsTooNearOne);
        if (isCrowded)
        {
            (log, isTwoSided) = (new LogScale(chances, isTwoSided: true), true);
        }

        var hasMiddling = chances.Exists(chance => chance * 20 > 1 && chance * 20 < 19);
        var needsEven = isCrowded ? !areAllRare : hasMiddling && log.Decades > FewDecades;
        List<string> notes = [.. Explain(log, isTwoSided)];
        var onLogScale = new Chart($"{heading} (log scale)", slots, log, series) { Notes = notes };
        if (!needsEven)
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
