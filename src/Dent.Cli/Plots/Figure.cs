using System.Xml.Linq;
using OxyPlot;

namespace Dent.Cli.Plots;

/// <summary>
/// A picture that can be laid out at any width. Its title and caption are not drawn, since a paper sets its own.
/// </summary>
internal abstract class Figure
{
    /// <summary>The width of <c>--plot</c>, and of a page on a desk or on paper.</summary>
    public const int Wide = 640;

    /// <summary>The width on a phone, where the wide figure would shrink its text to half.</summary>
    public const int Narrow = 340;

    public abstract string Title { get; }

    /// <summary>Whole sentences that say how to read the figure. They are also its text alternative.</summary>
    public abstract string Caption { get; }

    /// <summary>Draws a plot in a part of the canvas.</summary>
    public static void Render(PlotModel model, IRenderContext canvas, OxyRect area)
    {
        ((IPlotModel)model).Update(updateData: true);
        ((IPlotModel)model).Render(canvas, area);

        // OxyPlot would draw its own failure in place of the figure.
        if (model.GetLastPlotException() is { } fault)
        {
            throw new InvalidOperationException(fault.Message, fault);
        }
    }

    public XElement ToSvg(int width)
    {
        var (model, height) = Lay(width);
        var canvas = new SvgCanvas(width, height, Title, Caption);
        Render(model, canvas, new OxyRect(0, 0, width, height));
        return canvas.Root;
    }

    protected abstract (PlotModel Model, int Height) Lay(int width);
}
