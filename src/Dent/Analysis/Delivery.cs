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

internal static class DeliveryNames
{
    /// <summary>As the flag, the JSON and a sweep's record spell it.</summary>
    public static string Name(this Delivery delivery) => delivery == Delivery.Forced ? "forced" : "offered";
}
