using Dent.Analysis.Estimating;
using Dent.Analysis.Reasons;
using Dent.Analysis.Risks;
using Dent.Binding;
using Dent.Control;
using Dent.Semantics;
using Dent.Semantics.Exploration;
using Dent.Semantics.Physical;
using Dent.Semantics.Reduction;
using Dent.Text;

namespace Dent.Analysis;

/// <summary>Looks for the faults that only running a model shows, as far as that is quick.</summary>
internal static class CheckAnalysis
{
    private const int DefaultStates = 100_000;

    /// <summary>Checks the initial values and readings, and explores each system without parameters.</summary>
    public static IReadOnlyList<Diagnostic> Run(
        BoundModel model,
        AnalysisOptions options,
        IProgress<AnalysisProgress>? progress,
        CancellationToken cancellation)
    {
        var limited = options with { MaxStates = options.MaxStates ?? DefaultStates };
        var budget = limited.NewBudget(progress, cancellation);
        var run = new ModelRun(model, options, budget, isForSampler: true);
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
                var message = $"{what} was checked only in part: {exhausted.Message}";
                var help = model.Continuity is null
                    ? "An analysis checks every state that it reaches."
                    : "An estimate checks every run that it makes.";
                found.Add(new(Severity.Note, "D503", message, help: help));
            }
        }

        var systems = model.Processes
            .Where(process => process is { Kind: ProcessKind.System, Parameters.Count: 0 })
            .ToList();
        foreach (var system in systems)
        {
            if (model.Continuity is not null && UntimedRecursion.Find(system) is { } recursion)
            {
                found.Add(recursion);
            }

            Try(system.Name, () => Explore(Network.Of(run.Tables, system, null, false), system.Name, found));
        }

        if (model.Watches.Count > 0 && !found.Exists(diagnostic => diagnostic.Severity == Severity.Error))
        {
            found.AddRange(CheckWatches(run.Tables, systems, options));
        }

        Try("the first slot", () => CheckFirstSlot(run.Tables, found));
        if (systems.Count == 0)
        {
            found.Add(new(
                Severity.Note,
                "D507",
                "the model has no system without parameters, so nothing was run",
                help: "Declare one to look for errors such as a value that leaves its range."));
        }

        // Several systems may run into the same fault, each in its own words.
        static (string, int?, string) SiteOf(Diagnostic diagnostic) =>
            (diagnostic.Code, diagnostic.Location?.Start, diagnostic.Location is null ? diagnostic.Message : "");

        return [.. found.DistinctBy(SiteOf)];
    }

    private static Stop? Explore(Network network, string system, List<Diagnostic> found)
    {
        if (network.Tables.Model.Continuity is not null)
        {
            var (note, breachSlot) = ContinuousCheck.Run(network, []);
            found.AddRange(breachSlot is { } slot ? [ReasonWords.BreachInRun(system, slot)] : []);
            return note;
        }

        var narrowed = network.WithRelevantPhysics();
        var exploration = new WholeExploration(narrowed, Reductions.All, null, network.Tables.Budget.MaxStates);
        var stop = exploration.UpTo(long.MaxValue).Stop;
        var breach = HonestBreach.Find(narrowed, exploration, horizon: null);
        found.AddRange(breach is null ? [] : [ReasonWords.Breach(system, breach)]);
        return stop;
    }

    /// <summary>
    /// Judges them in each system. One may be meant for some systems only, so a fault counts if all have one.
    /// </summary>
    private static IEnumerable<Diagnostic> CheckWatches(
        ModelTables tables, List<ProcessDefinition> systems, AnalysisOptions options)
    {
        var (model, budget) = (tables.Model, tables.Budget);
        var findings = systems.ConvertAll(Check);
        return findings.TrueForAll(found => found.Count > 0) ? findings.SelectMany(found => found) : [];

        IReadOnlyList<Diagnostic> Check(ProcessDefinition system)
        {
            try
            {
                var process = new ProcessExpression(system.Name, system);
                var subject = new RiskSubject(model, process, null, Watchlist.Of(model, []));
                if (model.Continuity is not null)
                {
                    Network Unattacked() => Network.Of(tables, system, null, false);
                    return ModelRun.Guard(() => ContinuousCheck.Judge(Unattacked(), subject));
                }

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

        if (tables.Model.Continuity is not null)
        {
            ContinuousCheck.ReadSensors(tables);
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
