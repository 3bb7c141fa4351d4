using Dent.Analysis.Auditing;
using Dent.Numerics;

namespace Dent.Analysis.Protecting;

/// <summary>Gives each device of a system its price, from prices for devices and for families of them.</summary>
internal static class DevicePrices
{
    /// <summary>What may have a price. That of a sensor that the system never reads does not matter.</summary>
    public static List<string> NamesIn(Seizer seizer)
    {
        var devices = seizer.Devices.Concat(seizer.Skipped.Select(skipped => skipped.Device)).ToList();
        return [.. devices.Select(FamilyOf).Union(devices.Select(device => device.Name))];
    }

    /// <summary>The price of each of the seizer's devices. That of a member goes before that of its family.</summary>
    public static List<Rational> Of(Seizer seizer, IReadOnlyDictionary<string, Rational> given)
    {
        Rational PriceOf(AuditedDevice device) =>
            given.TryGetValue(device.Name, out var own) ? own : given.GetValueOrDefault(FamilyOf(device), 1);

        return [.. seizer.Devices.Select(PriceOf)];
    }

    private static string FamilyOf(AuditedDevice device) => device.Name.Split('[')[0];
}
