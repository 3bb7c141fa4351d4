using Dent.Semantics.Processes;

namespace Dent.Semantics.Rules;

internal enum StepKind
{
    /// <summary>Two processes meet on a channel, a sensor or an actuator.</summary>
    Handshake,

    /// <summary>A visible output.</summary>
    Send,

    /// <summary>A visible input.</summary>
    Receive,

    /// <summary>A reading of a sensor. Its value is in the outcome.</summary>
    Read,

    /// <summary>A command that reaches an actuator.</summary>
    Write,

    /// <summary>A command to a seized actuator that never arrives.</summary>
    Vanish,

    /// <summary>
    /// The attack sets the actuators that it has seized. The value names their <see cref="Seizures.Settings"/>.
    /// </summary>
    Seizure,

    /// <summary>In a closed network, the choice to take no more steps in this slot. It has no actor.</summary>
    End,

    Tick,
}

/// <summary>A process that takes part in a step, and the position of the component that it belongs to.</summary>
internal readonly record struct Actor(int Component, Offer Offer);

/// <summary>One move of a state, with enough to tell a person what happened.</summary>
/// <param name="Kind">The rule.</param>
/// <param name="Label">Its number in the <see cref="LabelTable"/>.</param>
/// <param name="Actor">Who acts; in a handshake, the sender.</param>
/// <param name="Value">
/// The position of the value in the port's type. For a tick, the number of the choice of inputs.
/// </param>
/// <param name="Partner">In a handshake, the receiver.</param>
/// <param name="IsTampered">Whether <c>AnyValue</c> or <c>Seize</c> chose this step.</param>
internal readonly record struct Step(
    StepKind Kind, int Label, Actor Actor, int Value, Actor Partner = default, bool IsTampered = false)
{
    public int Port => Actor.Offer.Port;
}
