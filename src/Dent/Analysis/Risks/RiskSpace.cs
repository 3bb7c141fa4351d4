using System.Collections;
using System.Diagnostics;
using Dent.Analysis.Reasons;
using Dent.Binding;
using Dent.Control;
using Dent.Semantics;
using Dent.Semantics.Exploration;
using Dent.Semantics.Reduction;
using Dent.Semantics.Rules;
using Dent.Syntax;
using Dent.Systems;
using Dent.Text;

namespace Dent.Analysis.Risks;

/// <summary>A system whose risk is asked for, with or without an attack, and what to judge in it.</summary>
internal sealed record RiskSubject(
    BoundModel Model, ProcessExpression System, ProcessExpression? Attack, Watchlist Watches);

/// <summary>
/// The closed system that a question of risk is about, explored as far as it is asked for and then labelled.
/// </summary>
internal sealed class RiskSpace
{
    private readonly Watchlist watches;
    private readonly Network network;
    private readonly RiskSubject subject;
    private readonly int? horizon;

    /// <exception cref="InvalidInputException">
    /// The model has a fault before its first step, or asks about a private channel.
    /// </exception>
    /// <exception cref="OutOfBudgetException">The budget ran out.</exception>
    public RiskSpace(RiskSubject subject, AnalysisOptions options, RiskOptions risk, Budget budget)
    {
        var (model, system, attack, _) = subject;
        var run = new ModelRun(model, options, budget);
        this.subject = subject;
        horizon = options.Horizon;
        watches = subject.Watches;
        network = run.NetworkOf(system, attack).Closed(new Closure(watches.Members, risk.DrawsInputs));
        Warnings = RiskCaveats.Of(network, subject, options.Horizon);
        network = run.Sliced(network);
        var reductions = options.Reduce ? Reductions.ForRisk : Reductions.None;
        Exploration = new WholeExploration(network, reductions, options.Horizon, budget.MaxStates);
    }

    public IReadOnlyList<Diagnostic> Warnings { get; }

    public WholeExploration Exploration { get; }

    /// <summary>For a system without an attack, the warning that it can break an invariant. Explore it first.</summary>
    public IReadOnlyList<Diagnostic> FindHonestBreach() =>
        subject.Attack is null && HonestBreach.Find(network, Exploration, horizon) is { } breach
            ? [ReasonWords.Breach(subject.System.Text, breach)]
            : [];

    /// <summary>Judges the watches in each state that ends a slot.</summary>
    /// <param name="system">What <see cref="Exploration"/> has found so far.</param>
    /// <exception cref="InvalidInputException">A watch has a fault.</exception>
    public LabelledSystem Label(TransitionSystem system)
    {
        var started = Stopwatch.GetTimestamp();
        var judge = Exploration.Stepper.Layout.Judge!;
        var (holds, positions, isDead) = JudgeAll(system, judge);
        List<StateLabel> LabelsOf(WatchKind kind) =>
            [.. MembersOf(kind).Select(member => new StateLabel(member.Item.Name, holds[member.Index]!))];

        var measures = MembersOf(WatchKind.Measure).Select(member =>
            new StateQuantity(member.Item.Name, [.. judge.ValuesOf(member.Index)], positions[member.Index]!));
        StateLabel[] breach = watches.HasInvariant ? [new(Watch.Invariant, isDead)] : [];
        network.Tables.Budget.Journal.Record("judge", started, ("watches", watches.Members.Count));
        StateLabel[] hazards = [.. LabelsOf(WatchKind.Hazard), .. breach];
        return new LabelledSystem(system, hazards, LabelsOf(WatchKind.Detector), [.. measures]);
    }

    private IEnumerable<(int Index, WatchMember Item)> MembersOf(WatchKind kind) =>
        watches.Members.Index().Where(member => member.Item.Watch.Kind == kind);

    /// <summary>
    /// For each condition where it holds, for each measure the positions of its values, and the deadlocked states.
    /// </summary>
    private (BitArray?[] Holds, int[]?[] Positions, BitArray IsDead) JudgeAll(TransitionSystem system, Judge judge)
    {
        var count = system.StateCount;
        var areMeasures = watches.Members.Select(member => member.Watch.Kind == WatchKind.Measure);
        BitArray?[] holds = [.. areMeasures.Select(isMeasure => isMeasure ? null : new BitArray(count))];
        var positions = Array.ConvertAll(holds, condition => condition is null ? new int[count] : null);
        var (isDead, fields) = (new BitArray(count), new int[Exploration.Stepper.Layout.Width]);
        try
        {
            foreach (var state in Enumerable.Range(0, count).Where(system.EndsSlot))
            {
                network.Tables.Budget.Check();
                Exploration.States.Read(state, fields);
                isDead[state] = Layout.IsDead(fields);
                for (var watch = 0; watch < holds.Length; watch++)
                {
                    var position = judge.ValueIn(fields, watch);
                    holds[watch]?.Set(state, !judge.ValuesOf(watch)[position].IsZero);
                    positions[watch]?[state] = position;
                }
            }
        }
        catch (EvaluationException fault)
        {
            throw FaultFinder.Explain(network, fault.Diagnostic);
        }

        return (holds, positions, isDead);
    }
}
