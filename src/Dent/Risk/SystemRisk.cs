using Dent.Metric;
using Dent.Numerics;

namespace Dent.Risk;

/// <summary>From the least to the most that a chooser can bring about.</summary>
internal sealed record ValueRange(Interval Least, Interval Most)
{
    /// <summary>What is known of a chance over more slots than this one covers.</summary>
    public ValueRange AndAbove => new(Least.AndAbove, Most.AndAbove);
}

/// <summary>The range of an expected slot. An end of it is null if it is infinite.</summary>
internal sealed record MeanSlot(Interval? Least, Interval? Most);

internal readonly record struct Extremes(Rational Lowest, Rational Highest);

/// <summary>How likely a hazard or a detector is to hold, and how soon.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Chance">That it holds in some slot.</param>
/// <param name="Curve">That it has held by slot 1, by slot 2, and so on. Empty unless it is asked for.</param>
/// <param name="FirstSlot">The earliest slot in which it can hold, if there is one.</param>
/// <param name="MeanSlot">The expected first slot in which it holds. Null if that is not known.</param>
internal sealed record EventRisk(
    string Name, ValueRange Chance, IReadOnlyList<ValueRange> Curve, int? FirstSlot, MeanSlot? MeanSlot)
{
    /// <summary>For a hazard, the chance that it holds with no detector having held in an earlier slot.</summary>
    public ValueRange? Unwarned { get; init; }

    /// <summary>For a hazard, the earliest slot in which that can be.</summary>
    public int? FirstUnwarnedSlot { get; init; }
}

/// <summary>How far a measure goes. Whatever is not known is null.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Overall">Over all runs.</param>
/// <param name="Unwarned">Over the slots with no warning in an earlier one.</param>
/// <param name="Total">Its expected sum over the slots, which needs a horizon.</param>
internal sealed record MeasureRisk(string Name, Extremes? Overall, Extremes? Unwarned, ValueRange? Total)
{
    /// <summary>Its extremes in slot 1, in slot 2, and so on. Empty unless it is asked for.</summary>
    public IReadOnlyList<Extremes> Band { get; init; } = [];
}

/// <summary>All answers for one system.</summary>
internal sealed record SystemRisk(
    IReadOnlyList<EventRisk> Hazards, IReadOnlyList<EventRisk> Detectors, IReadOnlyList<MeasureRisk> Measures)
{
    public IEnumerable<EventRisk> Events => Hazards.Concat(Detectors);

    /// <summary>The hazard that ranks first, if there is any.</summary>
    public WorstCase? Worst => WorstCase.Among([.. Hazards.Select(WorstCaseOf)]);

    /// <summary>
    /// The hazard to tell of. Of several with the same risk it is the one that the attack has added most to. A rank is
    /// smaller for a worse case.
    /// </summary>
    public EventRisk? WorstBeside(SystemRisk honest) => Hazards.Zip(honest.Hazards)
        .OrderBy(pair => WorstCaseOf(pair.First).Rank.Risk)
        .ThenByDescending(pair => WorstCaseOf(pair.Second).Rank.Risk)
        .ThenBy(pair => WorstCaseOf(pair.First).Rank)
        .Select(pair => pair.First).FirstOrDefault();

    /// <summary>What these answers prove of a longer time. Chances can only grow, and the rest is open.</summary>
    public SystemRisk OverMoreSlots() => new(
        [.. Hazards.Select(OverMoreSlots)],
        [.. Detectors.Select(OverMoreSlots)],
        [.. Measures.Select(measure => measure with { Overall = null, Unwarned = null, Total = null })]);

    private static WorstCase WorstCaseOf(EventRisk hazard) =>
        new(hazard.Name, hazard.Unwarned!.Most, hazard.Chance.Most, hazard.FirstSlot);

    private static EventRisk OverMoreSlots(EventRisk risk) =>
        risk with { Chance = risk.Chance.AndAbove, Unwarned = risk.Unwarned?.AndAbove, MeanSlot = null };
}
