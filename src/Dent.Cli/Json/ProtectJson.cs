using Dent.Cli.Hosting;
using Dent.Cli.Views;

namespace Dent.Cli.Json;

/// <summary>What to protect, for scripts.</summary>
internal static class ProtectJson
{
    public static void Write(Host host, ProtectAnswer answer) => JsonView.WriteDocument(host, json =>
    {
        var protection = answer.Protection;
        json.WriteString("system", answer.Subject.System.Text);
        json.WriteQuestion(answer.Options, answer.Risk);
        json.WriteSlots(answer.Plan);
        json.WriteNumber("max_risk", answer.MaxRisk.ToDouble());
        if (protection.Cheapest is { } defence)
        {
            json.WriteStrings("protect", defence.Devices.Select(device => device.Name));
            json.WriteNumber("price", defence.Price.ToDouble());
        }
        else
        {
            json.WriteNull("protect");
            json.WriteNull("price");
        }

        // Where no protection is enough, the risk that remains with all devices protected is the honest one.
        json.WriteValue("risk", protection.IsHopeless ? protection.Honest.Risk : protection.Cheapest?.Rest.Worst.Risk);
        json.WriteValue("honest_risk", protection.Honest.Risk);
        json.WriteStartArray("dangerous_sets");
        foreach (var set in protection.DangerousSets)
        {
            json.WriteStartArray();
            foreach (var device in set.Devices)
            {
                json.WriteStringValue(device.Name);
            }

            json.WriteEndArray();
        }

        json.WriteEndArray();
        json.WriteSkipped(protection.Skipped);
        json.WriteString("stopped_by", protection.Stop?.Reason);
    });
}
