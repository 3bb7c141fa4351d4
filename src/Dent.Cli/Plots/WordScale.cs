using Dent.Numerics;

namespace Dent.Cli.Plots;

/// <summary>An axis for a few values such as the members of an enum, each with a row and a label of its own.</summary>
internal sealed class WordScale : ValueScale
{
    // Beyond this many, only some rows have a label.
    private const int MostLabels = 16;
    private const int LabelRoom = 90;
    private const int RowHeight = 22;

    private readonly Dictionary<Rational, double> positions;

    /// <param name="values">Those that get a row.</param>
    /// <param name="word">The name of one.</param>
    public WordScale(IEnumerable<Rational> values, Func<Rational, string> word)
    {
        var rows = values.Distinct().Order().ToList();
        positions = rows.Index().ToDictionary(row => row.Item, row => (row.Index + 0.5) / rows.Count);
        var labelled = rows.Chunk((rows.Count + MostLabels - 1) / MostLabels).Select(chunk => chunk[0]);
        Ticks = [.. labelled.Select(value => new Tick(positions[value], Ink.Fitted(word(value), LabelRoom)))];
    }

    public override IReadOnlyList<Tick> Ticks { get; }

    public override int Height => (Ticks.Count + 1) * RowHeight;

    public override double Position(Rational value) => positions[value];
}
