using System.CommandLine;
using Dent.Analysis.Explaining;
using Dent.Cli.Hosting;
using Dent.Cli.Json;
using Dent.Cli.Options;
using Dent.Cli.Reports;
using Dent.Cli.Views;

namespace Dent.Cli.Commands;

internal sealed class ExplainCommand : AttackCommand
{
    private readonly Option<bool> showAll =
        Flag.Switch("--all", "Show every step of every slot, with none folded or put in a table");

    public ExplainCommand()
        : base(
            "explain",
            "Show how an attack bites: how the impact divides among kinds of mismatch, and one run of the largest",
            "impact")
    {
        AddSharedFlags(except: AnalysisFlags.Precision);
        Add(showAll);
    }

    public override IReadOnlyList<string> Examples =>
    [
        "dent explain surveillance.dent --attack \"FalseNegatives(1, 2, 4)\"",
        "dent explain engine.dent --attack \"DropCommand(10)\"",
    ];

    protected override Presentation Measure(ParseResult arguments, Host host, Question question)
    {
        var (model, system, attack, options, files) = question;
        var explanation = ProgressLine.While(host, progress =>
            ExplainAnalysis.Run(model.Bound, system, attack, options, progress, host.Cancellation));
        var wording = Wording.Impact(system.Text, attack.Text).Under(options.Delivery, attack);
        return new(
            explanation.Impact,
            WriteText: () => new ExplanationView(host, model.Source, arguments.Has(showAll))
                .Write(explanation, wording, options.Horizon),
            WriteFiles: () => ImpactReport.Write(files, explanation, model, system, attack, options, host.Cancellation),
            WriteMoreJson: json => ExplanationJson.Write(json, explanation, model.Source));
    }
}
