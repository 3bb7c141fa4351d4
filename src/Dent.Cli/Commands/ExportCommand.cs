using System.CommandLine;
using Dent.Analysis;
using Dent.Analysis.Risks;
using Dent.Cli.Hosting;
using Dent.Cli.Options;
using Dent.Cli.Views;
using Dent.Control;
using Dent.Formats;
using Dent.Formats.Packing;
using Dent.Formats.Writing;
using Dent.Systems;
using Dent.Text;

namespace Dent.Cli.Commands;

internal sealed class ExportCommand : ToolCommand
{
    private readonly Option<string?> format = Flag.Value(
        "--format",
        "aut|drn|prism|dot",
        "For mCRL2, Storm, PRISM or Graphviz. The default follows the extension of OUT");
    private readonly Option<string?> output = Flag.Value(
        "--output", "OUT", "The file to write, in place of standard output. For prism, a .lab and a .sta too", "-o");
    private readonly Option<bool> minimize =
        Flag.Switch("--minimize", "Merge equivalent states; distances are the same");
    private readonly ModelFlags modelFlags = new();
    private readonly ImportFlags importFlags = new();
    private readonly AnalysisFlags analysisFlags = new();
    private readonly RiskFlags riskFlags = new();

    public ExportCommand()
        : base("export", "Write a system's states and moves for mCRL2, Storm, PRISM or Graphviz")
    {
        modelFlags.File.Description = "A model, another tool's file to convert, or - for standard input";
        modelFlags.System.Description = "The system, as any process. The default is its only system without parameters";
        modelFlags.Attack.Description =
            "Any process, as an attack to run beside the system. Without it, the system is written alone";
        Flag.MarkForModels(ModelOnlyFlags);
        modelFlags.AddTo(this);
        this.AddFlags([format, output, minimize, .. importFlags.All], []);
        riskFlags.By.Description =
            "Write the system that impact compares (the default), or the one that risk analyses, with its labels";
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
        var path = arguments.GetRequiredValue(modelFlags.File);
        var name = arguments.Text(output) ?? Host.StandardStreamName;
        var chosen = ChooseFormat(arguments, name);
        if (isByRisk && chosen == FileFormat.Aut)
        {
            throw CommandErrors.Conflict(
                "an .aut file has no labels on states, which --by risk needs", "Write prism, drn or dot.");
        }

        var budget = options.NewBudget(null, host.Cancellation);
        var input = Open(host, path, budget);
        var inputFormat = FileFormats.Of(input);
        var beside = inputFormat == FileFormat.Prism ? ImportFlags.LabelsBeside(host, path) : null;
        string[] inputs = beside is null ? [path] : [path, beside];
        var names = chosen == FileFormat.Prism ? PrismNames(name) : [name];
        var files = Array.ConvertAll(names, each => OutputFile.Prepare(host, each, inputs));
        var exported = inputFormat is not null ? Import(arguments, host, input, chosen, options)
            : isByRisk ? ExploreForRisk(arguments, host, input.Text!, options)
            : Explore(arguments, host, input.Text!, options);
        if (chosen is FileFormat.Drn or FileFormat.Prism || isByRisk)
        {
            host.Report(exported.Renamings);
        }

        // The writers stop at the limit by themselves, and leave no file behind.
        host.LiftTimeLimit();
        OutputFile.WriteAll([.. files.Zip(Writers(chosen, exported).Select(write => InTime(write, budget)))]);
        return ExitCode.Finished;
    }

    private static InputFile Open(Host host, string path, Budget budget) =>
        Path.GetExtension(path).Equals(".dent", StringComparison.OrdinalIgnoreCase)
            ? new(path) { Text = host.Read(path, Model.MaxBytes) }
            : ImportFlags.Open(host, path, budget);

    /// <summary>One for each file of the format.</summary>
    private static Action<TextWriter>[] Writers(FileFormat chosen, Exported exported)
    {
        var (system, describe, labels) = exported;
        switch (chosen)
        {
            case FileFormat.Aut:
                return [writer => AutWriter.Write(writer, system)];
            case FileFormat.Drn:
                return [writer => DrnWriter.Write(writer, new(system, labels))];
            case FileFormat.Prism:
                var process = new DecisionProcess(system, labels);
                return
                [
                    writer => PrismWriter.WriteTransitions(writer, process),
                    writer => PrismWriter.WriteLabels(writer, process),
                    writer => PrismWriter.WriteStates(writer, process),
                ];
            default:
                return [writer => DotWriter.Write(writer, system, describe)];
        }
    }

    private static Action<TextWriter> InTime(Action<TextWriter> write, Budget budget) =>
        writer => write(new BudgetedWriter(writer, budget));

