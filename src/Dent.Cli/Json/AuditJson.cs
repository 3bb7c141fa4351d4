using System.Text.Json;
using Dent.Analysis;
using Dent.Analysis.Auditing;
using Dent.Cli.Hosting;
using Dent.Cli.Views;
using Dent.Control;

namespace Dent.Cli.Json;

/// <summary>An audit for scripts. Each entry of the ranking has the keys of <c>dent impact</c>.</summary>
internal static class AuditJson
{
    public static void Write(Host host, Audit audit, AnalysisOptions options) => JsonView.WriteDocument(host, json =>
    {
        json.WriteString("system", audit.System);
        json.WriteString("delivery", options.Delivery.Name());
        json.WriteStartObject("slots");
        json.WriteNumber("from", audit.Plan.From);
        if (audit.Plan.To is { } to)
        {
            json.WriteNumber("to", to);
        }
        else
        {
            json.WriteString("to", audit.Plan.Last);
        }

        json.WriteEndObject();
        json.WriteStartArray("ranking");
        foreach (var row in audit.Rows)
        {
            WriteRow(json, row, options);
        }

        json.WriteEndArray();
        json.WriteStartArray("skipped");
        foreach (var (device, reason) in audit.Skipped)
        {
            json.WriteStartObject();
            WriteDevice(json, device);
            json.WriteString("reason", JsonNamingPolicy.SnakeCaseLower.ConvertName(reason.ToString()));
            json.WriteEndObject();
        }

        json.WriteEndArray();
    });

    private static void WriteRow(Utf8JsonWriter json, AuditRow row, AnalysisOptions options)
    {
        json.WriteStartObject();
        json.WriteStartArray("devices");
        foreach (var device in row.Devices)
        {
            json.WriteStartObject();
            WriteDevice(json, device);
            json.WriteEndObject();
        }

        json.WriteEndArray();
        json.WriteString("attack", row.Attack);
        json.WriteString("delivery", options.Delivery.Name());

        // A fault stops a run too, and the middle of 0 and 1 must not pass for its value.
        var stop = row.Faults.Count > 0 ? new Stop(StopCause.Fault, "an error in the model") : row.Impact.Stop;
        json.WriteMeasurement("impact", row.Impact with { Stop = stop }, options);
        json.WritePropertyName("exceeds_members");
        if (row.ExceedsMembers is { } exceeds)
        {
            json.WriteBooleanValue(exceeds);
        }
        else
        {
            json.WriteNullValue();
        }

        json.WriteString("error", row.Faults is [var fault, ..] ? fault.ToString() : null);
        json.WriteEndObject();
    }

    private static void WriteDevice(Utf8JsonWriter json, AuditedDevice device)
    {
        json.WriteString("name", device.Name);
        json.WriteString("kind", AuditView.Kind(device));
    }
}
