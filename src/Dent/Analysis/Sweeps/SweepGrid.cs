using Dent.Text;

namespace Dent.Analysis.Sweeps;

/// <summary>
/// Every combination of the axes' values. Points are numbered from 0, with the last axis changing fastest.
/// </summary>
internal sealed class SweepGrid
{
    public const int MaxPoints = 1_000_000;

    /// <exception cref="InvalidInputException">There are more than <see cref="MaxPoints"/>.</exception>
    public SweepGrid(IReadOnlyList<SweepAxis> axes)
    {
        Axes = axes;
        Count = Fits(axes)
            ? axes.Aggregate(1, (count, axis) => count * axis.Count)
            : throw SweepErrors.TooManyPoints(axes.Select(axis => axis.Count));
    }

    public IReadOnlyList<SweepAxis> Axes { get; }

    public int Count { get; }

    public IReadOnlyList<string> Names => [.. Axes.Select(axis => axis.Name)];

    public static bool Fits(IEnumerable<SweepAxis> axes) =>
        axes.Aggregate(1.0, (count, axis) => count * axis.Count) <= MaxPoints;

    public string[] ValuesAt(int point)
    {
        var values = new string[Axes.Count];
        for (var axis = Axes.Count - 1; axis >= 0; axis--)
        {
            (point, var position) = Math.DivRem(point, Axes[axis].Count);
            values[axis] = Axes[axis][position];
        }

        return values;
    }

    /// <summary>The point with these values, or -1.</summary>
    public int PointOf(IReadOnlyList<string> values)
    {
        var point = 0;
        foreach (var (axis, value) in Axes.Zip(values))
        {
            if (axis.IndexOf(value) is not (>= 0 and var position))
            {
                return -1;
            }

            point = (point * axis.Count) + position;
        }

        return point;
    }

    /// <summary>The point as in <c>n=2, fp=0.01</c>.</summary>
    public string Describe(int point) =>
        string.Join(", ", Axes.Zip(ValuesAt(point), (axis, value) => $"{axis.Name}={value}"));

    public override string ToString()
    {
        static string Flag(string axis) => axis.AsSpan().ContainsAny(" (") ? $"--over \"{axis}\"" : $"--over {axis}";
        return string.Join(' ', Axes.Select(axis => Flag(axis.ToString())));
    }
}
