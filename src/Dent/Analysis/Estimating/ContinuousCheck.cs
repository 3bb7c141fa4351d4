using Dent.Analysis.Risks;
using Dent.Binding;
using Dent.Control;
using Dent.Sampling;
using Dent.Sampling.Compiling;
using Dent.Sampling.Running;
using Dent.Semantics;
using Dent.Text;

namespace Dent.Analysis.Estimating;

/// <summary>Looks for faults in a continuous model, whose states cannot be listed, by making some runs.</summary>
internal static class ContinuousCheck
{
    private const int Runs = 20;
    private const int Slots = 1000;

    /// <summary>
    /// Runs one system. Returns what the note on it should say, and the first slot in which a run became deadlocked.
    /// </summary>
    /// <exception cref="InvalidInputException">A run has a fault.</exception>
    public static (Stop Note, int? BreachSlot) Run(Network network, IReadOnlyList<WatchMember> watches)
    {
        var layout = new SystemLayout(network);
        var plan = new SamplingPlan(Runs, Seed: 1, new Timeline(Slots), KeepsBands: false);
        var judged = new Watches(watches, hasInvariant: false);
        var (sampler, stop) = EstimateAnalysis.Sample(layout, judged, RaceCheck.GatesOf(layout), plan, isWide: false);
        stop ??= new(StopCause.States, $"it is continuous, and had no error in {Runs} random runs of {Slots} slots");
        return (stop, network.StartsDead ? null : sampler.Tallies[0].FirstDeadlock);
    }

    /// <summary>Judges the watches in runs of one system, and returns the warnings about them.</summary>
    /// <exception cref="InvalidInputException">A watch has a fault.</exception>
    public static IReadOnlyList<Diagnostic> Judge(Network network, RiskSubject subject)
    {
        var closed = network.Closed(new Closure(subject.Watches.Members, DrawsInputs: true));
        var warnings = RiskCaveats.Of(closed, subject, horizon: null);
        Run(network, subject.Watches.Members);
        return warnings;
    }

    /// <summary>Reads every sensor once in slot 1.</summary>
    /// <exception cref="EvaluationException">A reading has a fault.</exception>
    public static void ReadSensors(ModelTables tables)
    {
        var nothing = new ProcessDefinition("nil", ProcessKind.System, default);
        var layout = new SystemLayout(Network.Of(tables, nothing, null, false));
        var model = new CompiledModel(layout, Watches.None, isWide: true);
        var runner = new Runner(model, Gates.None, tables.Budget.Check);
        runner.Begin(seed: 1, run: 0);
        model.World.ReadAll()(runner.Machine);
    }
}
