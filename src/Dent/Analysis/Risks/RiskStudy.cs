using Dent.Control;
using Dent.Risk;
using Dent.Text;

namespace Dent.Analysis.Risks;

/// <summary>
/// All answers for one system, worked out a stage at a time so that two systems can share a time limit.
/// </summary>
internal sealed class RiskStudy : IDisposable
{
    private readonly RiskOptions risk;
    private readonly RiskDetail detail;
    private readonly Budget budget;
    private readonly IEnumerator<Stage?> stages;
    private RiskSpace? space;
    private (Stage Stage, RiskSolver Solver)? solved;

    public RiskStudy(RiskSubject subject, AnalysisOptions options, RiskOptions risk, RiskDetail detail, Budget budget)
    {
        this.risk = risk;
        this.detail = detail;
        this.budget = budget;
        Finding = new Finding(subject.Watches.Unjudged, CutAfter: 0);
        stages = StagesOf(subject, options).GetEnumerator();
    }

    public Finding Finding { get; private set; }

    public Stop? Stop { get; private set; }

    public bool IsOver => Finding.IsComplete || Stop is not null;

    public IReadOnlyList<Diagnostic> Warnings => space?.Warnings ?? [];

    /// <summary>If the answers hold for all time, how long their curves should be.</summary>
    public int? ReadableSlots => solved is ({ Slots: null }, var solver) ? solver.ReadableSlots(Finding.Proven) : null;

    /// <inheritdoc cref="RiskSpace.FindHonestBreach"/>
    public IReadOnlyList<Diagnostic> FindHonestBreach() => space?.FindHonestBreach() ?? [];

    /// <summary>Explores and solves the next stage.</summary>
    /// <exception cref="InvalidInputException">The model has a fault.</exception>
    public void Advance() => WithinBudget(() =>
    {
        if (stages.MoveNext() && stages.Current is { } stage)
        {
            var question = new RiskQuestion(stage.Slots)
            {
                Arithmetic = risk.Arithmetic,
                Threshold = risk.Threshold,
                WantsCurves = detail >= RiskDetail.Story,
                WantsBands = detail >= RiskDetail.Pictures,
            };

            // The last stage's memory is needed for this one.
            solved = null;
            var solver = new RiskSolver(stage.System, question, budget);
            Finding = new Finding(solver.SolveAll(), stage.IsFinal ? null : stage.Slots);
            solved = (stage, solver);
        }
    });

    /// <summary>Gives answers that hold for all time their curves.</summary>
    public void AddCurves(int slots) => WithinBudget(() =>
    {
        if (solved is ({ Slots: null }, var solver))
        {
            Finding = Finding with { Proven = solver.WithCurves(Finding.Proven, slots) };
        }
    });

    public WorstRun? FindWorstRun(SystemRisk honest)
    {
        WorstRun? run = null;
        WithinBudget(() =>
        {
            if (solved is { } last
                && Finding.Proven.WorstBeside(honest) is { } worst
                && last.Solver.RouteTo(worst.Name) is { } route)
            {
                run = new RouteReplayer(space!.Exploration, last.Stage.System.System).Replay(route, worst.Name);
            }
        });
        return run;
    }

    public void Dispose() => stages.Dispose();

    // An iterator, so that even building the network happens in Advance, within the budget.
    private IEnumerable<Stage?> StagesOf(RiskSubject subject, AnalysisOptions options)
    {
        space = new RiskSpace(subject, options, risk, budget);
        var hasTimeLimit = options.Timeout is not null;
        foreach (var stage in new Stages(space, options.Horizon, hasEarlyStages: hasTimeLimit).InOrder())
        {
            yield return stage;
        }
    }

    private void WithinBudget(Action work)
    {
        try
        {
            ModelRun.Guard(work);
        }
        catch (OutOfBudgetException exhausted)
        {
            Stop ??= exhausted.Stop;
        }
    }
}
