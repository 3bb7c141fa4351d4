using Dent.Binding;
using Dent.Control;
using Dent.Syntax;
using Dent.Text;

namespace Dent.Analysis.Sweeps;

/// <summary>The model and the processes with the values of one point.</summary>
internal sealed record BoundPoint(
    int Number, IReadOnlyList<string> Values, BoundModel Model, ProcessExpression System, ProcessExpression? Attack);

/// <summary>What a sweep asks at each point.</summary>
internal abstract record SweepQuestion
{
    private const string ContinuousModel = "D508";

    /// <summary>What the flags add to the model, for <see cref="Model.WithWatches"/>.</summary>
    public IReadOnlyList<(WatchKind Kind, string Text)> Watches { get; init; } = [];

    /// <summary>Whether the model's default attack stands in for one that is not named.</summary>
    public abstract bool NeedsAttack { get; }

    /// <summary>This question with whatever it has to learn from the whole grid.</summary>
    /// <exception cref="InvalidInputException">It can be asked at no point.</exception>
    public virtual SweepQuestion FittedTo(SweepPlan plan, CancellationToken cancellation) => this;

    /// <summary>
    /// Whether probing meets this fault before it builds any state, and so is quick on a grid of any size.
    /// </summary>
    public virtual bool IsFoundAtOnce(Diagnostic fault) => fault.Code == ContinuousModel;

    /// <summary>Builds the point's states without solving anything, to meet its faults.</summary>
    /// <exception cref="InvalidInputException">The point has a fault.</exception>
    /// <exception cref="OutOfBudgetException">The budget ran out.</exception>
    public abstract void Probe(BoundPoint point, AnalysisOptions options, CancellationToken cancellation);

    /// <exception cref="InvalidInputException">The point has a fault.</exception>
    public abstract PointResult Answer(
        BoundPoint point,
        AnalysisOptions options,
        IProgress<AnalysisProgress>? progress,
        CancellationToken cancellation);

    /// <summary>The row of a point of which nothing is known.</summary>
    public abstract SweepRow Unanswered(IReadOnlyList<string> values, PointStatus status);
}
