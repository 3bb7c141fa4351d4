using System.Runtime.InteropServices;
using Dent.Cli.Views;

namespace Dent.Cli.Hosting;

/// <summary>Connects the tool to the real process: its streams, its terminal and its signals.</summary>
internal static class ConsoleHost
{
    private const int TerminatedExitCode = 143;
    private const int HungUpExitCode = 129;
    private const PosixSignal FileSizeExceeded = (PosixSignal)25;

    // Clean-up that is stuck, say on a stalled terminal, must not keep the process alive.
    private static readonly TimeSpan CleanUpTime = TimeSpan.FromSeconds(1);

    public static int Run(string[] arguments)
    {
        using var cancellation = new CancellationTokenSource();
        using var interrupt = EndOn(PosixSignal.SIGINT, (int)ExitCode.Interrupted, cancellation);
        using var terminate = EndOn(PosixSignal.SIGTERM, TerminatedExitCode, cancellation);
        using var hangUp = EndOn(PosixSignal.SIGHUP, HungUpExitCode, cancellation);

        // Under `ulimit -f` the write then fails like any other, and what was half written is removed.
        using var tooLarge = OperatingSystem.IsWindows()
            ? null
            : PosixSignalRegistration.Create(FileSizeExceeded, context => context.Cancel = true);
        if (OperatingSystem.IsWindows() && !(Console.IsOutputRedirected && Console.IsErrorRedirected))
        {
            Console.OutputEncoding = Host.Utf8;
        }

        var terminal = TerminalAbilities.From(Environment.GetEnvironmentVariable, OperatingSystem.IsWindows());
        var input = ClosedStream.WasClosed(0) ? new ClosedStream() : Console.OpenStandardInput();
        var output = ClosedStream.WasClosed(1) ? new ClosedStream() : StandardOutput.Open();
        var error = ClosedStream.WasClosed(2) ? Stream.Null : Console.OpenStandardError();
        var host = new Host(input, output, error)
        {
            OutputPalette = new Palette(terminal.Colours && !Console.IsOutputRedirected),
            ErrorPalette = new Palette(terminal.Colours && !Console.IsErrorRedirected),
            ShowsProgress = terminal.Redraws && !Console.IsErrorRedirected,
            OutputIsTerminal = !Console.IsOutputRedirected,
            Cancellation = cancellation.Token,
            EndProcess = (exitCode, lastWords) => End((int)exitCode, cancellation, lastWords),
        };
        var code = Tool.Run(arguments, host);
        if (cancellation.IsCancellationRequested)
        {
            // A signal's handler or the watchdog is ending the process, and knows with which code.
            Thread.Sleep(Timeout.Infinite);
        }

        return (int)code;
    }

    // The handler exits by itself, as the main thread may be blocked on input or deep in one multiplication.
    private static PosixSignalRegistration EndOn(
        PosixSignal signal, int exitCode, CancellationTokenSource cancellation) =>
        PosixSignalRegistration.Create(signal, context =>
        {
            context.Cancel = true;
            End(exitCode, cancellation, lastWords: null);
        });

    private static void End(int exitCode, CancellationTokenSource cancellation, Action? lastWords)
    {
        void CleanUp()
        {
            cancellation.Cancel();
            lastWords?.Invoke();
        }

        var cleaning = Task.Factory.StartNew(
            CleanUp, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        Task.WaitAny([cleaning], CleanUpTime);
        Environment.Exit(exitCode);
    }
}
