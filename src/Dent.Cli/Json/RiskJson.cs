using System.Text.Json;
using Dent.Analysis;
using Dent.Analysis.Risks;
using Dent.Cli.Hosting;
using Dent.Cli.Views;
using Dent.Metric;
using Dent.Numerics;
using Dent.Risk;
using Dent.Syntax;

namespace Dent.Cli.Json;

/// <summary>A risk for scripts. Each value holds for the horizon that was asked for, also after a limit.</summary>
internal static class RiskJson
{
    public static void Write(Host host, RiskAnswer answer) => JsonView.WriteDocument(host, json =>
    {
        json.WriteString("system", answer.System);
        json.WriteString("attack", answer.Attack);
        json.WriteQuestion(answer.Options, answer.Risk);
        json.WriteNull("runs");
        json.WriteObject("honest", answer.Result.Honest, WriteFinding);
        json.WriteObject("attacked", answer.Result.Attacked, WriteFinding);
        json.WriteObject("worst_run", answer.Result.Run, WriteRun);
        json.WriteString("stopped_by", answer.Result.Stop?.Reason);
    });

    /// <summary>The members <c>horizon</c>, <c>delivery</c> and <c>inputs</c>.</summary>
    public static void WriteQuestion(this Utf8JsonWriter json, AnalysisOptions options, RiskOptions risk)
    {
        json.WriteNumberOrNull("horizon", options.Horizon);
        json.WriteString("delivery", options.Delivery.Name());
        json.WriteString("inputs", risk.DrawsInputs ? "random" : "open");
    }

    /// <summary>
    /// A value, or null. The middle of an interval that a limit left wide must not pass for a result.
    /// </summary>
    public static void WriteValue(this Utf8JsonWriter json, string key, Interval? value)
    {
        if (value is not { } known)
        {
            json.WriteNull(key);
            return;
        }

        json.WriteStartObject(key);
        json.WriteInterval(known, finished: known.Exact is not null || Query.IsNarrow(known));
        json.WriteEndObject();
    }

    private static void WriteFinding(Utf8JsonWriter json, Finding finding)
    {
        var risk = finding.Answer;
        json.WriteObject("hazards", risk.Hazards, WriteEvents);
        json.WriteObject("detectors", risk.Detectors, WriteEvents);
        json.WriteObject("measures", risk.Measures, WriteMeasures);
        json.WriteNumberOrNull("stopped_after", finding.CutAfter);
    }

    private static void WriteEvents(Utf8JsonWriter json, IReadOnlyList<EventRisk> events)
    {
        foreach (var each in events)
        {
            json.WriteStartObject(each.Name);
            json.WriteObject("chance", each.Chance, WriteRange);
            if (each.Unwarned is { } unwarned)
            {
                json.WriteObject("unwarned", unwarned, WriteRange);
            }

            json.WriteNumberOrNull("first_slot", each.FirstSlot);
            json.WriteObject("mean_slot", each.MeanSlot, WriteMean);
            WriteCurve(json, each.Curve);
            json.WriteEndObject();
        }
    }

    private static void WriteCurve(Utf8JsonWriter json, IReadOnlyList<ValueRange> curve)
    {
        json.WriteStartArray("curve");
        foreach (var (index, chance) in curve.Index())
        {
            json.WriteStartObject();
            json.WriteNumber("slot", index + 1);
            json.WriteObject("chance", chance, WriteRange);
            json.WriteEndObject();
            json.FlushIfLong();
        }

        json.WriteEndArray();
    }

    private static void WriteMeasures(Utf8JsonWriter json, IReadOnlyList<MeasureRisk> measures)
    {
        static Interval? Exactly(Rational? value) => value is { } known ? new Interval(known) : null;
        foreach (var measure in measures)
        {
            json.WriteStartObject(measure.Name);
            json.WriteValue("lowest", Exactly(measure.Overall?.Lowest));
            json.WriteValue("highest", Exactly(measure.Overall?.Highest));
            json.WriteValue("lowest_unwarned", Exactly(measure.Unwarned?.Lowest));
            json.WriteValue("highest_unwarned", Exactly(measure.Unwarned?.Highest));
            json.WriteObject("total", measure.Total, WriteRange);
            json.WriteEndObject();
        }
    }

    private static void WriteRange(Utf8JsonWriter json, ValueRange range)
    {
        json.WriteValue("least", range.Least);
        json.WriteValue("most", range.Most);
    }

    private static void WriteMean(Utf8JsonWriter json, MeanSlot mean)
    {
        foreach (var (key, value) in new[] { ("least", mean.Least), ("most", mean.Most) })
        {
            if (value is null)
            {
                json.WriteString(key, "inf");
            }
            else
            {
                json.WriteValue(key, value);
            }
        }
    }

    private static void WriteRun(Utf8JsonWriter json, WorstRun run)
    {
        json.WriteString("hazard", run.Hazard);
        json.WriteValue("chance", new Interval(run.Chance));
        json.WriteNumberOrNull("first_alarm", run.FirstAlarm);
        json.WriteNumberOrNull("deadlock", run.Run.Deadlock);
        json.WriteStartArray("slots");
        foreach (var (index, slot) in run.Run.Slots.Index())
        {
            json.WriteStartObject();
            SimulationJson.WriteSlot(json, index + 1, slot);
            foreach (var kind in Enum.GetValues<WatchKind>())
            {
                var values = run.Watches
                    .Where(trace => trace.Member.Watch.Kind == kind)
                    .Select(trace => (trace.Member.Name, trace.Member.Watch.Value.Type.Format(trace.Values[index])));
                json.WriteValues($"{kind.Word()}s", values);
            }

            json.WriteEndObject();
            json.FlushIfLong();
        }

        json.WriteEndArray();
    }
}
