using Dent.Analysis.Sweeps;
using Dent.Cli.Sweeps;
using Dent.Cli.Views;
using Dent.Numerics;
using Dent.Sampling;
using Dent.Syntax;

namespace Dent.Cli.Plots;

/// <summary>A point as a figure needs it.</summary>
/// <param name="Values">The swept values.</param>
/// <param name="Value">From 0 to 1, or null if the point has no result.</param>
/// <param name="IsExact">Whether that is the value itself.</param>
internal sealed record SweepPoint(IReadOnlyList<string> Values, Rational? Value, bool IsExact)
{
    /// <summary>The value with its confidence interval, if it comes from random runs.</summary>
    public Estimate? Estimate { get; init; }
}

/// <summary>The one number from 0 to 1 that stands for a row in a figure.</summary>
/// <param name="Name">What a sentence calls it.</param>
/// <param name="Meaning">A sentence that defines it, if the name is not enough.</param>
/// <param name="Read">Takes it from a row.</param>
internal sealed record SweepQuantity(string Name, string? Meaning, Func<SweepRow, SweepPoint> Read)
{
    /// <summary>Impacts crowd near 1, and the chances of a risk near 0.</summary>
    public bool IsOfRisk { get; private init; }

    /// <summary>As in "95% confidence", or null unless the values are estimates.</summary>
    public string? Confidence { get; private init; }

    public string? IntervalName => Confidence is null ? null : $"{Confidence} interval";

    public string Label => $"{char.ToUpperInvariant(Name[0])}{Name[1..]}";

    /// <summary>
    /// The impact; the risk that <c>--max-risk</c> judges; or without a hazard, the chance of an alarm.
    /// </summary>
    public static SweepQuantity Of(SweepTable table)
    {
        if (table.Cells is not RiskCells risk)
        {
            return new("impact", null, row => Impact((ImpactRow)row));
        }

        var system = risk.HasAttack ? "under the attack" : "with no attack";
        if (risk.AreEstimates)
        {
            return Estimated(table, risk, system);
        }

        if (!risk.Has(WatchKind.Hazard))
        {
            return Largest(
                "alarm chance",
                $"The alarm chance is the most that the chance of the likeliest detector can be, {system}.",
                row => row.OfSubject(WatchKind.Detector, "chance.most"));
        }

        return Largest(
            "risk", $"The risk is the most that the chance of {Harm(risk)} can be, {system}.", row => row.Risks);
    }

    /// <summary>A sentence for a figure that has to draw an estimate of 0 or 1 somewhere, or nothing.</summary>
    public static string OnBounds(IEnumerable<SweepPoint> points)
    {
        var bounds = points.Select(point => point.Estimate).OfType<Estimate>().Where(EstimateNumbers.IsBound);
        return string.Concat(bounds.Distinct().OrderBy(bound => bound.Value).Select(bound =>
            $" What {(bound.Value == 0 ? "no run showed is drawn at 0" : "every run showed is drawn at 1")}, "
            + $"but stands for {EstimateNumbers.Chance(bound)}."));
    }

    /// <summary>The value of a point that has one, as a label.</summary>
    public string Brief(SweepPoint point)
    {
        if (point.Estimate is { } estimate)
        {
            return EstimateNumbers.Brief(estimate);
        }

        var text = Numbers.Brief(point.Value!.Value);
        if (point.IsExact)
        {
            return text;
        }

        // Nine digits do not tell how near to 1 a risk is.
        var hidesGap = IsOfRisk && (1 - point.Value) * 1_000_000 < 1;
        return hidesGap ? "almost 1" : $"≈{text.TrimStart('≈')}";
    }

    /// <summary>The same for a table, which has room for an estimate beside its interval.</summary>
    public string InTable(SweepPoint point) =>
        point.Estimate is { } estimate ? EstimateNumbers.Chance(estimate) : Brief(point);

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

    private static string Harm(RiskCells cells)
    {
        var hazards =
            cells.Columns.Where(column => column.Kind == WatchKind.Hazard).Select(column => column.Name).Distinct();
        var hazard = hazards.ToList() is [var only] ? RiskWords.Hazard(only) : "the likeliest hazard";
        return cells.Has(WatchKind.Detector) ? $"{hazard} before any alarm" : hazard;
    }

    private static SweepQuantity Estimated(SweepTable table, RiskCells cells, string system)
    {
        var (name, what, kind, key) = cells.Has(WatchKind.Hazard)
            ? ("estimated risk", Harm(cells), WatchKind.Hazard, "unwarned")
            : ("estimated alarm chance", "the likeliest detector", WatchKind.Detector, "chance");
        SweepPoint Read(SweepRow row)
        {
            var estimates = ((RiskRow)row).Estimates(cells.HasAttack, kind, key).ToList();
            if (estimates.Count == 0)
            {
                return new(row.Values, null, IsExact: false);
            }

            var largest = estimates.MaxBy(estimate => estimate.Value);
            return new(row.Values, Rational.ShortestFor(largest.Value), IsExact: false) { Estimate = largest };
        }

        var level = table.Identity?.Risk?.Sampling is { } runs ? $"{EstimateNumbers.Percent(runs.Confidence)} " : "";
        return new(name, $"The {name} is the share of random runs that showed {what}, {system}.", Read)
        {
            IsOfRisk = true,
            Confidence = $"{level}confidence",
        };
    }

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
