using Dent.Analysis.Sweeps;
using Dent.Cli.Sweeps;
using Dent.Cli.Views;
using Dent.Numerics;
using Dent.Syntax;

namespace Dent.Cli.Plots;

/// <summary>A point as a figure needs it.</summary>
/// <param name="Values">The swept values.</param>
/// <param name="Value">From 0 to 1, or null if the point has no result.</param>
/// <param name="IsExact">Whether that is the value itself.</param>
internal sealed record SweepPoint(IReadOnlyList<string> Values, Rational? Value, bool IsExact);

/// <summary>The one number from 0 to 1 that stands for a row in a figure.</summary>
/// <param name="Name">What a sentence calls it.</param>
/// <param name="Meaning">A sentence that defines it, if the name is not enough.</param>
/// <param name="Read">Takes it from a row.</param>
internal sealed record SweepQuantity(string Name, string? Meaning, Func<SweepRow, SweepPoint> Read)
{
    /// <summary>Impacts crowd near 1, and the chances of a risk near 0.</summary>
    public bool IsOfRisk { get; private init; }

    public string Label => $"{char.ToUpperInvariant(Name[0])}{Name[1..]}";

    /// <summary>
    /// The impact; the risk that <c>--max-risk</c> judges; or without a hazard, the chance of an alarm.
    /// </summary>
    public static SweepQuantity Of(SweepCells cells)
    {
        if (cells is not RiskCells risk)
        {
            return new("impact", null, row => Impact((ImpactRow)row));
        }

        var system = risk.HasAttack ? "under the attack" : "with no attack";
        if (!risk.Has(WatchKind.Hazard))
        {
            return Largest(
                "alarm chance",
                $"The alarm chance is the most that the chance of the likeliest detector can be, {system}.",
                row => row.OfSubject(WatchKind.Detector, "chance.most"));
        }

        var hazards =
            risk.Columns.Where(column => column.Kind == WatchKind.Hazard).Select(column => column.Name).Distinct();
        var hazard = hazards.ToList() is [var only] ? RiskWords.Hazard(only) : "the likeliest hazard";
        var unwarned = risk.Has(WatchKind.Detector) ? " before any alarm" : "";
        return Largest(
            "risk", $"The risk is the most that the chance of {hazard}{unwarned} can be, {system}.", row => row.Risks);
    }

    /// <summary>The value of a point that has one, as a label.</summary>
    public string Brief(SweepPoint point)
    {
        var text = Numbers.Brief(point.Value!.Value);

        // Nine digits do not tell how near to 1 a risk is.
        var hidesGap = IsOfRisk && (1 - point.Value) * 1_000_000 < 1;
        return point.IsExact ? text : hidesGap ? "almost 1" : $"≈{text.TrimStart('≈')}";
    }

    public string TitleOf(SweepTable table)
    {
        var names = string.Join(" and ", table.Grid.Names);
        if (table.Identity is not { } sweep)
        {
            return $"The {Name} by {names}";
        }

        var system = SweepText.Tidy(sweep.System);
        return sweep.Attack is { } attack
            ? $"The {Name} of {SweepText.Tidy(attack)} on {system} by {names}{sweep.Delivery.Suffix()}"
            : $"The {Name} in {system} with no attack, by {names}";
    }

    private static SweepPoint Impact(ImpactRow row) => new(row.Values, row.Rank(), row.Exact is not null);

    private static SweepQuantity Largest(string name, string meaning, Func<RiskRow, IEnumerable<RiskCell>> cellsOf)
    {
        SweepPoint Read(SweepRow row)
        {
            var largest =
                cellsOf((RiskRow)row).OrderBy(cell => cell.Value).ThenBy(cell => !cell.IsExact).LastOrDefault();
            return new(row.Values, largest?.Value, largest is { IsExact: true });
        }

        return new(name, meaning, Read) { IsOfRisk = true };
    }
}
