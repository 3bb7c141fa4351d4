namespace Dent.Risk;

/// <summary>One run of a labelled system, from its initial state to the end of a slot.</summary>
/// <param name="Turns">
/// In order, the position of the move that it takes at each state with several, and of the outcome at each distribution
/// with several.
/// </param>
/// <param name="Slots">How many slots it lasts.</param>
internal sealed record Route(IReadOnlyList<int> Turns, int Slots)
{
    /// <summary>
    /// Added to the logarithm of a run's chance for each slot, so that the shorter of two equal runs is shown.
    /// </summary>
    public const double Impatience = -1e-9;
}
