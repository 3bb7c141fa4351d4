using Dent.Binding;
using Dent.Control;
using Dent.Syntax;
using Dent.Text;

namespace Dent.Analysis.Sweeps;

/// <summary>
/// A sweep that is worth starting: its names matter, and no fault is known that every point would meet.
/// </summary>
/// <param name="Model">The model with what the flags add to it, and with the swept names open.</param>
/// <param name="System">The system.</param>
/// <param name="Attack">The attack, if there is one.</param>
/// <param name="Grid">The points.</param>
/// <param name="Options">The options for each point.</param>
/// <param name="Question">What is asked at each point.</param>
internal sealed record SweepPlan(
    Model Model, string System, string? Attack, SweepGrid Grid, AnalysisOptions Options, SweepQuestion Question)
{
    // Looking for a fault that all points share must stay quick beside the sweep itself.
    private const int MostProbedPoints = 10_000;
    private const int MostProbedStates = 2000;
    private const int ProbesInTimeLimit = 4;

    /// <exception cref="InvalidInputException">A name or value is wrong, or every point would fail alike.</exception>
    public static SweepPlan Make(
        Model model,
        string? system,
        string? attack,
        IReadOnlyList<(string Name, string Values)> over,
        AnalysisOptions options,
        SweepQuestion question,
        Action<Diagnostic> warn,
        CancellationToken cancellation)
    {
        using var enforced = options.NewDeadline().Enforce();
        var names = over.Select(axis => AxisBinder.Locate(axis.Name, axis.Values)).ToList();
        var declared = model.Bound.Constants.ToDictionary(constant => constant.Name);
        var hasWatches = question.Watches.Count > 0;

        // The first name in a watch's flag is the watch's own.
        var inWatches = question.Watches.SelectMany(watch => SweepIdentity.Words(watch.Text, TokenKind.Name).Skip(1));
        List<string> inFlags = [.. SweepIdentity.Words($"{system}\n{attack}", TokenKind.Name), .. inWatches];
        if (names.Find(name => !declared.ContainsKey(name.Text) && !inFlags.Contains(name.Text)) is { } unknown)
        {
            var suggestion = Spelling.DidYouMean(unknown.Text, declared.Keys.Concat(inFlags));
            throw new InvalidInputException(SweepErrors.UnknownName(unknown, suggestion, hasWatches));
        }

        // What is wrong while the swept names have no value is wrong at every point.
        var open = model.WithOpen(names).WithWatches(question.Watches);
        SweepAxis AxisOf(Name name) =>
            AxisBinder.Bind(name, open, declared.GetValueOrDefault(name.Text)?.Type, attack, warn);
        var grid = new SweepGrid([.. names.Select(AxisOf)]);
        var chosenSystem = open.ChooseSystem(system).Text;
        var chosenAttack = attack is not null || question.NeedsAttack ? open.ChooseAttack(attack).Text : null;
        var plan = new SweepPlan(open, chosenSystem, chosenAttack, grid, options, question);
        foreach (var name in names)
        {
            var isInFlags = inFlags.Contains(name.Text);
            if (declared.TryGetValue(name.Text, out var constant) && !isInFlags && !model.Uses(constant))
            {
                throw new InvalidInputException(SweepErrors.UnusedConstant(name));
            }

            // The flags may have the name, but as a process or as a variable of their own.
            if (constant is null && plan.BindsIn(model.WithOpen(names.Except([name]))))
            {
                throw new InvalidInputException(SweepErrors.UnknownName(name, null, hasWatches));
            }
        }

        plan = plan with { Question = question.FittedTo(plan, cancellation) };
        plan.RefuseSharedFault(cancellation);
        return plan;
    }

    /// <exception cref="InvalidInputException">The point's values cause errors.</exception>
    public Model ModelAt(int point) => Model.With(Grid.Names.Zip(Grid.ValuesAt(point)).ToDictionary());

    /// <exception cref="InvalidInputException">The point's values cause errors.</exception>
    public BoundPoint Bind(int point)
    {
        var model = ModelAt(point);
        return new(point, Grid.ValuesAt(point), model.Bound, model.ChooseSystem(System), AttackIn(model));
    }

    private ProcessExpression? AttackIn(Model model) => Attack is null ? null : model.ChooseAttack(Attack);

    private bool BindsIn(Model model)
    {
        try
        {
            var watched = model.WithWatches(Question.Watches);
            _ = (watched.ChooseSystem(System), AttackIn(watched));
            return true;
        }
        catch (InvalidInputException)
        {
            return false;
        }
    }

    // It looks at the whole grid, so that every shard comes to the same conclusion. Usually the first point ends the
    // search.
    private void RefuseSharedFault(CancellationToken cancellation)
    {
        bool HasFault(int point, Diagnostic fault) =>
            Probe(point, cancellation).Any(other => Site(other) == Site(fault));

        if (Probe(0, cancellation) is [var fault, ..] faults
            && (Grid.Count <= MostProbedPoints || Question.IsFoundAtOnce(fault))
            && Enumerable.Range(1, Grid.Count - 1).All(point => HasFault(point, fault)))
        {
            throw new InvalidInputException([.. faults, SweepErrors.EveryPointFails(Grid.Describe(0))]);
        }

        static (string, string?, int?) Site(Diagnostic fault) => (fault.Code, fault.File, fault.Location?.Start);
    }

    private IReadOnlyList<Diagnostic> Probe(int point, CancellationToken cancellation)
    {
        try
        {
            cancellation.ThrowIfCancellationRequested();
            var states = Math.Min(Options.MaxStates ?? int.MaxValue, MostProbedStates);

            // The added tick keeps the shortest limit above 0.
            var time = (Options.Timeout / ProbesInTimeLimit) + TimeSpan.FromTicks(1);
            var brief = Options.ForJob(isFirst: false) with { MaxStates = states, Timeout = time, Threads = 1 };
            using var enforced = brief.NewDeadline().Enforce();
            Question.Probe(Bind(point), brief, cancellation);
            return [];
        }
        catch (Exception fault) when (fault is InvalidInputException or OutOfBudgetException)
        {
            return (fault as InvalidInputException)?.Diagnostics ?? [];
        }
    }
}
