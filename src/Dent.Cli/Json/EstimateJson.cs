using System.Text.Json;
using Dent.Analysis.Risks;
using Dent.Cli.Hosting;
using Dent.Cli.Views;
using Dent.Sampling;

namespace Dent.Cli.Json;

/// <summary>An estimated risk for scripts. It has the keys of <see cref="RiskJson"/>, in the same order.</summary>
internal static class EstimateJson
{
    public static void Write(Host host, EstimateAnswer answer) => JsonView.WriteDocument(host, json =>
    {
        var result = answer.Result;
        json.WriteString("system", answer.System);
        json.WriteString("attack", answer.Attack);
        json.WriteQuestion(answer.Options, new RiskOptions { DrawsInputs = true });
        json.WriteNumber("runs", result.Runs);
        json.WriteNumber("seed", answer.Sampling.Seed);
        json.WriteNumber("confidence", answer.Sampling.Confidence.ToDouble());
        json.WriteObject("honest", result.Honest, (_, system) => WriteSystem(json, system, result.Timeline));
        json.WriteObject("attacked", result.Attacked, (_, system) => WriteSystem(json, system, result.Timeline));
        json.WriteNull("worst_run");
        json.WriteString("stopped_by", result.Stop?.Reason);
    });

    private static void WriteSystem(Utf8JsonWriter json, SystemEstimate system, Timeline timeline)
    {
        json.WriteObject("hazards", system.Hazards, (_, events) => WriteEvents(json, events, timeline));
        json.WriteObject("detectors", system.Detectors, (_, events) => WriteEvents(json, events, timeline));
        json.WriteObject("measures", system.Measures, WriteMeasures);

        // A limit leaves fewer runs, but each covers all slots.
        json.WriteNull("stopped_after");
    }

    private static void WriteEvents(Utf8JsonWriter json, IReadOnlyList<EventEstimate> events, Timeline timeline)
    {
        foreach (var each in events)
        {
            json.WriteStartObject(each.Name);
            WriteEstimate(json, "chance", each.Chance);
            if (each.Unwarned is { } unwarned)
            {
                WriteEstimate(json, "unwarned", unwarned);
            }

            json.WriteNumberOrNull("first_slot", each.FirstSlot);
            WriteEstimate(json, "mean_slot", each.MeanSlot);
            WriteCurve(json, each.Curve, timeline);
            json.WriteEndObject();
        }
    }

    private static void WriteCurve(Utf8JsonWriter json, IReadOnlyList<Estimate> curve, Timeline timeline)
    {
        json.WriteStartArray("curve");
        foreach (var (slot, chance) in timeline.Slots.Zip(curve))
        {
            json.WriteStartObject();
            json.WriteNumber("slot", slot);
            WriteEstimate(json, "chance", chance);
            json.WriteEndObject();
            json.FlushIfLong();
        }

        json.WriteEndArray();
    }

    private static void WriteMeasures(Utf8JsonWriter json, IReadOnlyList<MeasureEstimate> measures)
    {
        foreach (var measure in measures)
        {
            json.WriteStartObject(measure.Name);
            WriteSeen(json, "lowest", measure.Overall.Lowest);
            WriteSeen(json, "highest", measure.Overall.Highest);
            WriteSeen(json, "lowest_unwarned", measure.Unwarned.Lowest);
            WriteSeen(json, "highest_unwarned", measure.Unwarned.Highest);
            WriteEstimate(json, "total", measure.Total);
            json.WriteEndObject();
        }
    }

    private static void WriteEstimate(Utf8JsonWriter json, string key, Estimate estimate)
    {
        json.WriteStartObject(key);
        WriteFinite(json, "estimate", estimate.Value);
        WriteFinite(json, "low", estimate.Low);
        WriteFinite(json, "high", estimate.High);
        json.WriteEndObject();
    }

    private static void WriteSeen(Utf8JsonWriter json, string key, double value)
    {
        json.WriteStartObject(key);
        json.WriteNull("exact");
        WriteFinite(json, "value", value);
        json.WriteEndObject();
    }

    // Adding 0 turns -0 into 0.
    private static void WriteFinite(Utf8JsonWriter json, string key, double number) =>
        json.WriteNumberOrNull(key, double.IsFinite(number) ? number + 0.0 : null);
}
