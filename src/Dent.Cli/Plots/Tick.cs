namespace Dent.Cli.Plots;

internal readonly record struct Tick(double Position, string Label)
{
    /// <summary>
    /// Ticks from 0 to 1 along <paramref name="room"/>, without the labels that would touch a neighbour.
    /// The last keeps its own.
    /// </summary>
    public static List<Tick> Spaced(IReadOnlyList<Tick> ticks, double room)
    {
        List<Tick> spaced = [];
        foreach (var tick in ticks)
        {
            var isCrowded = tick != ticks[^1] && spaced.Append(ticks[^1]).Any(other => tick.Touches(other, room));
            spaced.Add(isCrowded ? tick with { Label = "" } : tick);
        }

        return spaced;
    }

    private bool Touches(Tick other, double room) =>
        other.Label.Length > 0
        && Math.Abs(Position - other.Position) * room < (Ink.Width(Label) + Ink.Width(other.Label)) / 2;
}
