using System.Text.Json;
using Dent.Analysis;
using Dent.Analysis.Simulating;
using Dent.Binding;
using Dent.Cli.Hosting;
using Dent.Cli.Views;

namespace Dent.Cli.Json;

/// <summary>A run in full. Values are strings, written as in a model, so that numbers stay exact.</summary>
internal static class SimulationJson
{
    /// <summary>Makes the run, and writes each slot as it ends.</summary>
    public static Simulation Write(
        Host host, SimulationAnalysis run, string system, string? attack, SimulationPlan plan, Delivery delivery)
    {
        Simulation? simulation = null;
        JsonView.WriteDocument(host, json =>
        {
            json.WriteString("system", system);
            json.WriteString("attack", attack);
            json.WriteString("delivery", delivery.Name());
            json.WriteNumber("seed", plan.Seed);
            json.WriteBoolean("attack_first", plan.AttackFirst);
            simulation = WriteSlots(json, run);
            json.WriteNumberOrNull("deadlock", simulation.Deadlock);
            json.WriteString("error", simulation.Fault?.ToString());
            json.WriteString("stopped_by", simulation.StoppedBy);
        });
        return simulation!;
    }

    /// <summary>The members of a slot from <c>slot</c> to <c>events</c>.</summary>
    public static void WriteSlot(Utf8JsonWriter json, int number, SimulatedSlot slot)
    {
        json.WriteNumber("slot", number);
        WriteWorld("inputs", DeviceKind.Input);
        WriteWorld("state", DeviceKind.State);
        WriteWorld("actuators", DeviceKind.Actuator);
        json.WriteStartArray("events");
        foreach (var each in slot.Events)
        {
            json.WriteStartObject();
            json.WriteString("kind", each.Kind.ToString().ToLowerInvariant());
            json.WriteString("device", each.Port.Name);
            json.WriteString("value", each.Value.Length == 0 ? null : each.Value);
            json.WriteString("process", each.Process);
            var attack = each.Interference == Interference.None ? null : SimulationView.Name(each.Interference);
            json.WriteString("attack", attack);
            json.WriteEndObject();
        }

        json.WriteEndArray();

        void WriteWorld(string key, DeviceKind kind)
        {
            var entries = slot.World.Where(entry => entry.Port.Kind == kind);
            json.WriteValues(key, entries.Select(entry => (entry.Port.Name, entry.Value)));
        }
    }

    private static Simulation WriteSlots(Utf8JsonWriter json, SimulationAnalysis run)
    {
        var number = 0;
        json.WriteStartArray("slots");
        var simulation = run.Play(slot =>
        {
            json.WriteStartObject();
            WriteSlot(json, ++number, slot);
            json.WriteValues("observations", slot.Observations);
            json.WriteEndObject();
            json.Flush();
        });
        json.WriteEndArray();
        return simulation;
    }
}
