using Dent.Analysis.Sweeps;
using Dent.Cli.Hosting;
using Dent.Cli.Views;
using Dent.Control;
using Dent.Metric;
using Dent.Numerics;
using Dent.Text;

namespace Dent.Cli.Sweeps;

/// <summary>
/// What a running sweep says on standard error: a progress bar, and the reason for each point without a result.
/// </summary>
internal sealed class SweepLog(
    Host host, SweepTable table, ProgressLine? line, int done, int total) : IProgress<AnalysisProgress>
{
    private const int BarCells = 30;
    private const int LongestReason = 1000;

    private readonly HashSet<(string Code, string? File, int? Line)> shownInFull = [];

    /// <summary>Keeps the clock running while points take long.</summary>
    public void Report(AnalysisProgress value) => Draw();

    /// <summary>Calls <paramref name="save"/>, which may write to the same terminal, and tells of the point.</summary>
    public void Finish(PointResult result, string? advice, Action save)
    {
        if (line is null)
        {
            Write();
        }
        else
        {
            line.Above(Write);
        }

        done++;
        Draw();

        void Write()
        {
            save();
            if (result.Stop?.Reason is { } limit)
            {
                Tell(result, $"stopped: {limit}");
                var hasBounds = result.Proven != Interval.Anything;
                host.Error.Write(hasBounds ? $"  note: The {table.Cells.By} is {Numbers.Short(result.Proven)}.\n" : "");
                host.Error.Write(advice is null ? "" : $"  help: {advice}\n");
            }

            foreach (var diagnostic in DiagnosticsOf(result))
            {
                // A reason may hold for thousands of points, and is told once at the end.
                if (!table.Reasons.TryAdd(result.Point, diagnostic))
                {
                    Tell(result, diagnostic);
                }
            }
        }
    }

    private static IEnumerable<Diagnostic> DiagnosticsOf(PointResult result) => result.Fault switch
    {
        null => result.Warnings,
        InvalidInputException refusal => refusal.Diagnostics,
        var fault => [CommandErrors.Internal(fault)],
    };

    // The source line and the advice are the same at every point, so they are shown once.
    private void Tell(PointResult result, Diagnostic diagnostic)
    {
        if (shownInFull.Add((diagnostic.Code, diagnostic.File, diagnostic.Line)))
        {
            Tell(result, "");
            DiagnosticView.Write(host.Error, diagnostic, host.ErrorPalette);
        }
        else
        {
            Tell(result, diagnostic.ToString());
        }
    }

    private void Tell(PointResult result, string reason) => host.Error.WriteLine(
        TerminalText.Clipped($"At {table.Grid.Describe(result.Point)}: {reason}".TrimEnd(), LongestReason));

    private void Draw()
    {
        if (line is not null)
        {
            var bar = CurveView.Bar(new Interval(new Rational(done, total)));
            line.Show($"{bar,-BarCells}▏{Numbers.Count(done)} of {Numbers.Count(total)} points");
        }
    }
}
