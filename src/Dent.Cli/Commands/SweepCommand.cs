using System.CommandLine;
using Dent.Analysis;
using Dent.Analysis.Sweeps;
using Dent.Cli.Hosting;
using Dent.Cli.Options;
using Dent.Cli.Plots;
using Dent.Cli.Reports;
using Dent.Cli.Sweeps;

namespace Dent.Cli.Commands;

internal sealed class SweepCommand : ToolCommand
{
    private readonly Argument<string[]> files = new("FILE") { Description = "The model, or - for standard input. With --merge, the shards", Arity = ArgumentArity.OneOrMore };
    private readonly Option<string[]> over = Flag.Repeatable(
        "--over", "NAME=VALUES", "Vary a constant, or a name left free in --attack or --system, over 2..6, \"0.1..0.5 step 0.1\" or a list such as 0.01,0.05. May be repeated");

    private readonly Option<string?> output = Flag.Value("--output", "OUT", "Save the rows in OUT as they finish. The same command then completes an unfinished OUT", "-o");
    private readonly Option<string?> shard = Flag.Value("--shard", "I/N", "Run only share I of N, with I from 1");
    private readonly Option<bool> merge = Flag.Switch("--merge", "Join the files of shards, and name any missing point");
    private readonly ModelFlags modelFlags = new();
    private readonly AnalysisFlags analysisFlags = new();
    private readonly Threshold threshold = Threshold.OnImpact();
    private readonly ReportFlags reportFlags = new();

    public SweepCommand()
        : base("sweep", "Measure the impact over a grid of parameters, as CSV")
    {
        Add(files);
        this.AddFlags([over, modelFlags.System, modelFlags.Attack, modelFlags.Set, output, shard, merge, reportFlags.Report, reportFlags.Plot, threshold.Option], []);
        analysisFlags.AddTo(this, analysisFlags.Stats);
        analysisFlags.MaxStates.Description = "Give up a point rather than build more than N states for it";
        analysisFlags.Timeout.Description = "Give up a point after this long";
    }

    public override IReadOnlyList<string> Examples =>
    [
        "dent sweep surveillance.dent --attack \"FalsePositives(1, 2, n)\" --over n=2..6 --over fp=0.01,0.05",
        "dent sweep engine.dent --attack \"DropCommand(m)\" --over m=1..20 --shard 1/4 -o shard-1.csv",
        "dent sweep --merge shard-*.csv -o all.csv",
    ];

    public override ExitCode Run(ParseResult arguments, Host host)
    {
        var most = threshold.Read(arguments);
        var inputs = arguments.GetRequiredValue(files);
        string[] kept = arguments.Text(output) is { } saved ? [.. inputs, saved] : inputs;
        var extras = reportFlags.Prepare(arguments, host, [.. kept, .. kept.Select(SweepRecord.NameFor)]);
        var (table, model) = arguments.Has(merge) ? (Merge(arguments, host, inputs), null) : Sweep(arguments, host, inputs);
        using (table)
        {
            var code = SweepOutcome.Judge(host, table, most);
            extras.Write(() => SweepFigure.Of(table), () => SweepReport.Of(table, model));
            return code;
        }
    }

    private SweepTable Merge(ParseResult arguments, Host host, string[] inputs)
    {
        if (Options.Except([merge, over, output, reportFlags.Report, reportFlags.Plot, threshold.Option]).FirstOrDefault(arguments.Has) is { } idle)
        {
            throw CommandErrors.Conflict($"{idle.Name} does not go with --merge, which computes nothing");
        }

        var stated = arguments.Has(over) ? new SweepGrid([.. ReadAxes(arguments).Select(axis => AxisBinder.BindAlone(axis.Name, axis.Values))]) : null;
        return SweepMerge.Run(host, inputs, stated, PrepareOutput(arguments, host, [.. inputs, .. inputs.Select(SweepRecord.NameFor)]), grid => CheckPlot(arguments, grid.Axes.Count));
    }

    private (SweepTable Table, Model? Model) Sweep(ParseResult arguments, Host host, string[] inputs)
    {
        if (inputs is [_, var extra, ..])
        {
            throw CommandErrors.Unexpected(extra, "Put quotes around a value that has spaces in it, as in --over \"fp=0.1..0.5 step 0.1\". To join shards, add --merge.");
        }

        var axes = arguments.Has(over) ? ReadAxes(arguments) : throw CommandErrors.Missing("'dent sweep' needs --over NAME=VALUES", "Write it as in --over rooms=2..6. To join shards, add --merge.");
        CheckPlot(arguments, axes.Count);
        var constants = modelFlags.ReadConstants(arguments);
        if (axes.Find(axis => constants.ContainsKey(axis.Name)).Name is { } both)
        {
            throw CommandErrors.Conflict($"'{both}' is in both --over and --set", "Keep the one you mean.");
        }

        var share = arguments.Text(shard) is not { } text ? Shard.Whole : Shard.Parse(text) ?? throw CommandErrors.BadValue(shard.Name, text, "I/N, with I from 1 to N");
        var options = analysisFlags.Read(arguments);
        var model = modelFlags.Load(arguments, host, inputs[0]);
        var plan = SweepPlan.Make(model, arguments.Text(modelFlags.System), arguments.Text(modelFlags.Attack), axes, options, host.Cancellation);
        var file = PrepareOutput(arguments, host, inputs);
        var table = new SweepTable(plan.Grid, SweepIdentity.Of(plan, constants));
        try
        {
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
            throw CommandErrors.Conflict($"{reportFlags.Plot.Name} draws one or two swept names, and this sweep has {names}", "Fix the others with --set, or use --report, which ranks the points of any grid.");
        }
    }

    private OutputFile PrepareOutput(ParseResult arguments, Host host, string[] inputs) => OutputFile.Prepare(host, arguments.Text(output) ?? Host.StandardStreamName, inputs);

    private List<(string Name, string Values)> ReadAxes(ParseResult arguments)
    {
        List<(string Name, string Values)> axes = [];
        foreach (var axis in arguments.GetRequiredValue(over))
        {
            if (axis.Split('=', 2, StringSplitOptions.TrimEntries) is not [var name, { Length: > 0 } values] || !SweepAxis.Word().IsMatch(name))
            {
                throw CommandErrors.BadValue(over.Name, axis, "NAME=VALUES", "Write it as in --over rooms=2..6 or --over fp=0.01,0.05.");
            }

            axes.Add(axes.Exists(earlier => earlier.Name == name) ? throw CommandErrors.Repeated($"{over.Name} {name}") : (name, values));
        }

        return axes;
    }
}
