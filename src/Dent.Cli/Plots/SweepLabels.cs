using OxyPlot;

namespace Dent.Cli.Plots;

/// <summary>Finds places for the labels of dots, on the screen, where they hide neither a dot nor each other.</summary>
internal static class SweepLabels
{
    public const double FontSize = 11;

    private const double Height = 13;
    private const double DotRadius = 4;
    private const double Gap = 5;
    private const double WidestLabel = 90;

    // Above, below, to the right, to the left, and then the corners.
    private static readonly (int X, int Y)[] Sides =
        [(0, -1), (0, 1), (1, 0), (-1, 0), (-1, -1), (1, 1), (1, -1), (-1, 1)];

    /// <summary>
    /// Each label with its dot and the way from there to its centre. One that has no room is left out.
    /// </summary>
    /// <param name="dots">In the order of the sweep. Neighbours that fall on one place share a label.</param>
    /// <param name="frame">What the labels must stay within.</param>
    public static IEnumerable<(int Dot, string Text, ScreenVector Offset)> Place(
        IReadOnlyList<(ScreenPoint Place, string Text)> dots, OxyRect frame)
    {
        List<OxyRect> taken = [.. dots.Select(dot => Around(dot.Place, 2 * DotRadius, 2 * DotRadius))];
        List<ScreenPoint> line =
            [.. dots.Zip(dots.Skip(1)).SelectMany(pair => Along(pair.First.Place, pair.Second.Place))];
        for (var first = 0; first < dots.Count;)
        {
            var place = dots[first].Place;
            var run =
                dots.Skip(first).TakeWhile(dot => dot.Place.DistanceTo(place) < 1).Select(dot => dot.Text).ToList();
            var text = Joined(run.ConvertAll(value => Ink.Fitted(value, WidestLabel)));
            var width = SvgCanvas.Width(text, FontSize);
            var best = Sides
                .Select(side => new ScreenVector(side.X * ((width / 2) + Gap), side.Y * ((Height / 2) + Gap)))
                .Select(offset => (Offset: offset, Box: Around(place + offset, width, Height)))
                .Where(choice => frame.Contains(choice.Box.TopLeft) && frame.Contains(choice.Box.BottomRight))
                .Where(choice => !taken.Exists(other => Touch(choice.Box, other)))
                .OrderBy(choice => line.Exists(choice.Box.Contains))
                .ToList();
            if (best is [var (way, box), ..])
            {
                taken.Add(box.Inflate(2, 0));
                yield return (first, text, way);
            }

            first += run.Count;
        }
    }

    /// <summary>Points on the line between two dots, which a label keeps off if it can.</summary>
    private static IEnumerable<ScreenPoint> Along(ScreenPoint from, ScreenPoint to)
    {
        var steps = 1 + (int)(from.DistanceTo(to) / DotRadius);
        return Enumerable.Range(0, steps).Select(step => from + ((to - from) * ((double)step / steps)));
    }

    private static string Joined(List<string> run) =>
        run.Count > 2 ? $"{run[0]} … {run[^1]}" : string.Join(", ", run);

    private static OxyRect Around(ScreenPoint centre, double width, double height) =>
        new(centre.X - (width / 2), centre.Y - (height / 2), width, height);

    private static bool Touch(OxyRect one, OxyRect other) =>
        one.Left < other.Right && other.Left < one.Right && one.Top < other.Bottom && other.Top < one.Bottom;
}
