using Dent.Analysis.Risks;
using Dent.Risk;

namespace Dent.Cli.Views;

/// <summary>The rows of an exact risk.</summary>
internal sealed class RiskTable : WatchTable
{
    private readonly RiskAnswer answer;
    private readonly RiskNumbers numbers;

    public RiskTable(RiskAnswer answer)
    {
        this.answer = answer;
        numbers = RiskNumbers.For(answer.Risk);
        var names = answer.Result.Honest.Proven;
        foreach (var (i, hazard) in names.Hazards.Index())
        {
            AddEvent($"hazard {hazard.Name}", risk => risk.Hazards[i]);
        }

        foreach (var (i, detector) in names.Detectors.Index())
        {
            AddEvent($"detector {detector.Name}", risk => risk.Detectors[i]);
        }

        foreach (var (i, measure) in names.Measures.Index())
        {
            AddMeasure($"measure {measure.Name}", risk => risk.Measures[i]);
        }
    }

    /// <summary>A system that a limit cut short says which slots its column covers.</summary>
    protected override IEnumerable<string> Titles => answer.Findings.Select(each =>
        each.Finding.CutAfter is > 0 and int slots ? $"{each.Title}, {MeasurementView.Slots(1, slots)}" : each.Title);

    private IEnumerable<SystemRisk> Risks => answer.Findings.Select(each => each.Finding.Proven);

    private void AddEvent(string name, Func<SystemRisk, EventRisk> of)
    {
        Add(name, "chance", risk => numbers.Chance(of(risk).Chance));
        if (Risks.All(risk => of(risk).FirstSlot is null))
        {
            return;
        }

        if (answer.HasDetectors && of(answer.Result.Honest.Proven).Unwarned is not null)
        {
            Add("", Unwarned, risk => numbers.Chance(of(risk).Unwarned!));
        }

        Add("", "earliest slot", risk => of(risk).FirstSlot is { } slot ? Numbers.Count(slot) : "none");
        Add("", "mean slot", risk => of(risk).FirstSlot is null ? "none" : numbers.Amount(of(risk).MeanSlot!));
    }

    private void AddMeasure(string name, Func<SystemRisk, MeasureRisk> of)
    {
        Add(name, "range", risk => numbers.Amount(of(risk).Overall!.Value));
        if (answer.HasDetectors)
        {
            Add("", Unwarned, risk => numbers.Amount(of(risk).Unwarned!.Value));
        }

        if (answer.Options.Horizon is not null)
        {
            Add("", "mean total", risk => numbers.Amount(of(risk).Total!));
        }
    }

    private void Add(string name, string quantity, Func<SystemRisk, string> cell)
    {
        string CellOf(Finding finding) => finding.CutAfter == 0 ? "unknown" : cell(finding.Proven);
        AddRow(name, quantity, answer.Findings.Select(each => CellOf(each.Finding)));
    }
}
