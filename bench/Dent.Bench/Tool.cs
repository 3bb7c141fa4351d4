using System.Diagnostics;
using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;
using Dent.Tests;

namespace Dent.Bench;

/// <summary>What a command cost and printed. The time is the median of the runs.</summary>
internal sealed record Timing(double Seconds, double Megabytes, string Output, string Error)
{
    public JsonElement Json => JsonElement.Parse(Output);

    /// <summary>The largest count of a unit, such as "states", in the output of <c>--stats</c>.</summary>
    public long Count(string unit) =>
        Regex.Matches(Error, $@"([\d,]+) {unit}").Max(match => long.Parse(match.Groups[1].Value, NumberStyles.AllowThousands, CultureInfo.InvariantCulture));

    public override string ToString() => $"{Seconds:0.00} s, {Megabytes:0} MB";
}

/// <summary>Times the installed tool as whole processes, since start-up is part of what users wait for.</summary>
internal sealed class Tool : IDisposable
{
    private const double SecondsForRepeats = 12;
    private const int MostRepeats = 11;
    private const int RoundsOfGains = 5;
    private const int LimitReached = 3;

    private readonly DirectoryInfo scratch = Directory.CreateTempSubdirectory("dent-bench");
    private readonly string executable;

    public Tool(string? path)
    {
        executable = path ?? Scratch("tool/dent");
        if (path is null)
        {
            Execute("dotnet", ["pack", Repository.Root, "-c", "Release", "-o", Scratch("packages")], watchMemory: false);
            Execute("dotnet", ["tool", "install", "Dent.Cli", "--tool-path", Scratch("tool"), "--source", Scratch("packages")], watchMemory: false);
        }
    }

    /// <summary>The yardstick: the time of <c>dent --version</c>.</summary>
    public double VersionSeconds => Time("--version").Seconds;

    public string Scratch(string name) => Path.Combine(scratch.FullName, name);

    public Timing Time(params string[] arguments) => TimeProgram(executable, arguments);

    /// <summary>A run to talk to, over its standard input and output.</summary>
    public Process Start(params string[] arguments)
    {
        var start = new ProcessStartInfo(executable, arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
        };
        return Process.Start(start) ?? throw new InvalidOperationException($"{executable} did not start.");
    }

    public Timing TimeProgram(string program, params string[] arguments)
    {
        // Watching memory takes a little time from the process, so short runs are repeated without it.
        var first = Execute(program, arguments, watchMemory: true);
        var repeats = (int)Math.Min(MostRepeats, SecondsForRepeats / first.Seconds);
        double[] seconds = [.. Enumerable.Range(0, repeats).Select(_ => Execute(program, arguments, watchMemory: false).Seconds).DefaultIfEmpty(first.Seconds).Order()];
        return first with { Seconds = seconds[seconds.Length / 2] };
    }

    /// <summary>
    /// How much more this machine gets done with two separate runs at once than with one. Virtual cores often share a
    /// physical one, and no use of two threads can gain more than this.
    /// </summary>
    public double TwoAtOnce(params string[] arguments) => 2 * SecondsOf(arguments) / SecondsOfTwo(arguments);

    /// <summary>
    /// What two threads gain, and what two processes do. The three are timed in turn and the medians taken, since the share
    /// that a virtual machine gets of its second core changes from one minute to the next.
    /// </summary>
    public (double Threads, double Processes) Gains(string[] onOneThread, string[] onTwo)
    {
        var rounds = Enumerable.Range(0, RoundsOfGains)
            .Select(_ => (One: SecondsOf(onOneThread), Threads: SecondsOf(onTwo), Processes: SecondsOfTwo(onOneThread)))
            .ToList();
        static double Median(IEnumerable<double> ratios) => ratios.Order().ElementAt(RoundsOfGains / 2);
        return (Median(rounds.Select(round => round.One / round.Threads)), Median(rounds.Select(round => 2 * round.One / round.Processes)));
    }

    /// <summary>One run, which may end at its time limit.</summary>
    public Timing TimeUpTo(int seconds, params string[] arguments) =>
        Execute(executable, [.. arguments, "--timeout", $"{seconds}"], watchMemory: true, mayStopEarly: true);

    public Timing Impact(string model, string attack, params string[] flags) => Time(["impact", model, "--attack", attack, "--json", .. flags]);

    public void Dispose() => scratch.Delete(recursive: true);

    private double SecondsOf(string[] arguments) => Execute(executable, arguments, watchMemory: false).Seconds;

    private double SecondsOfTwo(string[] arguments)
    {
        var other = Task.Run(() => SecondsOf(arguments));
        return Math.Max(SecondsOf(arguments), other.Result);
    }

    private Timing Execute(string program, string[] arguments, bool watchMemory, bool mayStopEarly = false)
    {
        var start = new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true, WorkingDirectory = scratch.FullName };
        var clock = Stopwatch.StartNew();
        using var process = Process.Start(start) ?? throw new InvalidOperationException($"{program} did not start.");
        var (output, error) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        long peak = 0;
        while (watchMemory && !process.WaitForExit(5))
        {
            peak = Math.Max(peak, PeakBytes(process));
        }

        process.WaitForExit();
        var timing = new Timing(clock.Elapsed.TotalSeconds, peak / 1e6, output.Result, error.Result);
        var isAsExpected = process.ExitCode == 0 || (mayStopEarly && process.ExitCode == LimitReached);
        return isAsExpected ? timing : throw new InvalidOperationException($"{program} {string.Join(' ', arguments)} exited {process.ExitCode}:\n{timing.Output}{timing.Error}");
    }

    private static long PeakBytes(Process process)
    {
        try
        {
            process.Refresh();
            return process.PeakWorkingSet64;
        }
        catch (InvalidOperationException)
        {
            // It ended in the meantime.
            return 0;
        }
    }
}