    private static string[] PrismNames(string name)
    {
        var isStream = name == Host.StandardStreamName || name.StartsWith("/dev/", StringComparison.Ordinal);
        if (isStream || Path.GetFileName(name).Length == 0)
        {
            throw CommandErrors.Missing(
                "--format prism writes three files, so it needs a name for them",
                "Give -o NAME.tra, and NAME.lab and NAME.sta are written too.");
        }

        var transitions = FileFormats.ByExtension(name) == FileFormat.Prism ? name : $"{name}.tra";
        return [transitions, Path.ChangeExtension(transitions, ".lab"), Path.ChangeExtension(transitions, ".sta")];
    }

    private static Diagnostic[] RenamingsOf(IEnumerable<StateLabel> own, IEnumerable<StateLabel> written)
    {
        var names = own.Zip(written, (before, after) => (Own: before.Name, Written: after.Name));
        var renamed = names.Where(name => name.Own != name.Written).ToList();
        return renamed.Count == 0 ? [] : [RiskErrors.RenamedLabels(renamed)];
    }

    private FileFormat ChooseFormat(ParseResult arguments, string name)
    {
        if (arguments.Choice(format, "aut", "drn", "prism", "dot") is { } choice)
        {
            return Enum.Parse<FileFormat>(choice, ignoreCase: true);
        }

        return FileFormats.ByExtension(name) ?? throw CommandErrors.Missing(
            $"'dent export' needs --format {format.HelpName}",
            "Or give -o with a name that ends in .aut, .drn, .tra or .dot.");
    }

    private Model ReadModel(ParseResult arguments, Host host, SourceText source)
    {
        arguments.Forbid("a model", importFlags.All);
        var model = Model.Parse(source.Text, source.Name, modelFlags.ReadConstants(arguments));
        host.Report(model.Warnings);
        return model;
    }

    private Exported ExploreForRisk(ParseResult arguments, Host host, SourceText source, AnalysisOptions options)
    {
        var model = riskFlags.Extend(arguments, ReadModel(arguments, host, source));
        var risk = riskFlags.Read(arguments);
        var (system, attack) = modelFlags.ChooseWithOptionalAttack(arguments, model);
        var subject = new RiskSubject(model.Bound, system, attack, Watchlist.Of(model.Bound, risk.Only));
        var (labelled, describe, warnings) = AdvisedLimitException.Around(LimitAdvice.ToSample(attack), () =>
            ProgressLine.While(host, progress =>
                RiskExportAnalysis.Run(subject, options, risk, options.NewBudget(progress, host.Cancellation))));
        var labels = StateLabels.Of(labelled);
        host.Report(warnings);
        var renamings = RenamingsOf(labelled.Hazards.Concat(labelled.Detectors), labels);
        return new Exported(labelled.System, WithLabels, labels) { Renamings = renamings };

        string WithLabels(int state)
        {
            var holding = labels.Where(label => label.Holds[state]).Select(label => $"[{label.Name}]");
            return string.Join('\n', holding.Prepend(describe(state)));
        }
    }

    private Exported Explore(ParseResult arguments, Host host, SourceText source, AnalysisOptions options)
    {
        var model = ReadModel(arguments, host, source);
        var (system, attack) = modelFlags.ChooseWithOptionalAttack(arguments, model);
        var advice = LimitAdvice.OtherQuestions(options.Delivery, attack);
        var (explored, describe, observations) = AdvisedLimitException.Around(advice, () =>
            ProgressLine.While(host, progress =>
            {
                var budget = options.NewBudget(progress, host.Cancellation);
                return ExportAnalysis.Run(model.Bound, system, attack, arguments.Has(minimize), options, budget);
            }));
        var labels = StateLabels.OfObservations(observations);
        return new Exported(explored, describe, labels) { Renamings = RenamingsOf(observations, labels) };
    }

    private Exported Import(
        ParseResult arguments, Host host, InputFile input, FileFormat chosen, AnalysisOptions options)
    {
        arguments.Forbid("other tools' files", [.. ModelOnlyFlags, riskFlags.By]);
        var budget = options.NewBudget(null, host.Cancellation);
        var system = importFlags.Load(arguments, host, budget, [input], fromInitials: true)[0].System;
        if (system.Initials.Count == 0 || (chosen == FileFormat.Aut && system.Initials.Count > 1))
        {
            throw ImportErrors.NoSingleInitial(
                input.Name,
                system.Initials.Count,
                "Label one state init. Formats other than aut can also hold several.");
        }

        if (!arguments.Has(minimize))
        {
            return new Exported(system, null, []);
        }

        var (minimal, describe) = ProgressLine.While(host, progress =>
            ExportAnalysis.Minimize(system, options.NewBudget(progress, host.Cancellation)));
        return new Exported(minimal, describe, []);
    }

    /// <summary>A system to write, with words for its states if there are any, and its labels.</summary>
    private sealed record Exported(
        TransitionSystem System, Func<int, string>? Describe, IReadOnlyList<StateLabel> Labels)
    {
        /// <summary>The note, if one is needed, of the labels that have other names in a file.</summary>
        public IReadOnlyList<Diagnostic> Renamings { get; init; } = [];
    }
}
