using Dent.Analysis.Risks;
using Dent.Analysis.Simulating;
using Dent.Binding;
using Dent.Syntax;

namespace Dent.Cli.Views;

/// <summary>The worst run of a risk, as the table of a simulation with what was judged in each slot.</summary>
internal static class WorstRunView
{
    // A longer run shows how it starts and how it ends.
    private const int FirstRows = 6;
    private const int LastRows = 18;

    public static void Write(TextWriter writer, WorstRun run, bool hasDetectors, Palette palette)
    {
        TextLayout.WriteParagraph(writer, RiskWords.Introduce(run, hasDetectors));
        writer.WriteLine();
        var rows = Table(run, palette);
        var leftOut = run.Run.Slots.Count - FirstRows - LastRows;
        if (leftOut > 1)
        {
            rows = [.. rows[..(SimulationView.HeaderRows + FirstRows)], ["…"], .. rows[^LastRows..]];
        }

        TextLayout.WriteTable(writer, rows, rightAligned: 0);
        string?[] remarks = [Breach(run), leftOut > 1 ? "--json and --report give every slot." : null];
        if (remarks.Any(remark => remark is not null))
        {
            writer.WriteLine();
            TextLayout.WriteParagraph(writer, string.Join(' ', remarks));
        }
    }

    /// <summary>All slots, below the two rows of the header.</summary>
    public static List<string[]> Table(WorstRun run, Palette palette)
    {
        // A condition that never holds in this run would only widen the table.
        var shown = run.Watches.Where(trace => IsMeasure(trace) || trace.Values.Any(value => !value.IsZero)).ToList();
        string NameOf(WatchTrace trace) => shown.Count(other => other.Member.Name == trace.Member.Name) > 1
            ? $"{trace.Member.Watch.Kind.Word()} {trace.Member.Name}"
            : trace.Member.Name;

        SimulatedSlot Judged(SimulatedSlot slot, int index)
        {
            (string, string)[] breach = index + 1 >= run.Run.Deadlock ? [(Watch.Invariant, "broken")] : [];
            var watched = shown.Select(trace => (NameOf(trace), Cell(trace, index)));
            return slot with { Observations = [.. watched, .. breach] };
        }

        return SimulationView.Table([.. run.Run.Slots.Select(Judged)], palette, lastSection: "Judged");
    }

    /// <summary>A sentence on the invariant that the run breaks, if it breaks one.</summary>
    public static string? Breach(WorstRun run) => run.Run.Deadlock is { } slot
        ? $"In slot {slot} {TerminalText.Safe(run.Run.Breach ?? "the initial values break an invariant")}."
        : null;

    private static bool IsMeasure(WatchTrace trace) => trace.Member.Watch.Kind == WatchKind.Measure;

    private static string Cell(WatchTrace trace, int slot)
    {
        if (IsMeasure(trace))
        {
            return trace.Values[slot].ToLiteral();
        }

        return trace.Values[slot].IsZero ? "" : "yes";
    }
}
