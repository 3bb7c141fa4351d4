using System.CommandLine;
using Dent.Analysis;
using Dent.Analysis.Risks;
using Dent.Cli.Hosting;
using Dent.Cli.Options;
using Dent.Cli.Views;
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
    private readonly RiskFlags riskFlags = new();

    public ExportCommand()
        : base("export", "Write a system's states and moves for mCRL2, Storm, PRISM or Graphviz")
    {
        modelFlags.File.Description = "A model, an .aut, .drn or .tra file to convert, or - for standard input";
        modelFlags.System.Description = "The system, as any process. The default is its only system without parameters";
        modelFlags.Attack.Description = "Any process, as an attack to run beside the system. Without it, the system is written alone";
        Flag.MarkForModels(ModelOnlyFlags);
        modelFlags.AddTo(this);
        this.AddFlags([format, output, minimize, .. importFlags.All], []);
        riskFlags.By.Description = "Write the system that impact compares (the default), or the one that risk analyses, with its labels";
        riskFlags.Only.Description = "Label only this hazard, and the detectors. May be repeated";
        analysisFlags.Horizon.Description = "By risk: write slots 1..K only, each with states of its own";
        riskFlags.AddBesideImpact(this, riskFlags.Measure, riskFlags.Exact, riskFlags.Threshold.Option);
        analysisFlags.AddTo(this, analysisFlags.Precision, analysisFlags.NoReduce, analysisFlags.Stats);
    }

    public override IReadOnlyList<string> Examples =>
    [
        "dent export surveillance.dent --system \"Ctrl(1)\" -o honest.aut",
        "dent export engine.dent --attack \"Offset(3)\" --minimize --format prism -o attacked.tra",
        "dent export watched-tank.dent --by risk --attack \"Seize(gauge, 1, 10)\" -o seized.tra",
        "dent export protocol.aut --tau i --minimize --format dot | dot -Tsvg > protocol.svg",
    ];

    private Option[] ModelOnlyFlags =>
        [modelFlags.System, modelFlags.Attack, modelFlags.Set, analysisFlags.Delivery, analysisFlags.Environment];

    public override ExitCode Run(ParseResult arguments, Host host)
    {
        var isByRisk = riskFlags.AsksForRisk(arguments, minimize, analysisFlags.Environment);
        arguments.Forbid($"{riskFlags.By.Name} impact, the default", isByRisk ? [] : [analysisFlags.Horizon]);
        var options = analysisFlags.Read(arguments, isByRisk ? Delivery.Forced : Delivery.Offered);
        var (path, name) = (arguments.GetRequiredValue(modelFlags.File), arguments.Text(output) ?? Host.StandardStreamName);
        var chosen = ChooseFormat(arguments, name);
        if (isByRisk && chosen == FileFormat.Aut)
        {
            throw CommandErrors.Conflict("an .aut file has no labels on states, which --by risk needs", "Write prism, drn or dot.");
        }

        var limit = Path.GetExtension(path).Equals(".dent", StringComparison.OrdinalIgnoreCase) ? Model.MaxBytes : SystemFile.MaxBytes;
        var source = host.Read(path, limit);
        var sourceFormat = FileFormats.Of(source);
        string[] inputs = sourceFormat == FileFormat.Prism && ImportFlags.LabelsBeside(host, path) is { } beside ? [path, beside] : [path];
        var files = Array.ConvertAll(chosen == FileFormat.Prism ? PrismNames(name) : [name], each => OutputFile.Prepare(host, each, inputs));
        var (system, describe, labels) = sourceFormat is not null ? Import(arguments, host, source, chosen, options)
            : isByRisk ? ExploreForRisk(arguments, host, source, options)
            : Explore(arguments, host, source, options);
        host.LiftTimeLimit();
        switch (chosen)
        {
            case FileFormat.Aut:
                files[0].Write(writer => AutWriter.Write(writer, system));
                break;
            case FileFormat.Drn:
                files[0].Write(writer => DrnWriter.Write(writer, new(system, labels)));
                break;
            case FileFormat.Prism:
                var process = new DecisionProcess(system, labels) { AvoidsFractions = isByRisk };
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

    private Model ReadModel(ParseResult arguments, Host host, SourceText source)
    {
        arguments.Forbid("a model", importFlags.All);
        var model = Model.Parse(source.Text, source.Name, modelFlags.ReadConstants(arguments));
        host.Report(model.Warnings);
        return model;
    }

    private Exported ExploreForRisk(ParseResult arguments, Host host, SourceText source, AnalysisOptions options)
    {
        var (model, risk) = (riskFlags.Extend(arguments, ReadModel(arguments, host, source)), riskFlags.Read(arguments));
        var (system, attack) = modelFlags.ChooseWithOptionalAttack(arguments, model);
        var subject = new RiskSubject(model.Bound, system, attack, Watchlist.Of(model.Bound, risk.Only));
        var (labelled, describe, warnings) = AdvisedLimitException.Around(LimitAdvice.ToSample(attack), () =>
            ProgressLine.While(
                host, progress => RiskExportAnalysis.Run(subject, options, risk, progress, host.Cancellation)));
        var labels = StateLabels.Of(labelled);
        var renamed = labelled.Hazards.Concat(labelled.Detectors).Zip(labels, (own, written) => (Own: own.Name, Written: written.Name))
            .Where(name => name.Own != name.Written).ToList();
        host.Report([.. warnings, .. renamed.Count == 0 ? [] : new[] { RiskErrors.RenamedLabels(renamed) }]);
        string WithLabels(int state) =>
            string.Join('\n', labels.Where(label => label.Holds[state]).Select(label => $"[{label.Name}]").Prepend(describe(state)));
        return new Exported(labelled.System, WithLabels, labels);
    }

    private Exported Explore(ParseResult arguments, Host host, SourceText source, AnalysisOptions options)
    {
        var model = ReadModel(arguments, host, source);
        var (system, attack) = modelFlags.ChooseWithOptionalAttack(arguments, model);
        var advice = LimitAdvice.OtherQuestions(options.Delivery, attack);
        var (explored, describe) = AdvisedLimitException.Around(advice, () => ProgressLine.While(host, progress =>
            ExportAnalysis.Run(
                model.Bound, system, attack, arguments.Has(minimize), options, progress, host.Cancellation)));
        return new Exported(explored, describe, []);
    }

    private Exported Import(ParseResult arguments, Host host, SourceText source, FileFormat chosen, AnalysisOptions options)
    {
        arguments.Forbid("other tools' files", [.. ModelOnlyFlags, riskFlags.By]);
        var system = importFlags.Load(arguments, host, source)[0];
        if (system.Initials.Count == 0 || (chosen == FileFormat.Aut && system.Initials.Count > 1))
        {
            throw ImportErrors.NoSingleInitial(source.Name, system.Initials.Count, "Label one state init. Formats other than aut can also hold several.");
        }

        if (!arguments.Has(minimize))
        {
            return new Exported(system, null, []);
        }

        var (minimal, describe) = ProgressLine.While(host, progress => ExportAnalysis.Minimize(system, options, progress, host.Cancellation));
        return new Exported(minimal, describe, []);
    }

    /// <summary>A system to write, with words for its states if there are any, and its labels.</summary>
    private sealed record Exported(TransitionSystem System, Func<int, string>? Describe, IReadOnlyList<StateLabel> Labels);
}
