using Dent.Analysis.Risks;
using Dent.Binding;
using Dent.Control;
using Dent.Semantics;
using Dent.Semantics.Physical;
using Dent.Semantics.Reduction;
using Dent.Text;

namespace Dent.Analysis;

/// <summary>Looks for the faults that only running a model shows, as far as that is quick.</summary>
internal static class CheckAnalysis
{
    private const int DefaultStates = 100_000;

    /// <summary>Checks the initial values and readings, and explores each system without parameters.</summary>
    public static IReadOnlyList<Diagnostic> Run(BoundModel model, AnalysisOptions options, IProgress<AnalysisProgress>? progress, CancellationToken cancellation)
    {
        var run = new ModelRun(model, options with { MaxStates = options.MaxStates ?? DefaultStates }, progress, cancellation);
        run.Tables.Unfolder.AllowsLongDelays = true;
        List<Diagnostic> found = [];
        void Try(string what, Func<Stop?> check)
        {
            try
            {
                if (ModelRun.Guard(check) is { } stop)
                {
                    throw new OutOfBudgetException(stop);
                }
            }
            catch (InvalidInputException fault)
            {
                found.AddRange(fault.Diagnostics);
            }
            catch (OutOfBudgetException exhausted)
            {
                found.Add(new(Severity.Note, "D503", $"{what} was checked only in part: {exhausted.Message}", help: "An analysis checks every state that it reaches."));
            }
        }

        List<ProcessDefinition> systems = [.. model.Processes.Where(process => process is { Kind: ProcessKind.System, Parameters.Count: 0 })];
        foreach (var system in systems)
        {
            Try(system.Name, () => StateSpace.Whole(Network.Of(run.Tables, system, null, false).WithRelevantPhysics(), Reductions.All, null, run.Budget.MaxStates).Stop);
        }

        if (model.Watches.Count > 0 && !found.Exists(diagnostic => diagnostic.Severity == Severity.Error))
        {
            found.AddRange(CheckWatches(model, systems, options, run.Budget));
        }

        Try("the first slot", () => CheckFirstSlot(run.Tables, found));
        if (systems.Count == 0)
        {
            found.Add(new(Severity.Note, "D507", "the model has no system without parameters, so nothing was run", help: "Declare one to look for errors such as a value that leaves its range."));
        }

        return [.. found.DistinctBy(diagnostic => (diagnostic.Code, diagnostic.Location?.Start, diagnostic.Location is null ? diagnostic.Message : ""))];
    }

    /// <summary>Judges them in each system. One may be meant for some systems only, so a fault counts if all have one.</summary>
    private static IEnumerable<Diagnostic> CheckWatches(BoundModel model, List<ProcessDefinition> systems, AnalysisOptions options, Budget budget)
    {
        var findings = systems.ConvertAll(Check);
        return findings.TrueForAll(found => found.Count > 0) ? findings.SelectMany(found => found) : [];

        IReadOnlyList<Diagnostic> Check(ProcessDefinition system)
        {
            try
            {
                var subject = new RiskSubject(model, new ProcessExpression(system.Name, system), null, Watchlist.Of(model, []));
                var space = ModelRun.Guard(() => new RiskSpace(subject, options, new RiskOptions(), budget));
                space.Label(space.Exploration.UpTo(long.MaxValue).System);
                return space.Warnings;
            }
            catch (InvalidInputException fault)
            {
                return fault.Diagnostics;
            }
            catch (OutOfBudgetException)
            {
                // The system's own check has said that it was cut short.
                return [];
            }
        }
    }

    /// <summary>Reads every sensor once, since bad weights are a fault even if no system reads them yet.</summary>
    private static Stop? CheckFirstSlot(ModelTables tables, List<Diagnostic> found)
    {
        if (!InitialValues.Check(tables))
        {
            found.Add(Caveats.StartsDead());
            return null;
        }

        var sensors = tables.Model.Devices.Where(device => device.Kind == DeviceKind.Sensor);
        foreach (var sensor in sensors.SelectMany(tables.Ports.Members).Take(DefaultStates))
        {
            var world = new World(new Slice(tables.Ports.Sources(sensor), [], []), 0, tables);
            var state = new int[world.Quantities.Length];
            world.WriteInitial(state);
            world.Read(sensor, state);
        }

        return null;
    }
}
