using OxyPlot;
using OxyPlot.Axes;

namespace Dent.Cli.Plots;

/// <summary>A low band just above the horizontal axis, for marks that have a place but no value.</summary>
internal static class Strip
{
    public const string Key = "strip";

    /// <summary>Adds an axis from 0 to 1, and gives the share of the plot's height at which the panels start.</summary>
    public static double AddTo(PlotModel plot, int height)
    {
        var share = 16.0 / height;
        plot.Axes.Add(new LinearAxis
        {
            Key = Key,
            Position = AxisPosition.Left,
            Minimum = 0,
            Maximum = 1,
            EndPosition = share,
            IsAxisVisible = false,
        });
        return share * 1.3;
    }
}
