using Dent.Cli.Views;

namespace Dent.Cli.Plots;

/// <summary>Draws the first few of a family that may have hundreds, and says that it left some out.</summary>
internal static class Selection
{
    public const int Most = 3;

    /// <param name="ranked">The most telling first.</param>
    /// <param name="draw">The charts of one.</param>
    /// <param name="plural">What they are, as in "hazards".</param>
    /// <param name="order">How they are ranked, as in "the likeliest first".</param>
    public static List<Chart> Of<T>(
        IReadOnlyList<T> ranked, Func<T, IEnumerable<Chart>> draw, string plural, string order)
    {
        List<Chart> charts = [.. ranked.Take(Most).SelectMany(draw)];
        if (ranked.Count > Most && charts.Count > 0)
        {
            var footnote = $"Only {Most} of the {Numbers.Count(ranked.Count)} {plural} are drawn, {order}.";
            charts[^1] = charts[^1].WithFootnote(footnote);
        }

        return charts;
    }
}
