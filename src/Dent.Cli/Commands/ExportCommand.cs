using System.CommandLine;
using Dent.Analysis;
using Dent.Cli.Hosting;
using Dent.Cli.Options;
using Dent.Cli.Views;
using Dent.Control;
using Dent.Formats;
using Dent.Formats.Writing;
using Dent.Systems;
using Dent.Text;

namespace Dent.Cli.Commands;

internal sealed class ExportCommand : ToolCommand
{
    private readonly Option<string?> format = Flag.Value("--format", "aut|drn|prism|dot", "For mCRL2, Storm, PRISM or Graphviz. The default follows the extension of OUT");
    private readonly Option<string?> output = Flag.Value("--output", "OUT", "The file to write, in place of standard output. For prism, a .lab is written beside it", "-o");
    private readonly Option<bool> minimize = Flag.Switch("--minimize", "Merge equivalent states; distances are the same");
    private readonly ModelFlags modelFlags = new();
    private readonly ImportFlags importFlags = new();
    private readonly AnalysisFlags analysisFlags = new();

    public ExportCommand()
        : base("export", "Write a system's states and moves for mCRL2, Storm, PRISM or Graphviz")
    {
        modelFlags.File.Description = "A model, an .aut, .drn or .tra file to convert, or - for standard input";
        modelFlags.System.Description = "The system, as any process. The default is its only system without parameters";
        modelFlags.Attack.Description = "Any process, as an attack to run beside the system. Without it, the system is written alone";
        Flag.MarkForModels(ModelOnlyFlags);
        modelFlags.AddTo(this);
        this.AddFlags([format, output, minimize, .. importFlags.All], []);
        analysisFlags.AddTo(this, analysisFlags.Horizon, analysisFlags.Precision, analysisFlags.NoReduce, analysisFlags.Stats);
    }

    public override IReadOnlyList<string> Examples =>
    [
        "dent export surveillance.dent --system \"Ctrl(1)\" -o honest.aut",
        "dent export engine.dent --attack \"Offset(3)\" --minimize --format prism -o attacked.tra",
        "dent export protocol.aut --tau i --minimize --format dot | dot -Tsvg > protocol.svg",
    ];

    private Option[] ModelOnlyFlags =>
        [modelFlags.System, modelFlags.Attack, modelFlags.Set, analysisFlags.Delivery, analysisFlags.Environment];

    public override ExitCode Run(ParseResult arguments, Host host)
    {
        var options = analysisFlags.Read(arguments);
        var (path, name) = (arguments.GetRequiredValue(modelFlags.File), arguments.Text(output) ?? Host.StandardStreamName);
        var chosen = ChooseFormat(arguments, name);
        var limit = Path.GetExtension(path).Equals(".dent", StringComparison.OrdinalIgnoreCase) ? Model.MaxBytes : SystemFile.MaxBytes;
        var source = host.Read(path, limit);
        var sourceFormat = FileFormats.Of(source);
        string[] inputs = sourceFormat == FileFormat.Prism && ImportFlags.LabelsBeside(host, path) is { } labels ? [path, labels] : [path];
        var files = Array.ConvertAll(chosen == FileFormat.Prism ? PrismNames(name) : [name], each => OutputFile.Prepare(host, each, inputs));
        var (system, describe) = sourceFormat is null ? Explore(arguments, host, source, options) : Import(arguments, host, source, chosen, options);
        switch (chosen)
        {
            case FileFormat.Aut:
                files[0].Write(writer => AutWriter.Write(writer, system));
                break;
            case FileFormat.Drn:
                files[0].Write(writer => DrnWriter.Write(writer, new(system)));
                break;
            case FileFormat.Prism:
                var process = new DecisionProcess(system);
                OutputFile.WriteAll((files[0], writer => PrismWriter.WriteTransitions(writer, process)), (files[1], writer => PrismWriter.WriteLabels(writer, process)));
                break;
            default:
                files[0].Write(writer => DotWriter.Write(writer, system, describe));
                break;
        }

        return ExitCode.Finished;
    }

    private static string[] PrismNames(string name)
    {
        if (name == Host.StandardStreamName || name.StartsWith("/dev/", StringComparison.Ordinal) || Path.GetFileName(name).Length == 0)
        {
            throw CommandErrors.Missing("--format prism writes two files, so it needs a name for them", "Give -o NAME.tra, and NAME.lab is written too.");
        }

        var transitions = FileFormats.ByExtension(name) == FileFormat.Prism ? name : $"{name}.tra";
        return [transitions, Path.ChangeExtension(transitions, ".lab")];
    }

    private FileFormat ChooseFormat(ParseResult arguments, string name) => arguments.Choice(format, "aut", "drn", "prism", "dot") is { } choice
        ? Enum.Parse<FileFormat>(choice, ignoreCase: true)
        : FileFormats.ByExtension(name) ?? throw CommandErrors.Missing($"'dent export' needs --format {format.HelpName}", "Or give -o with a name that ends in .aut, .drn, .tra or .dot.");

    private (TransitionSystem, Func<int, string>?) Explore(ParseResult arguments, Host host, SourceText source, AnalysisOptions options)
    {
        arguments.Forbid("a model", importFlags.All);
        var model = Model.Parse(source.Text, source.Name, modelFlags.ReadConstants(arguments));
        host.Report(model.Warnings);
        var (system, attack) = modelFlags.ChooseWithOptionalAttack(arguments, model);
        try
        {
            return ProgressLine.While(host, progress =>
                ExportAnalysis.Run(
                    model.Bound, system, attack, arguments.Has(minimize), options, progress, host.Cancellation));
        }
        catch (OutOfBudgetException exhausted) when (options.Delivery.AdviceAfterLimit(attack) is { } advice)
        {
            throw new AdvisedLimitException(exhausted.Message, advice);
        }
    }

    private (TransitionSystem, Func<int, string>?) Import(ParseResult arguments, Host host, SourceText source, FileFormat chosen, AnalysisOptions options)
    {
        arguments.Forbid("other tools' files", ModelOnlyFlags);
        var system = importFlags.Load(arguments, host, source)[0];
        if (system.Initials.Count == 0 || (chosen == FileFormat.Aut && system.Initials.Count > 1))
        {
            throw ImportErrors.NoSingleInitial(source.Name, system.Initials.Count, "Label one state init. Formats other than aut can also hold several.");
        }

        return arguments.Has(minimize) ? ProgressLine.While(host, progress => ExportAnalysis.Minimize(system, options, progress, host.Cancellation)) : (system, null);
    }
}
