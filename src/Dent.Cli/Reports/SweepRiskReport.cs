using Dent.Analysis;
using Dent.Analysis.Sweeps;
using Dent.Cli.Plots;
using Dent.Cli.Sweeps;
using Dent.Cli.Views;
using Dent.Metric;
using Dent.Syntax;

namespace Dent.Cli.Reports;

/// <summary>The page of a sweep by risk. It needs only the rows, so a merge can make it too.</summary>
internal sealed class SweepRiskReport(SweepTable table)
{
    private const int MostRows = 100;
    private const int LongestText = 200;

    private readonly RiskCells cells = (RiskCells)table.Cells;
    private readonly SweepQuantity quantity = SweepQuantity.Of(table);
    private readonly int all = table.Rows.Count();
    private readonly int failed = table.Rows.Count(row => !row.IsSettled);

    private IEnumerable<RiskRow> Rows => table.Rows.Cast<RiskRow>();

    private bool HasChances => cells.Has(WatchKind.Hazard) || cells.Has(WatchKind.Detector);

    public static Report Of(SweepTable table, Model? model)
    {
        var page = new SweepRiskReport(table);
        List<Block> blocks =
        [
            new Facts([.. page.Facts()]),
            .. page.Cautions(),
            .. Caution.Of([.. model?.Warnings ?? [], .. table.ReasonSummaries]),
            new Heading("Over the grid"),
            .. page.Figures(),
            .. page.Points(),
            .. page.OnEstimates(),
            .. model is null ? [SweepReport.NoSource] : Array.Empty<Block>(),
        ];
        var (headline, verdict) = page.Headline();
        return new(headline, verdict, blocks, model?.Source);
    }

    private static string Shown(RiskCell? cell) => cell switch
    {
        null => "none",
        { IsInfinite: true } => "infinite",
        _ => WithFourDigits(cell),
    };

    private static string WithFourDigits(RiskCell cell)
    {
        var (text, hasAllDigits) = Numbers.Significant(cell.Value, 4);
        return hasAllDigits && cell.IsExact ? text : $"≈{text}";
    }

    private static string Clipped(string tokens) => TerminalText.Clipped(SweepText.Tidy(tokens), LongestText);

    // Without a record, nothing shows that there was no --only and no horizon.
    private static (string Hazard, string Span) Scope(SweepIdentity? sweep)
    {
        var hazard = sweep is { Risk.Only.Count: 0 } ? "hazard" : "judged hazard";
        var span = sweep is null ? " in the judged slots"
            : sweep.Horizon is { } last ? $" in {MeasurementView.Slots(1, last)}"
            : "";
        return (hazard, span);
    }

    private static string FalseAlarm(RiskRow row) => SweepTradeOff.EstimatedFalseAlarm(row) is { } mean
        ? EstimateNumbers.Mean(mean)
        : Shown(SweepTradeOff.FalseAlarm(row));

    private (string Sentence, Verdict Verdict) Headline()
    {
        var sweep = table.Identity;
        var opening = cells.HasAttack
            ? $"Under {Clipped(sweep?.Attack ?? "the attack")}"
            : $"In {Clipped(sweep?.System ?? "the system")} with no attack";
        var (claim, verdict) = all == failed ? ("no point has a result", Verdict.Unknown)
            : !cells.Has(WatchKind.Hazard) ? (ClaimWithoutHazards(), Verdict.Unknown)
            : cells.AreEstimates ? ClaimOnEstimates(sweep)
            : ClaimOnHazards(sweep);
        return ($"{opening}, {claim}.", verdict);
    }

    private string ClaimWithoutHazards() =>
        $"no hazard was judged; the other numbers are {(cells.AreEstimates ? "estimated" : "known")} "
        + $"at {Share(all - failed)}";

    /// <summary>Runs can show that a hazard comes about, but not that it cannot.</summary>
    private (string Claim, Verdict Verdict) ClaimOnEstimates(SweepIdentity? sweep)
    {
        // In this shard, a family of hazards may have no member.
        if (Rows.Select(quantity.Read).MaxBy(point => point.Value) is not { Value: not null } worst)
        {
            return (ClaimWithoutHazards(), Verdict.Unknown);
        }

        var (hazard, span) = Scope(sweep);
        var harmed = Rows.Count(row => row.OfSubject(WatchKind.Hazard, "first_slot").Any());
        var seen = harmed > 0
            ? $"a {hazard} was seen{span} at {Share(harmed)}"
            : $"no {hazard} was seen{span} at the {SweepReport.Points(all - failed)} with a result";
        var level = sweep is null ? "" : $" with {quantity.Confidence}";
        return (
            $"{seen}, and the largest estimated risk is {quantity.InTable(worst)}{level}",
            harmed > 0 ? Verdict.Vulnerable : Verdict.Unknown);
    }

    private (string Claim, Verdict Verdict) ClaimOnHazards(SweepIdentity? sweep)
    {
        var (hazard, span) = Scope(sweep);
        var risky = Rows.Count(row => row.Risks.Any(risk => !risk.Value.IsZero));
        if (risky > 0)
        {
            var unwarned = cells.Has(WatchKind.Detector) ? " before any alarm" : "";
            return ($"a {hazard} can come{unwarned}{span} at {Share(risky)}", Verdict.Vulnerable);
        }

        var harmed = Rows.Count(row => row.OfSubject(WatchKind.Hazard, "first_slot").Any());
        if (harmed > 0)
        {
            return (
                $"a {hazard} can come{span} at {Share(harmed)}, but there always after an alarm", Verdict.Vulnerable);
        }

        var everywhere = all == 1 ? "the one point" : $"any of the {SweepReport.Points(all)}";
        return failed > 0
            ? ($"no {hazard} can come{span} at the {SweepReport.Points(all - failed)} with a result", Verdict.Unknown)
            : ($"no {hazard} can come{span} at {everywhere}", Verdict.Tolerant);
    }

