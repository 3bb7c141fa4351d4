using System.CommandLine;
using System.Globalization;
using Dent.Analysis;
using Dent.Cli.Hosting;
using Dent.Cli.Json;
using Dent.Cli.Options;
using Dent.Cli.Plots;
using Dent.Cli.Views;
using Dent.Control;
using Dent.Formats;
using Dent.Metric;
using Dent.Systems;

namespace Dent.Cli.Commands;

internal sealed class DistanceCommand : ToolCommand
{
    // Equivalent states cost nothing to measure, but their rows would still fill a disk.
    private const int MostStatesInTable = 20_000;

    private readonly Argument<string> file = new("FILE")
    {
        Description = "A model, an .aut, .drn, .tra, .pexp or .umb file, or - for standard input",
    };

    private readonly Argument<string?> other = new("OTHER")
    {
        Description = "A second file of another tool. Either may be inside gzip, xz or tar",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private readonly Option<string?> left = Flag.Value("--left", "P", "For a model: one system, as any process");
    private readonly Option<string?> right = Flag.Value("--right", "P", "For a model: the other system");
    private readonly Option<string[]> states = new("--states")
    {
        HelpName = "I J",
        Description = "For files: compare states I and J of FILE, or state I of FILE with state J of OTHER",
        Arity = new(2, 2),
        AllowMultipleArgumentsPerToken = true,
    };

    private readonly Option<bool> allPairs =
        Flag.Switch("--all-pairs", "For files: print the distance between any two states of FILE, as CSV");
    private readonly Option<bool> asJson = Flag.Json();
    private readonly ModelFlags modelFlags = new();
    private readonly ImportFlags importFlags = new();
    private readonly AnalysisFlags analysisFlags = new();
    private readonly Threshold threshold = Threshold.OnImpact();
    private readonly ReportFlags reportFlags = new();

    public DistanceCommand()
        : base("distance", "Measure how far apart two systems are: of one model, or from mCRL2, Storm or PRISM")
    {
        threshold.Option.Description = "Exit with code 1 if the distance is above P, for use in CI";
        Flag.MarkForModels(ModelOnlyFlags);
        Add(file);
        Add(other);
        this.AddFlags([left, right, modelFlags.Set, states, allPairs, .. importFlags.All], []);
        this.AddFlags([asJson, reportFlags.Plot, threshold.Option], []);
        analysisFlags.AddTo(this, analysisFlags.Delivery);
    }

    public override IReadOnlyList<string> Examples =>
    [
        "dent distance surveillance.dent --left \"Ctrl(1)\" --right \"Ctrl(2)\"",
        "dent distance protocol.aut service.aut --tau i",
        "dent distance dice.tra --by-labels --states 0 7",
        "dent distance chain.drn --by-labels --all-pairs --precision 1e-9",
    ];

    private Option[] ModelOnlyFlags => [modelFlags.Set, analysisFlags.Environment, analysisFlags.NoReduce];

    public override ExitCode Run(ParseResult arguments, Host host)
    {
        var options = analysisFlags.Read(arguments);
        var most = threshold.Read(arguments);
        var first = arguments.GetRequiredValue(file);
        string[] paths = arguments.GetValue(other) is { } second ? [first, second] : [first];
        var isModel = arguments.Has(left) || arguments.Has(right) || IsNamedAsModel(first);
        if (!isModel)
        {
            CheckForFiles(arguments, paths);
        }

        if (!isModel && arguments.Has(allPairs))
        {
            WriteAllPairs(arguments, host, paths[0], options);
            return ExitCode.Finished;
        }

        var files = reportFlags.Prepare(arguments, host, paths);
        var comparison = isModel
            ? CompareInModel(arguments, host, paths, options)
            : CompareFiles(arguments, host, paths, options);
        Write(arguments, host, comparison, options);
        host.Report(comparison.Measurement.Warnings);
        analysisFlags.ReportStatistics(arguments, host, comparison.Measurement.Statistics);
        files.Write(() => new CurveFigure(comparison.Measurement, comparison.Wording, options.Horizon));
        return threshold.Judge(host, comparison.Measurement, most, Name);
    }

    private static bool IsNamedAsModel(string path) =>
        Path.GetExtension(path).Equals(".dent", StringComparison.OrdinalIgnoreCase);

    private static int OnlyInitial(TransitionSystem system, string name)
    {
        const string Help = "Pick a state of each file with --states I J.";
        return system.Initials is [var initial]
            ? initial
            : throw ImportErrors.NoSingleInitial(name, system.Initials.Count, Help);
    }

    private static int? StateNumber(string text) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var state) ? state : null;

    private static TransitionSystem Together((ImportedFile File, int Start)[] sides)
    {
        var (one, another) = (sides[0].File.System, sides[1].File.System);
        return one == another
            ? one.WithInitials(sides[0].Start, sides[1].Start)
            : one.WithInitials(sides[0].Start).Beside(another.WithInitials(sides[1].Start));
    }

    private void CheckForFiles(ParseResult arguments, string[] paths)
    {
        arguments.Forbid("other tools' files; for a model, give --left and --right", ModelOnlyFlags);
        if (arguments.Has(allPairs))
        {
            arguments.Forbid(allPairs.Name, states, asJson, reportFlags.Plot, threshold.Option, analysisFlags.Stats);
        }

        if (paths.Length == 2)
        {
            arguments.Forbid("two files", allPairs);
        }
        else if (!arguments.Has(states) && !arguments.Has(allPairs))
        {
            throw CommandErrors.Missing(
                "'dent distance' needs two systems to compare",
                "Name a second file, or give --states I J or --all-pairs. For a model, give --left and --right.");
        }

        if (paths is [Host.StandardStreamName, Host.StandardStreamName])
        {
            throw CommandErrors.Conflict("only one of the files can come from standard input");
        }
    }

