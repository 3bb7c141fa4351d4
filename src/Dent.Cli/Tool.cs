using System.CommandLine;
using Dent.Cli.Commands;
using Dent.Cli.Hosting;
using Dent.Cli.Options;
using Dent.Cli.Views;
using Dent.Control;
using Dent.Text;

namespace Dent.Cli;

/// <summary>The whole of <c>dent</c>: from arguments to an exit code. Every failure becomes a message.</summary>
internal static class Tool
{
    private const string Purpose =
        "What does an attack on a sensor-driven system damage, and can it be told from the honest system?";

    public static string Version => typeof(Tool).Assembly.GetName().Version!.ToString(fieldCount: 3);

    /// <summary>The commands, in the order that help lists them.</summary>
    public static IReadOnlyList<ToolCommand> NewCommands() =>
    [
        new ImpactCommand(),
        new ExplainCommand(),
        new BoundCommand(),
        new RiskCommand(),
        new ProtectCommand(),
        new SweepCommand(),
        new AuditCommand(),
        new SimulateCommand(),
        new DistanceCommand(),
        new ExportCommand(),
        new CheckCommand(),
        new ExampleCommand(),
        new LspCommand(),
    ];

    public static ExitCode Run(IReadOnlyList<string> arguments, Host host) =>
        Guard(host, () => Dispatch(arguments, host));

    public static ExitCode Guard(Host host, Func<ExitCode> work)
    {
        try
        {
            var code = work();
            host.Output.Flush();
            return code;
        }
        catch (Exception fault)
        {
            var cause = fault is AggregateException several ? several.Flatten().InnerExceptions[0] : fault;
            var (code, diagnostics) = Explain(cause);
            try
            {
                foreach (var diagnostic in diagnostics)
                {
                    DiagnosticView.Write(host.Error, diagnostic, host.ErrorPalette);
                }
            }
            catch (Exception unwritable) when (unwritable is IOException or UnauthorizedAccessException)
            {
                // With standard error gone too, the exit code is all that is left to tell.
            }

            return code;
        }
    }

    private static (ExitCode Code, IReadOnlyList<Diagnostic> Diagnostics) Explain(Exception fault) => fault switch
    {
        InvalidInputException invalid => (ExitCode.BadInput, invalid.Diagnostics),
        OperationCanceledException => (ExitCode.Interrupted, []),
        OutOfBudgetException => (ExitCode.LimitReached, [CommandErrors.Stopped(fault.Message)]),
        AdvisedLimitException limit => (ExitCode.LimitReached, [CommandErrors.Stopped(limit.Message, limit.Advice)]),
        OutOfMemoryException => (ExitCode.LimitReached, [CommandErrors.Stopped("memory ran out")]),
        IOException failure when StandardOutput.IsClosedPipe(failure) => (ExitCode.ClosedPipe, []),
        IOException or UnauthorizedAccessException =>
            (ExitCode.BadInput, [CommandErrors.OutputFailed(fault.GetBaseException().Message)]),
        _ when CommandErrors.IsFileTooLarge(fault) =>
            (ExitCode.BadInput, [CommandErrors.OutputFailed("the file would be larger than the system allows")]),
        _ => (ExitCode.InternalError, [CommandErrors.Internal(fault)]),
    };

    private static ExitCode Dispatch(IReadOnlyList<string> arguments, Host host)
    {
        var help = new Option<bool>("--help", "-h", "-?")
        {
            Description = "Show help and examples",
            Arity = ArgumentArity.Zero,
            Recursive = true,
        };
        var version = Flag.Switch("--version", "Show the version");
        var root = new Command("dent", Purpose) { help, version };
        foreach (var each in NewCommands())
        {
            root.Add(each);
        }

        // Without the token replacer, an argument that starts with @ is a file name like any other.
        var configuration = new ParserConfiguration { ResponseFileTokenReplacer = null, EnablePosixBundling = false };
        var words = arguments is ["help", ..] ? [.. arguments.Skip(1), help.Name] : arguments;
        var parsed = root.Parse(words, configuration);
        var command = parsed.CommandResult.Command;
        if (parsed.Has(help) && (command != root || parsed.UnmatchedTokens.Count == 0))
        {
            HelpView.Write(host.Output, command, host.OutputPalette);
            return ExitCode.Finished;
        }

        Usage.Check(parsed);
        if (parsed.Has(version))
        {
            host.Output.WriteLine(Version);
            return ExitCode.Finished;
        }

        if (command is ToolCommand chosen)
        {
            using var limit = TimeoutFlag.Read(parsed) is { } timeout ? new TimeLimit(host, timeout) : null;
            host.TimeLimit = limit;
            return chosen.Run(parsed, host);
        }

        HelpView.Write(host.Error, root, host.ErrorPalette);
        return ExitCode.BadInput;
    }
}
