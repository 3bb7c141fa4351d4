namespace Dent.Formats;

/// <summary>How to label the moves of another tool's file.</summary>
/// <remarks>
/// A name stands for the action of that name with any arguments: <c>send</c> also covers <c>send(1)</c>.
/// </remarks>
public sealed record ImportOptions
{
    /// <summary>
    /// Labels each move with its source state's set of labels in place of its action, which gives the classical
    /// distance on labelled Markov chains. It goes with neither <see cref="Tau"/> nor <see cref="Tick"/>.
    /// </summary>
    public bool ByLabels { get; init; }

    /// <summary>The actions that are internal, besides <c>tau</c> and unnamed ones.</summary>
    public IReadOnlyList<string> Tau
    {
        get;
        init => field = value ?? throw new ArgumentNullException(nameof(Tau));
    } = [];

    /// <summary>The action that ends a time slot, if it is not <c>tick</c>.</summary>
    public string? Tick { get; init; }
}