    private void WriteAllPairs(ParseResult arguments, Host host, string path, AnalysisOptions options)
    {
        var budget = options.NewBudget(null, host.Cancellation);
        var imported = Load(arguments, host, budget, [path])[0];
        var system = imported.System;
        if (options.MaxStates is null && system.StateCount > MostStatesInTable)
        {
            var rows = (long)system.StateCount * (system.StateCount - 1) / 2;
            throw new OutOfBudgetException(
                StopCause.States,
                $"{allPairs.Name} would print {Numbers.Count(rows)} rows; to allow that, give --max-states");
        }

        var distance = ProgressLine.While(host, progress =>
            DistanceAnalysis.AllPairs(system, options, options.NewBudget(progress, host.Cancellation)));
        host.Report([.. imported.RoundingWarnings()]);
        PairsView.Write(host, system.StateCount, InTime, withBounds: options.Precision is not null);

        Interval InTime(int one, int another)
        {
            budget.Check();
            return distance(one, another);
        }
    }

    private IReadOnlyList<ImportedFile> Load(ParseResult arguments, Host host, Budget budget, string[] paths)
    {
        var inputs = Array.ConvertAll(paths, path => ImportFlags.Open(host, path, budget));
        return importFlags.Load(arguments, host, budget, inputs, !arguments.Has(states) && !arguments.Has(allPairs));
    }

    private Comparison CompareInModel(ParseResult arguments, Host host, string[] paths, AnalysisOptions options)
    {
        if (paths.Length == 2 || FileFormats.ByName(paths[0]) is not null)
        {
            throw CommandErrors.Conflict(
                "a model is compared within itself, by --left and --right, and other tools' files without them",
                "To compare systems of two models, write each to a file with 'dent export'. "
                    + "For states of a file, give --states I J.");
        }

        arguments.Forbid("a model", [states, allPairs, .. importFlags.All]);
        if (arguments.Text(left) is not { } leftText || arguments.Text(right) is not { } rightText)
        {
            throw CommandErrors.Missing(
                "'dent distance' needs both --left P and --right P for a model",
                $"'dent check {paths[0]}' lists its systems.");
        }

        var model = modelFlags.Load(arguments, host, paths[0]);
        var (one, another) = (model.ChooseSystem(leftText, left.Name), model.ChooseSystem(rightText, right.Name));
        var measurement = ProgressLine.While(host, progress =>
            DistanceAnalysis.Run(model.Bound, one, another, options, progress, host.Cancellation));
        return new(one.Text, another.Text, measurement, IsTimed: true);
    }

    private Comparison CompareFiles(ParseResult arguments, Host host, string[] paths, AnalysisOptions options)
    {
        var budget = options.NewBudget(null, host.Cancellation);
        var (one, another) = (NameOfSide(arguments, paths, 0), NameOfSide(arguments, paths, 1));
        try
        {
            var files = Load(arguments, host, budget, paths);
            (ImportedFile File, int Start)[] sides =
                [(files[0], StartOf(arguments, files[0], 0)), (files[^1], StartOf(arguments, files[^1], 1))];
            var both = Together(sides);
            var measurement = ProgressLine.While(host, progress =>
                DistanceAnalysis.Run(both, options, options.NewBudget(progress, host.Cancellation)));
            var doubts = RoundingDoubt.Of(sides, measurement.Value, options.Horizon is not null, budget);
            measurement = measurement with { Warnings = [.. measurement.Warnings, .. doubts] };
            return new(one, another, measurement, both.LabelNames.Any(Labels.IsTimed));
        }
        catch (OutOfBudgetException exhausted)
        {
            host.LiftTimeLimit();
            return new(one, another, Measurement.Nothing with { Stop = exhausted.Stop }, IsTimed: false);
        }
    }

    private string NameOfSide(ParseResult arguments, string[] paths, int side)
    {
        var name = Host.NameOf(side == 0 ? paths[0] : paths[^1]);
        if (!arguments.Has(states))
        {
            return name;
        }

        var text = arguments.GetRequiredValue(states)[side];
        var state = $"state {(object?)StateNumber(text) ?? text}";
        return paths.Length == 1 ? state : $"{state} of {name}";
    }

    private int StartOf(ParseResult arguments, ImportedFile imported, int side)
    {
        if (!arguments.Has(states))
        {
            return OnlyInitial(imported.System, imported.Name);
        }

        var (text, count) = (arguments.GetRequiredValue(states)[side], imported.System.StateCount);
        return StateNumber(text) is { } state && state < count
            ? state
            : throw CommandErrors.BadValue(states.Name, text, $"a state of '{imported.Name}', from 0 to {count - 1}");
    }

    private void Write(ParseResult arguments, Host host, Comparison comparison, AnalysisOptions options)
    {
        var (one, another, measurement, isTimed) = comparison;
        if (arguments.Has(asJson))
        {
            JsonView.WriteDocument(host, json =>
            {
                json.WriteString("left", one);
                json.WriteString("right", another);
                json.WriteMeasurement(Name, measurement, options);
            });
            return;
        }

        // Without ticks everything happens in the first slot, which is not worth telling.
        var shown = isTimed ? measurement : measurement with { Window = null, Curve = [] };
        MeasurementView.Write(host, shown, comparison.Wording, isTimed ? options.Horizon : null);
    }

    private sealed record Comparison(string Left, string Right, Measurement Measurement, bool IsTimed)
    {
        public Wording Wording => Wording.Distance(Left, Right, IsTimed);
    }
}
