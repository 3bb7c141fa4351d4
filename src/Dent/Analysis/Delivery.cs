namespace Dent.Analysis;

/// <summary>Whether an attack wins its races against the system. The honest system is the same either way.</summary>
public enum Delivery
{
    /// <summary>
    /// The attack has no priority. The system may take a true reading although a fake one is on offer.
    /// </summary>
    Offered,

    /// <summary>
    /// The attack's readings and handshakes come first in a slot, and its commands to actuators last.
    /// </summary>
    Forced,
}
