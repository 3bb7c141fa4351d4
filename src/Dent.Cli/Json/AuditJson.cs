using System.Text.Json;
using Dent.Analysis;
using Dent.Analysis.Auditing;
using Dent.Analysis.Risks;
using Dent.Cli.Hosting;
using Dent.Cli.Views;
using Dent.Control;
using Dent.Text;

namespace Dent.Cli.Json;

/// <summary>An audit for scripts. By impact, each entry of the ranking has the keys of <c>dent impact</c>.</summary>
internal static class AuditJson
{
    public static void Write(Host host, Audit audit, AnalysisOptions options) => JsonView.WriteDocument(host, json =>
    {
        json.WriteString("system", audit.System);
        json.WriteString("delivery", options.Delivery.Name());
        json.WriteSlots(audit.Plan);
        json.WriteStartArray("ranking");
        foreach (var row in audit.Rows)
        {
            WriteRow(json, row, options);
        }

        json.WriteEndArray();
        json.WriteSkipped(audit.Skipped);
    });

    public static void Write(Host host, RiskAudit audit, AnalysisOptions options, RiskOptions risk) =>
        JsonView.WriteDocument(host, json =>
        {
            json.WriteString("system", audit.System);
            json.WriteString("by", "risk");
            json.WriteQuestion(options, risk);
            json.WriteSlots(audit.Plan);
            json.WriteObject("honest", audit.Honest, WriteFinding);
            json.WriteStartArray("ranking");
            foreach (var row in audit.Rows)
            {
                json.WriteStartObject();
                WriteAttack(json, row.Devices, row.Attack);
                WriteFinding(json, row.Finding);
                WriteRemarks(json, row.ExceedsMembers, row.Faults);
                json.WriteEndObject();
            }

            json.WriteEndArray();
            json.WriteSkipped(audit.Skipped);
        });

    public static void WriteSlots(this Utf8JsonWriter json, AuditPlan plan)
    {
        json.WriteStartObject("slots");
        json.WriteNumber("from", plan.From);
        if (plan.To is { } to)
        {
            json.WriteNumber("to", to);
        }
        else
        {
            json.WriteString("to", plan.Last);
        }

        json.WriteEndObject();
    }

    public static void WriteSkipped(this Utf8JsonWriter json, IEnumerable<SkippedDevice> skipped)
    {
        json.WriteStartArray("skipped");
        foreach (var (device, reason) in skipped)
        {
            json.WriteStartObject();
            WriteDevice(json, device);
            json.WriteString("reason", JsonNamingPolicy.SnakeCaseLower.ConvertName(reason.ToString()));
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    private static void WriteFinding(Utf8JsonWriter json, WorstFinding finding)
    {
        var worst = finding.Worst;
        json.WriteString("hazard", worst.FirstSlot is null ? null : worst.Hazard);
        json.WriteValue("risk", worst.Risk);
        json.WriteValue("chance", worst.Chance);
        json.WriteNumberOrNull("first_slot", worst.FirstSlot);
        json.WriteString("stopped_by", finding.Stop?.Reason);
    }

    private static void WriteRow(Utf8JsonWriter json, AuditRow row, AnalysisOptions options)
    {
        json.WriteStartObject();
        WriteAttack(json, row.Devices, row.Attack);
        json.WriteString("delivery", options.Delivery.Name());

        // A fault stops a run too, and the middle of 0 and 1 must not pass for its value.
        var stop = row.Faults.Count > 0 ? new Stop(StopCause.Fault, "an error in the model") : row.Impact.Stop;
        json.WriteMeasurement("impact", row.Impact with { Stop = stop }, options);
        json.WriteReason(row.Impact);
        WriteRemarks(json, row.ExceedsMembers, row.Faults);
        json.WriteEndObject();
    }

    private static void WriteAttack(Utf8JsonWriter json, IEnumerable<AuditedDevice> devices, string attack)
    {
        json.WriteStartArray("devices");
        foreach (var device in devices)
        {
            json.WriteStartObject();
            WriteDevice(json, device);
            json.WriteEndObject();
        }

        json.WriteEndArray();
        json.WriteString("attack", attack);
    }

    private static void WriteRemarks(Utf8JsonWriter json, bool? exceedsMembers, IReadOnlyList<Diagnostic> faults)
    {
        json.WritePropertyName("exceeds_members");
        if (exceedsMembers is { } exceeds)
        {
            json.WriteBooleanValue(exceeds);
        }
        else
        {
            json.WriteNullValue();
        }

        json.WriteString("error", faults is [var fault, ..] ? fault.ToString() : null);
    }

    private static void WriteDevice(Utf8JsonWriter json, AuditedDevice device)
    {
        json.WriteString("name", device.Name);
        json.WriteString("kind", AuditView.Kind(device));
    }
}
