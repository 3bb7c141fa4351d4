using System.Text;
using Dent.Cli.Views;
using Dent.Text;

namespace Dent.Cli.Hosting;

/// <summary>
/// All that a command knows of the outside world. Nothing else touches the console, so tests run in-process.
/// </summary>
internal sealed class Host(Stream input, Stream output, Stream error)
{
    /// <summary>The file name that stands for standard input or output.</summary>
    public const string StandardStreamName = "-";

    public static Encoding Utf8 { get; } = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);

    /// <summary>For results. Buffered: flush it to show something before the command ends.</summary>
    public StreamWriter Output { get; } = new(output, Utf8, bufferSize: 1 << 14) { NewLine = "\n" };

    /// <summary>For errors, warnings and progress.</summary>
    public StreamWriter Error { get; } = new(error, Utf8) { NewLine = "\n", AutoFlush = true };

    /// <summary>Where relative paths start. Empty for the process's own directory.</summary>
    public string WorkingDirectory { get; init; } = "";

    public Palette OutputPalette { get; init; }

    public Palette ErrorPalette { get; init; }

    /// <summary>Whether standard error is a terminal that can redraw a line.</summary>
    public bool ShowsProgress { get; init; }

    /// <summary>
    /// Signalled by Ctrl-C. The process ends once the registered callbacks return, so clean up in those.
    /// </summary>
    public CancellationToken Cancellation { get; init; }

    /// <summary>What diagnostics and results call an input.</summary>
    public static string NameOf(string path) => path == StandardStreamName ? "<stdin>" : path;

    /// <summary>Whether results go straight to a terminal.</summary>
    public bool OutputIsTerminal { get; init; }

    /// <summary>
    /// Cleans up as for Ctrl-C, writes a last message, and ends the process. Null where the process is not the tool's
    /// own.
    /// </summary>
    public Action<ExitCode, Action>? EndProcess { get; init; }

    /// <summary>The command's <c>--timeout</c>, if it has one.</summary>
    public TimeLimit? TimeLimit { get; set; }

    /// <summary>Call it once there are results to write, or where jobs with limits of their own begin.</summary>
    public void LiftTimeLimit() => TimeLimit?.Dispose();

    public string Resolve(string path) => Path.Combine(WorkingDirectory, path);

    /// <summary>Reads a file, or standard input for <c>-</c>. Diagnostics name it as the user did.</summary>
    public SourceText Read(string path, long maxBytes) =>
        Read(path, (stream, name) => SourceReader.Read(stream, name, maxBytes));

    /// <summary>Likewise, with a reader that is given the stream and its name.</summary>
    public T Read<T>(string path, Func<Stream, string, T> read)
    {
        if (path == StandardStreamName)
        {
            return read(input, NameOf(path));
        }

        var resolved = Resolve(path);
        try
        {
            return SourceReader.Open(resolved, stream => read(stream, path));
        }
        catch (InvalidInputException refusal) when (resolved.Length > path.Length)
        {
            // The messages name the file as the user did, without the working directory.
            var added = resolved[..^path.Length];
            Diagnostic AsTyped(Diagnostic fault) =>
                new(fault.Severity, fault.Code, fault.Message.Replace(added, ""), help: fault.Help?.Replace(added, ""));

            throw new InvalidInputException([.. refusal.Diagnostics.Select(AsTyped)]);
        }
    }

    /// <summary>Writes diagnostics to standard error, after any results so far.</summary>
    public void Report(params IReadOnlyList<Diagnostic> diagnostics)
    {
        Output.Flush();
        foreach (var diagnostic in diagnostics)
        {
            DiagnosticView.Write(Error, diagnostic, ErrorPalette);
        }
    }
}
