namespace Dent.Semantics.Rules;

/// <summary>When a step may happen. Under offered delivery every step is <see cref="Ordinary"/>.</summary>
internal enum Rank
{
    /// <summary>The attack reads a sensor or takes part in a handshake. While it can, no lower rank happens.</summary>
    Urgent,

    /// <summary>An internal step of the system, or anybody's visible action.</summary>
    Ordinary,

    /// <summary>The attack writes an actuator. That waits until the system has no internal step left.</summary>
    Last,

    /// <summary>Two processes of the attack would meet on a device of the system, which they never do.</summary>
    Barred,
}
