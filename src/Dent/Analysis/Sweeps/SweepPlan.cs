using Dent.Binding;
using Dent.Control;
using Dent.Syntax;
using Dent.Text;

namespace Dent.Analysis.Sweeps;

/// <summary>A sweep that is worth starting: its names matter, and no fault is known that every point would meet.</summary>
internal sealed record SweepPlan(Model Model, string System, string Attack, SweepGrid Grid, AnalysisOptions Options)
{
    // Looking for a fault that all points share must stay quick beside the sweep itself.
    private const int MostProbedPoints = 10_000;
    private const int MostProbedStates = 2000;

    /// <exception cref="InvalidInputException">A name or value is wrong, or every point would fail alike.</exception>
    public static SweepPlan Make(Model model, string? system, string? attack, IReadOnlyList<(string Name, string Values)> over, AnalysisOptions options, CancellationToken cancellation)
    {
        var names = over.Select(axis => AxisBinder.Locate(axis.Name, axis.Values)).ToList();
        var declared = model.Bound.Constants.ToDictionary(constant => constant.Name);
        var inFlags = SweepIdentity.Words($"{system}\n{attack}", TokenKind.Name).ToList();
        if (names.Find(name => !declared.ContainsKey(name.Text) && !inFlags.Contains(name.Text)) is { } unknown)
        {
            throw new InvalidInputException(SweepErrors.UnknownName(unknown, Spelling.DidYouMean(unknown.Text, declared.Keys.Concat(inFlags))));
        }

        // What is wrong while the swept names have no value is wrong at every point.
        var open = model.WithOpen(names);
        var grid = new SweepGrid([.. names.Select(name => AxisBinder.Bind(name, open, declared.GetValueOrDefault(name.Text)?.Type))]);
        var plan = new SweepPlan(model, open.ChooseSystem(system).Text, open.ChooseAttack(attack).Text, grid, options);
        foreach (var name in names)
        {
            if (declared.TryGetValue(name.Text, out var constant) && !inFlags.Contains(name.Text) && !model.Uses(constant))
            {
                throw new InvalidInputException(SweepErrors.UnusedConstant(name));
            }

            // The flags may have the name, but as a process or as a variable of their own.
            if (constant is null && plan.BindsIn(model.WithOpen(names.Except([name]))))
            {
                throw new InvalidInputException(SweepErrors.UnknownName(name, null));
            }
        }

        plan.RefuseSharedFault(cancellation);
        return plan;
    }

    /// <exception cref="InvalidInputException">The point's values cause errors.</exception>
    public (BoundModel Model, ProcessExpression System, ProcessExpression Attack) Bind(int point)
    {
        var model = Model.With(Grid.Names.Zip(Grid.ValuesAt(point)).ToDictionary());
        return (model.Bound, model.ChooseSystem(System), model.ChooseAttack(Attack));
    }

    private bool BindsIn(Model model)
    {
        try
        {
            _ = (model.ChooseSystem(System), model.ChooseAttack(Attack));
            return true;
        }
        catch (InvalidInputException)
        {
            return false;
        }
    }

    // It looks at the whole grid, so that every shard comes to the same conclusion. Usually the first point ends the search.
    private void RefuseSharedFault(CancellationToken cancellation)
    {
        if (Grid.Count <= MostProbedPoints && Probe(0, cancellation) is [var fault, ..] faults
            && Enumerable.Range(1, Grid.Count - 1).All(point => Probe(point, cancellation).Any(other => Site(other) == Site(fault))))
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
            var (model, system, attack) = Bind(point);
            var run = new ModelRun(model, Options with { MaxStates = Math.Min(Options.MaxStates ?? int.MaxValue, MostProbedStates), Threads = 1 }, null, cancellation);
            _ = ModelRun.Guard(() => run.SpaceOf(run.Narrowed(run.Attacked(system, attack))).Finish());
            return [];
        }
        catch (Exception fault) when (fault is InvalidInputException or OutOfBudgetException)
        {
            return (fault as InvalidInputException)?.Diagnostics ?? [];
        }
    }
}
