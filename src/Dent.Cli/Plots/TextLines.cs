using OxyPlot;

namespace Dent.Cli.Plots;

/// <summary>Text that is broken into lines, since SVG does not do that.</summary>
internal sealed class TextLines
{
    private const double Leading = 1.35;
    private const double BoldWidth = 1.1;

    private readonly List<string> lines = [];
    private readonly double size;
    private readonly bool isBold;

    public TextLines(string text, double room, double size, bool isBold = false)
    {
        (this.size, this.isBold) = (size, isBold);
        var roomAtUsualSize = room * Ink.FontSize / size / (isBold ? BoldWidth : 1);
        foreach (var word in text.Split(' ', StringSplitOptions.RemoveEmptyEntries))
        {
            if (lines.Count > 0 && Ink.Width($"{lines[^1]} {word}") <= roomAtUsualSize)
            {
                lines[^1] += $" {word}";
            }
            else
            {
                lines.Add(Ink.Fitted(word, roomAtUsualSize));
            }
        }
    }

    public double LineHeight => size * Leading;

    public double Height => lines.Count * LineHeight;

    public double Width => lines.Select(line => SvgCanvas.Width(line, size)).DefaultIfEmpty().Max();

    public void Draw(Pen pen, double left, double top)
    {
        foreach (var (index, line) in lines.Index())
        {
            pen.Write(line, new ScreenPoint(left, top + ((index + 0.5) * LineHeight)), size, isBold);
        }
    }
}
