using Dent.Semantics;
using Dent.Text;

namespace Dent.Analysis.Simulating;

internal enum EventKind
{
    /// <summary>A process gets a value for a sensor.</summary>
    Reading,

    /// <summary>A process sends a value to an actuator.</summary>
    Command,

    /// <summary>Two processes meet on a channel.</summary>
    Message,

    /// <summary>A process sends to the surroundings.</summary>
    Output,

    /// <summary>A process receives from the surroundings.</summary>
    Input,
}

/// <summary>The attack's part in an event.</summary>
internal enum Interference
{
    None,

    /// <summary>The system took the attack's value for a reading.</summary>
    Fake,

    /// <summary>The attack read a sensor, or received from the surroundings.</summary>
    Spied,

    /// <summary>The attack received what the system sent.</summary>
    Stolen,

    /// <summary>The attack sent it.</summary>
    Forged,

    /// <summary><c>AnyValue</c> replaced what the system sent.</summary>
    Altered,

    /// <summary>One process of the attack passed it to another.</summary>
    Relayed,
}

/// <summary>One step within a slot. <paramref name="Value"/> is empty on an untyped channel.</summary>
internal sealed record SimulatedEvent(
    EventKind Kind, Port Port, string Value, string Process, Interference Interference);

/// <summary>One slot of a run.</summary>
/// <param name="World">The inputs, state variables and actuators as the slot begins.</param>
/// <param name="Events">What happened, in order.</param>
/// <param name="Observations">What is observed as the slot ends. Empty if it does not.</param>
internal sealed record SimulatedSlot(
    IReadOnlyList<(Port Port, string Value)> World,
    IReadOnlyList<SimulatedEvent> Events,
    IReadOnlyList<(string Name, string Value)> Observations);

/// <summary>One run, as far as it went.</summary>
/// <param name="Slots">
/// From slot 1, unless they were handed over as they came. A slot that begins deadlocked is not among them.
/// </param>
internal sealed record Simulation(IReadOnlyList<SimulatedSlot> Slots)
{
    /// <summary>How many slots there were, whether or not they were kept.</summary>
    public int Length { get; init; } = Slots.Count;

    /// <summary>The slot in which an invariant broke.</summary>
    public int? Deadlock { get; init; }

    /// <summary>Which invariant was broken and how, unless the initial values broke it.</summary>
    public string? Breach { get; init; }

    /// <summary>The fault of the model that the next step would have met.</summary>
    public Diagnostic? Fault { get; init; }

    /// <summary>The limit that stopped the run, in words.</summary>
    public string? StoppedBy { get; init; }

    public IReadOnlyList<Diagnostic> Warnings { get; init; } = [];
}
