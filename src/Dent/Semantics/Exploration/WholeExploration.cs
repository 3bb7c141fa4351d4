using System.Diagnostics;
using Dent.Binding;
using Dent.Control;
using Dent.Semantics.Reduction;
using Dent.Semantics.Rules;

namespace Dent.Semantics.Exploration;

/// <summary>
/// Explores all components of a network together, in as many stages as the caller likes, and reports its faults.
/// </summary>
internal sealed class WholeExploration
{
    private readonly Network network;
    private readonly int? horizon;
    private readonly int mostStates;
    private readonly Explorer explorer;

    public WholeExploration(Network network, Reductions reductions, int? horizon, int mostStates)
    {
        this.network = network;
        this.horizon = horizon;
        this.mostStates = mostStates;
        Stepper = new Stepper(network, reductions);
        explorer = new Explorer(Stepper);
    }

    public Stepper Stepper { get; }

    public StateTable States => explorer.States;

    /// <summary>What <see cref="UpTo"/> gave last.</summary>
    public StateSpace? Known { get; private set; }

    /// <summary>Explores on until about this many states are known. Do not call it again after a limit.</summary>
    /// <exception cref="Text.InvalidInputException">The model has a fault.</exception>
    public StateSpace UpTo(long states)
    {
        var started = Stopwatch.GetTimestamp();
        Known = null;
        var stop = TryRun(states);
        var isFinished = stop is null && explorer.IsFinished(horizon);
        var (system, meanings) = (explorer.Build(), Stepper.Labels.Meanings);
        var space = new StateSpace(system, meanings, state => StateSpace.Find(Stepper, explorer.States, state))
        {
            Stop = stop,
            Involvement = explorer.Involvement,
            WholeSlots = isFinished ? null : explorer.WholeSlots,
            Describe = state => new Narrator(Stepper).Describe(explorer.States.Read(state)),
        };
        var stage = isFinished ? "explore" : stop is null ? "explore, so far" : "explore, cut short";
        var journal = network.Tables.Budget.Journal;
        journal.Record(stage, started, ("states", system.StateCount), ("moves", system.CountMoves()));
        if (stop is null or { Cause: StopCause.States } && StateSpace.StateOnUntimedCycle(space.System) is { } looping)
        {
            var steps = Stepper.NewBuffer();
            Stepper.AddUntimed(explorer.States.Read(looping), steps);
            var location = steps[0].Actor.Offer.Leaf.Site.Node.Location;
            throw FaultFinder.Explain(network, Faults.TimeStops(location).Diagnostic);
        }

        return Known = space;
    }

    private Stop? TryRun(long pauseAt)
    {
        try
        {
            explorer.Run(horizon, mostStates, pauseAt);
            return null;
        }
        catch (OutOfBudgetException exhausted)
        {
            return exhausted.Stop;
        }
        catch (EvaluationException fault)
        {
            throw FaultFinder.Explain(network, fault.Diagnostic);
        }
    }
}
