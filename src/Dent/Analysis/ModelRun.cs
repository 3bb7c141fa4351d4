using Dent.Binding;
using Dent.Control;
using Dent.Metric;
using Dent.Semantics;
using Dent.Semantics.Reduction;
using Dent.Systems;
using Dent.Text;

namespace Dent.Analysis;

/// <summary>
/// What all analyses of a model share: its state space within a budget, and the distance between its two starts.
/// </summary>
internal sealed class ModelRun
{
    private readonly AnalysisOptions options;

    public ModelRun(
        BoundModel model,
        AnalysisOptions options,
        IProgress<AnalysisProgress>? progress,
        CancellationToken cancellation)
        : this(model, options, options.NewBudget(progress, cancellation))
    {
    }

    /// <summary>For one of several runs that share a budget.</summary>
    /// <exception cref="InvalidInputException">The model is continuous, and the run is not for the sampler.</exception>
    public ModelRun(BoundModel model, AnalysisOptions options, Budget budget, bool isForSampler = false)
    {
        if (model.Continuity is { } continuity && !isForSampler)
        {
            throw new InvalidInputException(Caveats.Continuous(continuity));
        }

        this.options = options;
        Tables = new ModelTables(model, budget);
        Tables.Unfolder.AllowsLongDelays = options.Horizon is not null;
    }

    public ModelTables Tables { get; }

    public Budget Budget => Tables.Budget;

    /// <summary>Reports a fault that needs no step to occur as bad input, like the others.</summary>
    public static T Guard<T>(Func<T> work)
    {
        try
        {
            return work();
        }
        catch (EvaluationException fault)
        {
            throw new InvalidInputException(fault.Diagnostic);
        }
    }

    public static void Guard(Action work) => Guard(() =>
    {
        work();
        return true;
    });

    /// <summary>One network with two starts: the system alone, and beside the attack if there is one.</summary>
    public Network NetworkOf(ProcessExpression system, ProcessExpression? attack) => Guard(() =>
    {
        var network = Network.Of(Tables, system.Definition, attack?.Definition, options.HideEnvironment);
        return attack is not null && options.Delivery == Delivery.Forced ? network.Forced() : network;
    });

    /// <summary>The network without the physics that nothing depends on, unless reductions are off.</summary>
    public Network Sliced(Network network) => options.Reduce ? Guard(network.WithRelevantPhysics) : network;

    /// <summary>The network's state space, which is built as it is asked for.</summary>
    public GrowingSpace SpaceOf(Network sliced) =>
        new(sliced, options.Reduce ? Reductions.All : Reductions.None, options.Horizon);

    /// <summary>
    /// Runs a measurement, and turns a stop before any slot into a result that proves nothing.
    /// </summary>
    public Measurement Within(Func<Measurement> measure)
    {
        using var enforced = Budget.Deadline.Enforce();
        try
        {
            return Guard(measure) with { Statistics = Budget.Journal.Statistics };
        }
        catch (OutOfBudgetException exhausted)
        {
            return Measurement.Nothing with { Stop = exhausted.Stop, Statistics = Budget.Journal.Statistics };
        }
    }

    /// <summary>The distance between the two initials of a system, yet to be measured.</summary>
    public Distance DistanceIn(ISystemSource source) => new(source, options.Goal, options.Tuning, Budget);
}
