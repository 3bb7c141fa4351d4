using Dent.Analysis;
using Dent.Analysis.Simulating;
using Dent.Cli.Hosting;

namespace Dent.Cli.Views;

/// <summary>A run as a table with a row for each slot, between what was run and how it ended.</summary>
internal static class SimulationView
{
    public const int HeaderRows = 2;

    private const int LongestTitle = 400;

    public static string Title(string system, string? attack, SimulationPlan plan, Delivery delivery)
    {
        var subject = attack is null ? $"{system} with no attack" : $"{system} under {attack}";
        var suffix = attack is null ? "" : delivery.Suffix();
        return $"One run of {TerminalText.Clipped(subject, LongestTitle)}{suffix}, from seed {plan.Seed}.";
    }

    /// <summary>Makes the run, and prints it as it goes.</summary>
    public static Simulation Write(
        Host host, SimulationAnalysis run, string title, SimulationPlan plan, ProgressLine? progress)
    {
        // The seed is shown at once, so that a run which is interrupted can be made again.
        ProgressLine.Above(progress, () =>
        {
            TextLayout.WriteParagraph(host.Output, title);
            host.Output.Flush();
        });
        var printer = new RunPrinter(host, plan.Slots, progress);
        var simulation = run.Play(printer.Add);
        printer.Finish();
        if (Ending(simulation, host.OutputPalette) is { } ending)
        {
            progress?.End();
            host.Output.WriteLine();
            TextLayout.WriteParagraph(host.Output, ending);
        }

        return simulation;
    }

    public static string Name(Interference interference) => interference.ToString().ToLowerInvariant();

    /// <summary>A row for each slot, below the header. <paramref name="lastSection"/> heads the observations.</summary>
    public static List<string[]> Table(IReadOnlyList<SimulatedSlot> slots, Palette palette, string lastSection)
    {
        var columns = new RunColumns(palette, lastSection);
        var rows = columns.Rows(slots, firstNumber: 1);
        return [.. columns.Header(), .. rows];
    }

    private static string? Ending(Simulation simulation, Palette palette)
    {
        if (simulation.Deadlock is { } slot)
        {
            var moment = slot > simulation.Length ? "as it begins" : "by its last command";
            var breach = TerminalText.Safe(simulation.Breach ?? "the initial values break an invariant");
            return $"{palette.Bad("Deadlock")} in slot {slot}, {moment}: {breach}.";
        }

        var end = $"before the end of slot {Math.Max(1, simulation.Length)}";
        return simulation.Fault is not null ? $"The run meets an error {end}."
            : simulation.StoppedBy is not null ? $"The run was stopped {end}."
            : null;
    }
}
