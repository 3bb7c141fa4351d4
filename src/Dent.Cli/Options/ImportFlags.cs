using System.CommandLine;
using Dent.Cli.Hosting;
using Dent.Control;
using Dent.Formats;
using Dent.Formats.Packing;
using Dent.Formats.Reading;
using Dent.Text;

namespace Dent.Cli.Options;

/// <summary>The flags that make up <see cref="ImportOptions"/>, for commands that take either a model or other tools' files.</summary>
internal sealed class ImportFlags
{
    private readonly Option<bool> byLabels = Flag.Switch(
        "--by-labels", "For files of Storm and PRISM: label each move with its state's labels, not its action");
    private readonly Option<string[]> tau = Flag.Repeatable("--tau", "NAMES", "For files: the actions that are internal, separated by commas");
    private readonly Option<string?> tick = Flag.Value("--tick", "NAME", "For files: the action that ends a time slot, if it is not tick");

    public IReadOnlyList<Option> All => [byLabels, tau, tick];

    /// <summary>The path of the <c>.lab</c> that goes with a <c>.tra</c>, if there is one.</summary>
    public static string? LabelsBeside(Host host, string path) =>
        path == Host.StandardStreamName ? null : LabelFile.Beside(path, name => File.Exists(host.Resolve(name)));

    /// <summary>Reads a file, or standard input, and unpacks it.</summary>
    public static InputFile Open(Host host, string path, Budget budget) =>
        host.Read(path, new Unpacker(SystemFile.MaxBytes, budget).Read);

    /// <summary>Reads the files as systems, and reports their warnings.</summary>
    /// <param name="arguments">The command line.</param>
    /// <param name="host">The outside world.</param>
    /// <param name="run">The limits.</param>
    /// <param name="inputs">The files, which may be opened as they are asked for.</param>
    /// <param name="fromInitials">Whether the question is about the files' initial states.</param>
    public IReadOnlyList<ImportedFile> Load(
        ParseResult arguments, Host host, LimitedRun run, IEnumerable<InputFile> inputs, bool fromInitials)
    {
        var options = new ImportOptions
        {
            ByLabels = arguments.Has(byLabels),
            Tau = arguments.Has(tau) ? [.. arguments.GetRequiredValue(tau).SelectMany(names => ActionNames.Split(names, ',')).Select(name => name.Trim())] : [],
            Tick = arguments.Text(tick)?.Trim(),
        };
        var (files, warnings) = run.Abandonable(() =>
        {
            var import = Import.Of([.. inputs], options, LabelsOf, run.Budget);
            var ofStarts = fromInitials ? import.Files.SelectMany(file => file.StartWarnings(run.Budget)) : [];
            return import with { Warnings = [.. import.Warnings, .. ofStarts] };
        });
        host.Report(warnings);
        return files;

        SourceText? LabelsOf(string path) => LabelsBeside(host, path) is { } labels
            ? host.Read(labels, new Unpacker(SystemFile.MaxBytes, run.Budget).ReadText)
            : null;
    }
}
