using Dent.Analysis;
using Dent.Analysis.Explaining;
using Dent.Binding;
using Dent.Cli.Hosting;
using Dent.Cli.Json;
using Dent.Cli.Reports;
using Dent.Cli.Views;

namespace Dent.Cli.Commands;

internal sealed class ExplainCommand : AttackCommand
{
    public ExplainCommand()
        : base("explain", "Show how an attack bites: the run that contributes most to the impact, slot by slot", "impact") => AddSharedFlags(except: AnalysisFlags.Precision);

    public override IReadOnlyList<string> Examples =>
    [
        "dent explain surveillance.dent --attack \"FalseNegatives(1, 2, 4)\"",
        "dent explain engine.dent --attack \"DropCommand(10)\"",
    ];

    protected override Answer Measure(Host host, Model model, ProcessExpression system, ProcessExpression attack, AnalysisOptions options, ReportFiles files)
    {
        var explanation = ProgressLine.While(host, progress => ExplainAnalysis.Run(model.Bound, system, attack, options, progress, host.Cancellation));
        var wording = Wording.Impact(system.Text, attack.Text).Under(options.Delivery, attack);
        return new(
            explanation.Impact,
            WriteText: () => ExplanationView.Write(host, explanation, wording, options.Horizon, model.Source),
            WriteFiles: () => ImpactReport.Write(files, explanation, model, system, attack, options, host.Cancellation),
            WriteMoreJson: json => ExplanationJson.Write(json, explanation, model.Source));
    }
}
