using Dent.Binding;
using Dent.Control;
using Dent.Semantics;
using Dent.Semantics.Reduction;
using Dent.Systems;

namespace Dent.Analysis;

/// <summary>A transition system for other tools, with words for each state.</summary>
internal static class ExportAnalysis
{
    /// <summary>
    /// Ticks name every declared input, used or not, so that any two exports of one model have the same labels.
    /// </summary>
    /// <exception cref="Text.InvalidInputException">The model has a fault.</exception>
    /// <exception cref="OutOfBudgetException">The budget ran out.</exception>
    public static (TransitionSystem System, Func<int, string> Describe, IReadOnlyList<StateLabel> Observations) Run(
        BoundModel model,
        ProcessExpression system,
        ProcessExpression? attack,
        bool minimize,
        AnalysisOptions options,
        Budget budget)
    {
        var run = new ModelRun(model, options, budget);
        var network = run.NetworkOf(system, attack) with { Starts = [new Start(0, IsAttacked: true)] };
        var reductions = minimize ? Reductions.All : Reductions.None;
        var space = ModelRun.Guard(() => StateSpace.Whole(network, reductions, null, budget.MaxStates));
        if (space.Stop is { } stop)
        {
            throw new OutOfBudgetException(stop);
        }

        var (written, describe) = minimize
            ? Minimize(space.System, space.Describe!, budget)
            : (space.System, space.Describe!);
        return (written, describe, ObservationLabels.Of(written, space.Meanings, budget));
    }

    /// <exception cref="OutOfBudgetException">The budget ran out.</exception>
    public static (TransitionSystem System, Func<int, string> Describe) Minimize(TransitionSystem system, Budget budget)
    {
        var (reachable, originals) = system.Reachable(null, budget);
        return Minimize(reachable, state => $"state {originals[state]}", budget);
    }

    /// <summary>A class is described by its first state.</summary>
    private static (TransitionSystem, Func<int, string>) Minimize(
        TransitionSystem system, Func<int, string> describe, Budget budget)
    {
        var (quotient, classOf) = Quotient.Of(system, budget);
        var members = Enumerable.Range(0, system.StateCount).ToLookup(state => classOf[state]);
        string Describe(int state)
        {
            var count = members[state].Count();
            return describe(members[state].First()) + (count > 1 ? $"\n(one of {count} equivalent states)" : "");
        }

        return (quotient, Describe);
    }
}
