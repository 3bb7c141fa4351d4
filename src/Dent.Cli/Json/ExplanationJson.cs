using System.Text.Json;
using Dent.Analysis.Explaining;
using Dent.Cli.Views;
using Dent.Metric;
using Dent.Text;

namespace Dent.Cli.Json;

/// <summary>The members that <c>dent explain --json</c> has beyond those of <c>dent impact</c>.</summary>
internal static class ExplanationJson
{
    public static void Write(Utf8JsonWriter json, Explanation explanation, SourceText model)
    {
        if (explanation.Run is not { Mismatch: var mismatch } run)
        {
            json.WriteNull("explanation");
            return;
        }

        json.WriteStartObject("explanation");
        json.WriteStartArray("kinds");
        foreach (var share in run.Shares)
        {
            WriteShare(json, share);
        }

        json.WriteEndArray();
        json.WriteStartObject("probability");
        json.WriteInterval(new Interval(run.Probability), finished: true);
        json.WriteEndObject();
        json.WriteStrings("harm", HarmsOf(mismatch));
        json.WriteStartObject("mismatch");
        json.WriteNumber("slot", mismatch.Slot);
        json.WriteString("by", mismatch.ByAttacked ? "attacked" : "honest");
        json.WriteString("label", mismatch.Label);
        json.WriteEndObject();
        json.WriteNumberOrNull("attack_last_slot", explanation.Activity?.LastSlot);
        json.WriteNumberOrNull("stealth_slots", explanation.StealthSlots);
        json.WriteString("deadlock", run.Deadlock.Risk.ToString().ToLowerInvariant());
        json.WriteNumberOrNull("deadlock_from", run.Deadlock.EarliestSlot);
        json.WriteStartArray("run");
        foreach (var slot in run.Slots)
        {
            json.WriteStartObject();
            json.WriteNumber("slot", slot.Slot);
            WriteSide(json, "honest", slot.Honest, model);
            WriteSide(json, "attacked", slot.Attacked, model);
            json.WriteEndObject();
        }

        json.WriteEndArray();
        json.WriteEndObject();
    }

    private static IEnumerable<string> HarmsOf(Mismatch mismatch)
    {
        if (mismatch.HarmsIntegrity)
        {
            yield return "integrity";
        }

        if (mismatch.HarmsAvailability)
        {
            yield return "availability";
        }
    }

    private static void WriteShare(Utf8JsonWriter json, MismatchShare share)
    {
        json.WriteStartObject();
        json.WriteString("kind", JsonNamingPolicy.SnakeCaseLower.ConvertName(share.Kind.Form.ToString()));
        json.WriteString("subject", share.Kind.Subject.Length == 0 ? null : share.Kind.Subject);
        json.WriteValue("share", share.Share);
        json.WriteNumber("first_slot", share.FirstSlot);
        json.WriteNumberOrNull("last_slot", share.LastSlot);
        json.WriteNumberOrNull("half_by", share.HalfBy);
        json.WriteString("text", ShareWords.Describe(share));
        json.WriteEndObject();
    }

    private static void WriteSide(Utf8JsonWriter json, string key, SlotSide side, SourceText model)
    {
        json.WriteStartObject(key);
        json.WriteValues("inputs", side.Inputs);
        json.WriteValues("state", side.State);
        json.WriteStartArray("steps");
        foreach (var step in side.Events)
        {
            json.WriteStartObject();
            json.WriteString("label", step.Label);
            json.WriteString("text", step.Text);
            json.WriteNumberOrNull("line", ExplanationWords.LineOf(step, model));
            json.WriteBoolean("attack", step.InvolvesAttack);
            json.WriteEndObject();
        }

        json.WriteEndArray();
        json.WriteValues("observed", side.Observed);
        json.WriteString("tick", side.TickLabel);
        json.WriteBoolean("deadlock", side.Breach is not null);
        json.WriteEndObject();
    }
}
