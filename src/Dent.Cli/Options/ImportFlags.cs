using System.CommandLine;
using Dent.Cli.Hosting;
using Dent.Control;
using Dent.Formats;
using Dent.Formats.Packing;
using Dent.Formats.Reading;
using Dent.Text;

namespace Dent.Cli.Options;

/// <summary>
/// The flags that make up <see cref="ImportOptions"/>, for commands that take either a model or other tools' files.
/// </summary>
internal sealed class ImportFlags
{
    private readonly Option<bool> byLabels = Flag.Switch(
        "--by-labels", "For files of Storm and PRISM: label each move with its state's labels, not its action");
    private readonly Option<string[]> tau =
        Flag.Repeatable("--tau", "NAMES", "For files: the actions that are internal, separated by commas");
    private readonly Option<string?> tick =
        Flag.Value("--tick", "NAME", "For files: the action that ends a time slot, if it is not tick");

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
    /// <param name="budget">The limits.</param>
    /// <param name="inputs">The files.</param>
    /// <param name="fromInitials">Whether the question is about the files' initial states.</param>
    public IReadOnlyList<ImportedFile> Load(
        ParseResult arguments, Host host, Budget budget, IReadOnlyList<InputFile> inputs, bool fromInitials)
    {
        var internalActions = arguments.All(tau).SelectMany(names => ActionNames.Split(names, ','));
        var options = new ImportOptions
        {
            ByLabels = arguments.Has(byLabels),
            Tau = [.. internalActions.Select(name => name.Trim())],
            Tick = arguments.Text(tick)?.Trim(),
        };
        var (files, warnings) = Import.Of(inputs, options, LabelsOf, budget);
        var ofStarts = fromInitials ? files.SelectMany(file => file.StartWarnings(budget)) : [];
        host.Report([.. warnings, .. ofStarts]);
        return files;

        SourceText? LabelsOf(string path) => LabelsBeside(host, path) is { } labels
            ? host.Read(labels, new Unpacker(SystemFile.MaxBytes, budget).ReadText)
            : null;
    }
}