    private string Share(int count) => $"{Numbers.Count(count)} of {SweepReport.Points(all)}";

    private IEnumerable<(string, string)> Facts()
    {
        var grid = table.Grid;
        if (Rows.Select(quantity.Read).MaxBy(point => point.Value) is { Value.IsZero: false } largest)
        {
            yield return (
                $"Largest {quantity.Name}",
                $"{quantity.InTable(largest)}, at {grid.Describe(grid.PointOf(largest.Values))}");
        }

        yield return (
            "Grid", string.Join(" × ", grid.Axes.Select(axis => TerminalText.Clipped(axis.ToString(), LongestText))));
        if (table.Identity is not { Risk: { } risk } sweep)
        {
            yield break;
        }

        yield return ("System", SweepText.Tidy(sweep.System));
        var isAttacked = sweep.Attack is not null;
        var sampled = risk.Sampling is { } sampling ? EstimateWords.Facts(sampling, sampling.Runs, isAttacked) : [];
        var asked = RiskWords.Facts(sweep.Horizon, risk.DrawsInputs, sweep.Delivery, isAttacked);
        foreach (var fact in sampled.Concat(asked))
        {
            yield return fact;
        }

        (string Term, IReadOnlyList<string> Texts)[] lists =
            [("Constants set", sweep.Constants), ("Added", risk.Declarations), ("Judged only", risk.Only)];
        foreach (var (term, texts) in lists.Where(list => list.Texts.Count > 0))
        {
            yield return (term, string.Join(", ", texts));
        }
    }

    private IEnumerable<Block> Cautions()
    {
        if (all < table.Grid.Count)
        {
            yield return new Caution(
                $"This is one shard, with {Numbers.Count(all)} of the grid's {SweepReport.Points(table.Grid.Count)}.");
        }

        if (failed > 0)
        {
            yield return new Caution(
                $"An error or a limit left no result at {Share(failed)}. The risk there is not known.");
        }
    }

    private IEnumerable<Block> Figures()
    {
        if (SweepTradeOff.Of(table) is { } tradeOff)
        {
            yield return new Picture(new SweepTradeOffFigure(tradeOff));
        }

        var names = table.Grid.Axes.Count;
        yield return !HasChances ? new Paragraph("A figure needs a hazard or a detector, and this sweep has none.")
            : names > SweepFigure.MostNames
                ? new Paragraph($"A figure can show one or two names, and this sweep has {names}.")
            : new Picture(SweepFigure.OverNames(table));
    }

    private IEnumerable<Block> OnEstimates()
    {
        const string Intervals = "The numbers are estimates, with their confidence intervals in brackets. All points "
            + $"use the same seed, so their errors are not independent. {EstimateWords.EachOnItsOwn}";
        return cells.AreEstimates ? [new Paragraph(Intervals), new Paragraph(EstimateWords.OneChooser)] : [];
    }

    /// <summary>The main numbers of the first points, and what they mean.</summary>
    private IEnumerable<Block> Points()
    {
        List<(string Title, string Meaning, Func<RiskRow, string> Cell)> columns = [];
        if (HasChances)
        {
            // The caption says that the numbers are estimates, since a phone has no room for that in a column.
            columns.Add((
                cells.Has(WatchKind.Hazard) ? "Risk" : "Alarm chance",
                quantity.Meaning!,
                row => quantity.Read(row) is { Value: not null } point ? quantity.InTable(point) : "none"));
        }

        if (cells.Has(WatchKind.Detector))
        {
            columns.Add(("Mean slot of a false alarm", SweepTradeOff.ExplainFalseAlarms(table), FalseAlarm));
        }

        var ofSubject = cells.Columns.Where(column => column.IsAttacked == cells.HasAttack);
        if (ofSubject.FirstOrDefault(column => column.Leaf == "lowest_unwarned") is { } lowest)
        {
            var highest = lowest with { Leaf = "highest_unwarned" };
            var slots = cells.Has(WatchKind.Detector) ? ", in slots with no alarm in an earlier one" : "";
            var runs = cells.HasAttack ? "attacked runs" : "runs";
            var (seen, over) = cells.AreEstimates ? (" seen", $"the {runs} that were made") : ("", $"all {runs}");
            columns.Add((
                $"Range of {lowest.Name}{seen}",
                $"The range of {lowest.Name} is over {over}{slots}.",
                row => row.Cells.TryGetValue(lowest, out var cell)
                    ? $"{Shown(cell)} to {Shown(row.Cells.GetValueOrDefault(highest))}"
                    : "none"));
        }

        string[] Line(RiskRow row)
        {
            var whyEmpty = row.Status == PointStatus.Limit ? "limit" : "error";
            return [.. row.Values, .. columns.Select(column => row.IsSettled ? column.Cell(row) : whyEmpty)];
        }

        var caption = all > MostRows ? $"The first {MostRows} of {SweepReport.Points(all)}" : "The points";
        yield return new Table(
            $"{caption}{(cells.AreEstimates ? ", with their estimates" : "")}. The CSV has all the numbers",
            [.. table.Grid.Names, .. columns.Select(column => column.Title)],
            [.. Rows.Take(MostRows).Select(Line)]);
        yield return new Paragraph(string.Join(' ', columns.Select(column => column.Meaning)));
    }
}
