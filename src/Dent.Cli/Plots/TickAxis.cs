using OxyPlot;
using OxyPlot.Axes;

namespace Dent.Cli.Plots;

/// <summary>An axis with the given ticks and no others.</summary>
internal sealed class TickAxis : LinearAxis
{
    private readonly IReadOnlyList<Tick> ticks;

    public TickAxis(
        AxisPosition position, double minimum, double maximum, IReadOnlyList<Tick> ticks, string? title = null)
    {
        this.ticks = ticks;
        (Position, Minimum, Maximum, Title) = (position, minimum, maximum, title);
        (AxislineStyle, AxislineColor, TicklineColor, MajorTickSize) = (LineStyle.Solid, Ink.Text, Ink.Text, 4);
        (MajorGridlineColor, AxisTitleDistance, ClipTitle) = (Ink.Grid, 8, false);
        LabelFormatter = value => ticks.MinBy(tick => Math.Abs(tick.Position - value)).Label;
    }

    public double WidestLabel => ticks.Select(tick => Ink.Width(tick.Label)).DefaultIfEmpty().Max();

    /// <summary>A horizontal axis with round numbers, as many as fit in <paramref name="room"/>.</summary>
    public static TickAxis OfNumbers(
        double least, double most, bool areWhole, double room, string title, Func<double, string> label)
    {
        var margin = Math.Max((most - least) * 0.03, areWhole ? 0.5 : 0);
        for (var count = 12.0; ; count /= 1.3)
        {
            var step = Plots.Scale.RoundStep(Math.Max((most - least) / count, areWhole ? 1 : 0));
            var first = Math.Ceiling((least / step) - 1e-9);
            var ticks = Enumerable.Range(0, 14)
                .Select(index => (first + index) * step)
                .TakeWhile(mark => mark <= most + (step * 1e-9))
                .Select(mark => new Tick(mark, label(mark)))
                .ToList();
            var roomPerTick = room * step / (most - least + (2 * margin));
            if (ticks.Count < 3 || ticks.Max(tick => Ink.Width(tick.Label) + Ink.FontSize) <= roomPerTick)
            {
                return new(AxisPosition.Bottom, least - margin, most + margin, ticks, title);
            }
        }
    }

    public override void GetTickValues(
        out IList<double> majorLabelValues, out IList<double> majorTickValues, out IList<double> minorTickValues)
    {
        majorTickValues = [.. ticks.Select(tick => tick.Position)];
        majorLabelValues = majorTickValues;
        minorTickValues = [];
    }
}
