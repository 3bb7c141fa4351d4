namespace Dent.Sampling;

/// <summary>A value that random runs suggest, with its confidence interval.</summary>
/// <remarks>An end is infinite only for a total from a single run, which says nothing about the spread.</remarks>
internal readonly record struct Estimate(double Value, double Low, double High);

/// <summary>The extremes that some run showed. Other runs might go further.</summary>
internal readonly record struct SeenRange(double Lowest, double Highest);

/// <summary>Where a measure was in one slot.</summary>
/// <param name="Low">The value that 5% of the runs were at or below.</param>
/// <param name="Median">The same for 50%.</param>
/// <param name="High">The same for 95%.</param>
/// <param name="Resolution">
/// How far each may be from what sorting the runs would give. It is 0 where they are just that.
/// </param>
internal readonly record struct Quantiles(double Low, double Median, double High, double Resolution);

/// <summary>How often a hazard or a detector held, and how soon.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Chance">That it holds in some slot. The value is 0 exactly if it was never seen.</param>
/// <param name="Curve">That it has held by each of the slots of a <see cref="Timeline"/>.</param>
/// <param name="FirstSlot">The earliest slot in which it was seen, if it was.</param>
/// <param name="MeanSlot">
/// The expected first slot in which it holds. A run without it counts as the horizon plus 1.
/// </param>
internal sealed record EventEstimate(
    string Name, Estimate Chance, IReadOnlyList<Estimate> Curve, int? FirstSlot, Estimate MeanSlot)
{
    /// <summary>For a hazard, the chance that it holds with no detector having held in an earlier slot.</summary>
    public Estimate? Unwarned { get; init; }

    /// <summary>For a hazard, the earliest slot in which that was seen.</summary>
    public int? FirstUnwarnedSlot { get; init; }
}

/// <summary>How far a measure went.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Overall">Over all runs.</param>
/// <param name="Unwarned">Over the slots with no warning in an earlier one.</param>
/// <param name="Total">Its expected sum over the slots.</param>
internal sealed record MeasureEstimate(string Name, SeenRange Overall, SeenRange Unwarned, Estimate Total)
{
    /// <summary>Where it was in each of the slots of a <see cref="Timeline"/>. Empty unless it is asked for.</summary>
    public IReadOnlyList<Quantiles> Band { get; init; } = [];
}

/// <summary>All that the runs of one system showed.</summary>
internal sealed record SystemEstimate(
    IReadOnlyList<EventEstimate> Hazards,
    IReadOnlyList<EventEstimate> Detectors,
    IReadOnlyList<MeasureEstimate> Measures)
{
    public IEnumerable<EventEstimate> Events => Hazards.Concat(Detectors);

    /// <summary>The largest chance of a hazard before any alarm, or null if there is no hazard.</summary>
    public Estimate? Risk =>
        Hazards.Count == 0 ? null : Hazards.Select(hazard => hazard.Unwarned!.Value).MaxBy(risk => risk.Value);

    /// <summary>
    /// The hazard to tell of. Of several with the same risk it is the one that the attack has added most to.
    /// </summary>
    public EventEstimate? WorstBeside(SystemEstimate honest) => Hazards.Zip(honest.Hazards)
        .OrderByDescending(pair => pair.First.Unwarned!.Value.Value)
        .ThenBy(pair => pair.Second.Unwarned!.Value.Value)
        .ThenByDescending(pair => pair.First.Chance.Value)
        .ThenBy(pair => pair.First.FirstSlot ?? int.MaxValue)
        .Select(pair => pair.First).FirstOrDefault();
}
