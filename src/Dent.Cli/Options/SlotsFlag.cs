using System.CommandLine;
using System.Globalization;
using Dent.Analysis.Auditing;
using Dent.Cli.Hosting;

namespace Dent.Cli.Options;

/// <summary><c>--slots M..N</c>, for the commands that write their own attacks.</summary>
internal sealed class SlotsFlag
{
    public Option<string?> Option { get; } =
        Flag.Value("--slots", "M..N", "Attack in slots M to N, where N may be inf. The default is 1..inf");

    public AuditPlan Read(ParseResult arguments, int? horizon)
    {
        var text = arguments.Text(Option);
        var plan = text?.Split("..", StringSplitOptions.TrimEntries) switch
        {
            null => new AuditPlan(),
            [var first, var last] when Slot(first) is { } from && (last == "inf" || Slot(last) >= from) =>
                new AuditPlan(from, Slot(last)),
            _ => throw CommandErrors.BadValue(
                Option.Name,
                text,
                "a first and a last slot, such as 2..4, 3..3 or 1..inf",
                FlagAdvice.OnSlots(Option.Name, text)
                    ?? "Slots count from 1, and the last cannot come before the first."),
        };
        if (plan.From > horizon)
        {
            throw CommandErrors.Conflict(
                $"the attacks would begin in slot {plan.From}, after --horizon {horizon}",
                "Attack earlier, or judge more slots.");
        }

        return plan;
    }

    private static int? Slot(string text) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var slot) && slot > 0 ? slot : null;
}
