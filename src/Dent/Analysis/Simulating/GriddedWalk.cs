using Dent.Semantics;

namespace Dent.Analysis.Simulating;

/// <summary>
/// A run of a model without continuous parts, by the rules of the exact analyses and with exact chances.
/// </summary>
internal sealed class GriddedWalk : IWalk
{
    private readonly RandomWalker walker;
    private Chronicler chronicler;

    public GriddedWalk(Network network, SimulationPlan plan)
    {
        walker = new RandomWalker(network, plan.Seed, plan.AttackFirst, plan.MostCached);
        chronicler = new Chronicler(walker.Stepper);
    }

    public bool IsDead => walker.IsDead;

    public string? Breach => walker.Breach;

    public IReadOnlyList<(Port Port, string Value)> World() => chronicler.WorldOf(walker.State);

    public void PlaySlot(List<SimulatedEvent> events)
    {
        while (walker.TakeStep() is var (step, value))
        {
            events.AddRange(chronicler.EventsOf(step, value));
        }
    }

    public IReadOnlyList<(string Name, string Value)> Observations()
    {
        var world = walker.Stepper.Layout.World;
        var positions = world.Observations.Select(formula => formula.In(walker.State)[0].Index);
        return [.. positions.Select((position, i) => (world.Observed(i).Name, world.FormatObserved(i, position)))];
    }

    public void Tick()
    {
        var stepper = walker.Stepper;
        walker.Tick();
        if (walker.Stepper != stepper)
        {
            chronicler = new Chronicler(walker.Stepper);
        }
    }
}
