using Dent.Analysis.Estimating;
using Dent.Binding;
using Dent.Sampling;
using Dent.Sampling.Compiling;
using Dent.Sampling.Running;
using Dent.Semantics;

namespace Dent.Analysis.Simulating;

/// <summary>
/// A run of a continuous model, which the sampler makes. It is the first run that an estimate makes from the same seed.
/// </summary>
internal sealed class ContinuousWalk : IWalk
{
    private readonly Runner runner;
    private readonly RunWords words;
    private readonly List<Func<(string Name, string Value)>> observers;

    /// <exception cref="Text.InvalidInputException">The attack cannot be sampled.</exception>
    public ContinuousWalk(Network network, ProcessExpression? attack, SimulationPlan plan)
    {
        // One run is quick however its numbers are held, and wide ones cannot overflow.
        var layout = EstimateAnalysis.LayoutOf(network, attack);
        var model = new CompiledModel(layout, Watches.None, isWide: true, isNarrated: true);
        var gates = RaceCheck.GatesOf(layout);
        runner = new Runner(model, gates, network.Tables.Budget.Check, attackFirst: plan.AttackFirst);
        words = new RunWords(model, runner.Machine, plan.IsBrief);
        observers = [.. network.Tables.Model.Observations.Select(observation => Observer(observation, model))];
        Restarted(plan.Seed);
    }

    public bool IsDead => runner.Machine.IsDead;

    public string? Breach => IsDead ? words.Breach() : null;

    /// <summary>Goes to the start of the run that a seed gives.</summary>
    public ContinuousWalk Restarted(ulong seed)
    {
        runner.Begin(seed, run: 0);
        return this;
    }

    public IReadOnlyList<(Port Port, string Value)> World() => [.. words.World()];

    public void PlaySlot(List<SimulatedEvent> events)
    {
        runner.Machine.Listener = deed => events.Add(EventOf(deed));
        runner.PlaySlot();
    }

    public IReadOnlyList<(string Name, string Value)> Observations() => observers.ConvertAll(observe => observe());

    public void Tick() => runner.Tick();

    private Func<(string Name, string Value)> Observer(Observation observation, CompiledModel model)
    {
        var (value, isReal) = model.World.Observe(observation.Value);
        return () => (observation.Name, words.Format(value(runner.Machine), observation.Value.Type, isReal));
    }

    private SimulatedEvent EventOf(Deed deed) => Chronicler.EventOf(
        RunWords.KindOf(deed),
        deed.Port,
        words.ValueIn(deed),
        (deed.Actor.Definition, deed.Actor.Component),
        deed.Partner is { } partner ? (partner.Definition, partner.Component) : null,
        isTampered: false);
}
