namespace Dent.Cli.Plots;

/// <summary>One panel of a <see cref="StackFigure"/>: series over time. It knows nothing of their origin.</summary>
/// <param name="Heading">Drawn above it, since a figure has several.</param>
/// <param name="Slots">The last slot of the horizontal axis.</param>
/// <param name="Scale">The vertical axis, which must hold every value of the series.</param>
/// <param name="Series">In the order of the key.</param>
internal sealed record Chart(string Heading, int Slots, ValueScale Scale, IReadOnlyList<Series> Series)
{
    /// <summary>How many slots each value of a series stands for. The last value may stand for fewer.</summary>
    public int Stride { get; init; } = 1;

    /// <summary>How many values a series has that reaches the end of the axis.</summary>
    public int Points => ((Slots - 1) / Stride) + 1;

    public IReadOnlyList<Shade> Shades { get; init; } = [];

    public IReadOnlyList<Moment> Moments { get; init; } = [];

    /// <summary>Sentences for the caption. One that several charts share is said once.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>Drawn below it, for what a reader must know even without the caption.</summary>
    public string Footnote { get; private init; } = "";

    public Chart WithFootnote(string sentence) => this with { Footnote = $"{Footnote} {sentence}".TrimStart() };
}

/// <summary>Spans of slots that are tinted as an attack's window is, or hatched where nothing is known.</summary>
internal sealed record Shade(string Name, IReadOnlyList<(int First, int Last)> Spans, bool IsUnknown = false);

/// <summary>An upright line at the slot of an alarm or a hazard.</summary>
internal sealed record Moment(string Name, int Slot, bool IsAlarm);
