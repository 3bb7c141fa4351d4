using System.CommandLine;
using Dent.Analysis;
using Dent.Analysis.Sweeps;
using Dent.Cli.Hosting;
using Dent.Cli.Options;
using Dent.Cli.Plots;
using Dent.Cli.Reports;
using Dent.Cli.Sweeps;
using Dent.Syntax;

namespace Dent.Cli.Commands;

internal sealed class SweepCommand : ToolCommand
{
    // Shards, and a run that resumes another, must agree without being told a seed.
    private const ulong UsualSeed = 1;

    private readonly Argument<string[]> files = new("FILE")
    {
        Description = "The model, or - for standard input. With --merge, the shards",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly Option<string[]> over = Flag.Repeatable(
        "--over",
        "NAME=VALUES",
        "Vary a constant, or a name left free in another flag such as --attack, "
        + "over 2..6, \"0.1..0.5 step 0.1\" or a list such as 0.01,0.05. May be repeated");

    private readonly Option<string?> output = Flag.Value(
        "--output",
        "OUT",
        "Save the rows in OUT as they finish. The same command then completes an unfinished OUT",
        "-o");
    private readonly Option<string?> shard = Flag.Value("--shard", "I/N", "Run only share I of N, with I from 1");
    private readonly Option<bool> merge =
        Flag.Switch("--merge", "Join the files of shards, and name any missing point");
    private readonly ModelFlags modelFlags = new();
    private readonly AnalysisFlags analysisFlags = new();
    private readonly Threshold threshold = Threshold.OnImpact();
    private readonly RiskFlags riskFlags = new();
    private readonly SamplingFlags samplingFlags = new(UsualSeed);
    private readonly ReportFlags reportFlags = new();

    public SweepCommand()
        : base("sweep", "Measure the impact or the risk over a grid of parameters, as CSV")
    {
        Add(files);
        this.AddFlags([over, modelFlags.System, modelFlags.Attack, modelFlags.Set], []);
        this.AddFlags([output, shard, merge, reportFlags.Report, reportFlags.Plot, threshold.Option], []);
        riskFlags.AddBesideImpact(this);
        Flag.Mark(samplingFlags.All, "By risk");
        this.AddFlags(samplingFlags.All, []);
        analysisFlags.AddTo(this, analysisFlags.Stats);
        modelFlags.Attack.Description += ". By risk, the default is no attack";
        analysisFlags.Delivery.Description =
            "Whether the system may pass the attack by (offered, the default by impact) "
            + "or the attack wins its races (forced, the default by risk)";
        analysisFlags.MaxStates.Description = "Give up a point rather than build more than N states for it";
        analysisFlags.Timeout.Description = "Give up a point after this long";
    }

    public override IReadOnlyList<string> Examples =>
    [
        "dent sweep surveillance.dent --attack \"FalsePositives(1, 2, n)\" --over n=2..6 --over fp=0.01,0.05",
        "dent sweep engine.dent --attack \"DropCommand(m)\" --over m=1..20 --shard 1/4 -o shard-1.csv",
        "dent sweep watched-tank.dent --by risk --attack \"Seize(gauge, 1, 10)\" --over threshold=1..8 --plot a.svg",
        "dent sweep watched-tank.dent --by risk --over threshold=1..8 --horizon 1000 --runs 10000",
        "dent sweep --merge shard-*.csv -o all.csv",
    ];

    public override ExitCode Run(ParseResult arguments, Host host)
    {
        var most = threshold.Read(arguments) ?? riskFlags.Threshold.Read(arguments);
        var named = arguments.GetRequiredValue(files);
        var inputs = arguments.Has(merge) ? Wildcards.Expand(host, named) : named;
        string[] kept = arguments.Text(output) is { } saved ? [.. inputs, saved] : inputs;
        var extras = reportFlags.Prepare(arguments, host, [.. kept, .. kept.Select(SweepRecord.NameFor)]);
        var (table, model) = arguments.Has(merge)
            ? (Merge(arguments, host, inputs), null)
            : Sweep(arguments, host, inputs);
        using (table)
        {
            var code = SweepOutcome.Judge(host, table, most);
            extras.Write(
                () => SweepFigure.Of(table),
                () => table.Cells is RiskCells ? SweepRiskReport.Of(table, model) : SweepReport.Of(table, model));
            return code;
        }
    }

    private SweepTable Merge(ParseResult arguments, Host host, string[] inputs)
    {
        Option[] obeyed =
        [
            merge, over, output, reportFlags.Report, reportFlags.Plot,
            riskFlags.By, threshold.Option, riskFlags.Threshold.Option,
        ];
        if (Options.Except(obeyed).FirstOrDefault(arguments.Has) is { } idle)
        {
            throw CommandErrors.Conflict($"{idle.Name} does not go with --merge, which computes nothing");
        }

        SweepAxis Bind((string Name, string Values) axis) =>
            AxisBinder.BindAlone(axis.Name, axis.Values, warning => host.Report(warning));
        var stated = arguments.Has(over) ? new SweepGrid([.. ReadAxes(arguments).Select(Bind)]) : null;
        var by = arguments.Choice(riskFlags.By, "impact", "risk");
        var file = PrepareOutput(arguments, host, [.. inputs, .. inputs.Select(SweepRecord.NameFor)]);
        return SweepMerge.Run(host, inputs, stated, file, table =>
        {
            CheckKind(arguments, by, table.Cells);
            CheckPlot(arguments, table.Grid.Axes.Count);
            CheckColumns(arguments, table.Cells);
        });
    }

    /// <summary>In a merge the files say what was measured, and the flags must agree.</summary>
    private void CheckKind(ParseResult arguments, string? by, SweepCells cells)
    {
        if (by is not null && by != cells.By)
        {
            throw SweepFaults.OtherKind($"{riskFlags.By.Name} {by}", cells.By);
        }

        var foreign = cells is RiskCells ? threshold.Option : riskFlags.Threshold.Option;
        if (arguments.Has(foreign))
        {
            throw SweepFaults.OtherKind(foreign.Name, cells.By);
        }
    }

    private void CheckColumns(ParseResult arguments, SweepCells cells)
    {
        if (cells is not RiskCells risk || risk.Has(WatchKind.Hazard))
        {
            return;
        }

        if (arguments.Has(riskFlags.Threshold.Option))
        {
            throw SweepFaults.LacksColumns(riskFlags.Threshold.Option.Name, "a hazard");
        }

        if (arguments.Has(reportFlags.Plot) && !risk.Has(WatchKind.Detector))
        {
            throw SweepFaults.LacksColumns(reportFlags.Plot.Name, "a hazard or a detector");
        }
    }

    private SweepQuestion ReadQuestion(ParseResult arguments)
    {
        if (!riskFlags.AsksForRisk(arguments, threshold.Option, analysisFlags.Environment, analysisFlags.Precision))
        {
            riskFlags.RefuseBesideImpact(arguments, samplingFlags.All);
            return new SweepByImpact();
        }

        var (risk, watches) = (riskFlags.Read(arguments), riskFlags.ReadWatches(arguments));
        return samplingFlags.Read(arguments, analysisFlags, riskFlags) is { } sampling
            ? new SweepByEstimate(risk, sampling) { Watches = watches }
            : new SweepByRisk(risk) { Watches = watches };
    }

    private (SweepTable Table, Model? Model) Sweep(ParseResult arguments, Host host, string[] inputs)
    {
        if (inputs is [_, var extra, ..])
        {
            throw CommandErrors.Unexpected(
                extra,
                "Put quotes around a value that has spaces in it, as in --over \"fp=0.1..0.5 step 0.1\". "
                    + "To join shards, add --merge.");
        }

        if (!arguments.Has(over))
        {
            throw CommandErrors.Missing(
                "'dent sweep' needs --over NAME=VALUES",
                "Write it as in --over rooms=2..6. To join shards, add --merge.");
        }

        var axes = ReadAxes(arguments);
        CheckPlot(arguments, axes.Count);
        var constants = modelFlags.ReadConstants(arguments);
        if (axes.Find(axis => constants.ContainsKey(axis.Name)).Name is { } both)
        {
            throw CommandErrors.Conflict($"'{both}' is in both --over and --set", "Keep the one you mean.");
        }

        var share = ReadShard(arguments);
        var question = ReadQuestion(arguments);
        var options = analysisFlags.Read(arguments, question is SweepByRisk ? Delivery.Forced : Delivery.Offered);
        var model = modelFlags.Load(arguments, host, inputs[0]);
        host.LiftTimeLimit();
        var (system, attack) = (arguments.Text(modelFlags.System), arguments.Text(modelFlags.Attack));
        var plan = SweepPlan.Make(
            model, system, attack, axes, options, question, warning => host.Report(warning), host.Cancellation);
        var file = PrepareOutput(arguments, host, inputs);
        var table = new SweepTable(plan.Grid, SweepIdentity.Of(plan, constants));
        try
        {
            CheckColumns(arguments, table.Cells);
            new SweepRun(host, plan, share, table).Into(file);
            return (table, model);
        }
        catch
        {
            table.Dispose();
            throw;
        }
    }

    private void CheckPlot(ParseResult arguments, int names)
    {
        if (names > SweepFigure.MostNames && arguments.Has(reportFlags.Plot))
        {
            throw CommandErrors.Conflict(
                $"{reportFlags.Plot.Name} draws one or two swept names, and this sweep has {names}",
                "Fix the others with --set, or use --report, which ranks the points of any grid.");
        }
    }

    private OutputFile PrepareOutput(ParseResult arguments, Host host, string[] inputs) =>
        OutputFile.Prepare(host, arguments.Text(output) ?? Host.StandardStreamName, inputs);

    private Shard ReadShard(ParseResult arguments)
    {
        if (arguments.Text(shard) is not { } text)
        {
            return Shard.Whole;
        }

        return Shard.Parse(text) ?? throw CommandErrors.BadValue(shard.Name, text, "I/N, with I from 1 to N");
    }

    private List<(string Name, string Values)> ReadAxes(ParseResult arguments)
    {
        List<(string Name, string Values)> axes = [];
        foreach (var axis in arguments.GetRequiredValue(over))
        {
            var sides = axis.Split('=', 2, StringSplitOptions.TrimEntries);
            if (sides is not [var name, { Length: > 0 } values] || !SweepAxis.Word().IsMatch(name))
            {
                var help = FlagAdvice.OnAssignments(over.Name, axis)
                    ?? "Write it as in --over rooms=2..6 or --over fp=0.01,0.05.";
                throw CommandErrors.BadValue(over.Name, axis, "NAME=VALUES", help);
            }

            if (axes.Exists(earlier => earlier.Name == name))
            {
                throw CommandErrors.Repeated($"{over.Name} {name}");
            }

            axes.Add((name, values));
        }

        return axes;
    }
}
