using Dent.Semantics;

namespace Dent.Analysis.Simulating;

/// <summary>
/// A run that is being made, as a simulation shows it. Whatever takes a step may meet a fault or a limit, and throws
/// then.
/// </summary>
internal interface IWalk
{
    bool IsDead { get; }

    /// <summary>Which invariant is broken and how, if that is known.</summary>
    string? Breach { get; }

    /// <summary>The inputs, state variables and actuators.</summary>
    IReadOnlyList<(Port Port, string Value)> World();

    /// <summary>Takes the steps of the slot, and adds each to the list as it is taken.</summary>
    void PlaySlot(List<SimulatedEvent> events);

    IReadOnlyList<(string Name, string Value)> Observations();

    void Tick();
}
