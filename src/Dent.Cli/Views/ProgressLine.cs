using System.Diagnostics;
using Dent.Cli.Hosting;
using Dent.Control;

namespace Dent.Cli.Views;

/// <summary>
/// One line on the terminal that follows a long analysis and then vanishes. A quick one never draws it.
/// </summary>
internal sealed class ProgressLine(Host host, TimeSpan delay) : IProgress<AnalysisProgress>
{
    private const string Erase = "\r\e[K";

    // Wrapping is off while the line is drawn: a wrapped line could not be erased on a narrow terminal.
    private const string WrapOff = "\e[?7l";
    private const string WrapOn = "\e[?7h";

    private static readonly TimeSpan UsualDelay = TimeSpan.FromSeconds(0.5);
    private static readonly TimeSpan RedrawTime = TimeSpan.FromSeconds(0.1);

    private readonly long started = Stopwatch.GetTimestamp();
    private readonly Lock gate = new();
    private TimeSpan nextDraw = delay;
    private bool drawn;

    /// <summary>
    /// Does a command's analysis, with progress if standard error is a terminal. What comes after it is the writing of
    /// results, which the time limit must not cut short.
    /// </summary>
    public static T While<T>(Host host, Func<ProgressLine?, T> work)
    {
        var line = host.ShowsProgress ? new ProgressLine(host, UsualDelay) : null;
        using var onInterrupt = line is null ? default : host.Cancellation.Register(line.End);
        try
        {
            return work(line);
        }
        finally
        {
            host.LiftTimeLimit();
            line?.End();
        }
    }

    /// <summary>Writes above the line, if there is one.</summary>
    public static void Above(ProgressLine? line, Action write)
    {
        if (line is null)
        {
            write();
        }
        else
        {
            line.Above(write);
        }
    }

    // Units are plural, so the count starts at two.
    public void Report(AnalysisProgress value) =>
        Show(value.Count < 2 ? value.Stage : $"{value.Stage}: {Numbers.Count(value.Count)} {value.Unit}");

    /// <summary>Draws the text and the time so far, unless it is too soon. Safe on any thread.</summary>
    public void Show(string text)
    {
        lock (gate)
        {
            var elapsed = Stopwatch.GetElapsedTime(started);
            if (elapsed >= nextDraw)
            {
                host.Error.Write($"{Erase}{WrapOff}{TerminalText.Safe(text)} ({(long)elapsed.TotalSeconds} s){WrapOn}");
                (drawn, nextDraw) = (true, elapsed + RedrawTime);
            }
        }
    }

    /// <summary>Erases the line while something else is written. The next <see cref="Show"/> draws it again.</summary>
    public void Above(Action write)
    {
        lock (gate)
        {
            if (drawn)
            {
                host.Error.Write(Erase);
                (drawn, nextDraw) = (false, TimeSpan.Zero);
            }

            write();
        }
    }

    /// <summary>Erases the line for good.</summary>
    public void End()
    {
        lock (gate)
        {
            host.Error.Write(drawn ? Erase : "");
            (drawn, nextDraw) = (false, TimeSpan.MaxValue);
        }
    }
}
