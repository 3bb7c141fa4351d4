using Dent.Sampling;

namespace Dent.Cli.Views;

/// <summary>The rows of an estimated risk.</summary>
internal sealed class EstimateTable : WatchTable
{
    private const string NotSeen = "not seen";

    private readonly EstimateAnswer answer;

    public EstimateTable(EstimateAnswer answer)
    {
        this.answer = answer;
        var names = answer.Result.Honest;
        foreach (var (i, hazard) in names.Hazards.Index())
        {
            AddEvent($"hazard {hazard.Name}", system => system.Hazards[i]);
        }

        foreach (var (i, detector) in names.Detectors.Index())
        {
            AddEvent($"detector {detector.Name}", system => system.Detectors[i]);
        }

        foreach (var (i, measure) in names.Measures.Index())
        {
            AddMeasure($"measure {measure.Name}", system => system.Measures[i]);
        }
    }

    protected override IEnumerable<string> Titles => answer.Systems.Select(each => $"{each.Title}, estimated");

    private static string FirstSlot(EventEstimate each) => each.FirstSlot is { } slot ? Numbers.Count(slot) : NotSeen;

    private static string MeanSlot(EventEstimate each) =>
        each.FirstSlot is null ? NotSeen : EstimateNumbers.Mean(each.MeanSlot);

    private void AddEvent(string name, Func<SystemEstimate, EventEstimate> of)
    {
        Add(name, "chance", system => EstimateNumbers.Chance(of(system).Chance));
        if (answer.Systems.All(each => of(each.Estimate).FirstSlot is null))
        {
            return;
        }

        if (answer.HasDetectors && of(answer.Result.Honest).Unwarned is not null)
        {
            Add("", Unwarned, system => EstimateNumbers.Chance(of(system).Unwarned!.Value));
        }

        Add("", "first slot seen", system => FirstSlot(of(system)));
        Add("", "mean slot", system => MeanSlot(of(system)));
    }

    private void AddMeasure(string name, Func<SystemEstimate, MeasureEstimate> of)
    {
        Add(name, "range seen", system => EstimateNumbers.Seen(of(system).Overall));
        if (answer.HasDetectors)
        {
            Add("", Unwarned, system => EstimateNumbers.Seen(of(system).Unwarned));
        }

        Add("", "mean total", system => EstimateNumbers.Mean(of(system).Total));
    }

    private void Add(string name, string quantity, Func<SystemEstimate, string> cell) =>
        AddRow(name, quantity, answer.Systems.Select(each => cell(each.Estimate)));
}
