using Dent.Analysis;
using Dent.Binding;

namespace Dent.Tests.Generators;

/// <summary>Gives the random models hazards, detectors and measures, and sometimes <c>Seize</c> in their attack.</summary>
internal static class RandomRisks
{
    /// <summary>Besides <c>Sys</c> and <c>Attack</c> it has <c>attack Mixed</c>, which may seize devices too.</summary>
    public static RandomModel Any(int seed)
    {
        var plain = (seed % 5) switch
        {
            0 => RandomModels.Calculus(seed),
            1 or 2 => RandomModels.Physical(seed),
            _ => RandomModels.Races(seed),
        };
        var (dice, devices) = (new Dice(seed + 1_000_003), Model.Parse(plain.Source).Bound.Devices);
        var quantities = devices.Where(device => device.Kind is DeviceKind.Input or DeviceKind.State or DeviceKind.Actuator).ToList();
        var outputs = devices.Where(device => device.Name.StartsWith("out", StringComparison.Ordinal)).ToList();
        List<Device> watchable = [.. quantities, .. outputs];
        string Atom() => watchable.Count == 0 ? "false" : Test(dice, dice.Pick(watchable), quantities);
        string Condition() => dice.Percent(50) ? Atom() : $"{Atom()} {dice.Pick("and", "and not", "or")} {Atom()}";

        var seizable = devices.Where(device => device.Kind is DeviceKind.Sensor or DeviceKind.Actuator).ToList();
        string Seizure() => $"Seize({dice.Pick(seizable).Name}, {dice.Pick("1, 1", "1, 2", "2, 3", "1, inf")})";
        string[] lines =
        [
            plain.Source,
            seed % 3 == 0 ? $"hazard harm = harmed function harmed = {Condition()}" : $"hazard harm = {Condition()}",
            dice.Percent(30) ? $"hazard each[i in 1..2] = if i == 1 then {Atom()} else {Condition()}" : "",
            dice.Percent(70) ? $"detector alarm = {Condition()}" : "",
            $"measure size = (if {Atom()} then 2.5 else 0) - (if {Atom()} then 1 else 0)",
            $"attack Mixed = {dice.Pick("Attack", "Attack", Seizure(), $"{Seizure()} || {Seizure()}", $"Attack || {Seizure()}")}",
        ];
        return new RandomModel(string.Join('\n', lines));
    }

    private static string Test(Dice dice, Device device, List<Device> quantities)
    {
        // The last value is seldom the initial one, so most conditions are false at first.
        var value = device.Type is FiniteType type ? type.Format(type.ValueAt(dice.Percent(75) ? type.Count - 1 : 0)) : null;
        if (device.Kind != DeviceKind.Channel)
        {
            return $"{device.Name} == {value}";
        }

        var alike = quantities.Where(quantity => quantity.Type == device.Type).Select(quantity => quantity.Name);
        return value is null || dice.Percent(25) ? $"sent({device.Name})" : $"sent({device.Name}, {dice.Pick<string>([value, .. alike])})";
    }
}
