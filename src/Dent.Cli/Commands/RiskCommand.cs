using System.CommandLine;
using Dent.Analysis;
using Dent.Analysis.Risks;
using Dent.Cli.Hosting;
using Dent.Cli.Json;
using Dent.Cli.Options;
using Dent.Cli.Reports;
using Dent.Cli.Views;
using Dent.Metric;

namespace Dent.Cli.Commands;

internal sealed class RiskCommand : ToolCommand
{
    private readonly ModelFlags modelFlags = new();
    private readonly RiskFlags riskFlags = new();
    private readonly AnalysisFlags analysisFlags = new();
    private readonly ReportFlags reportFlags = new();
    private readonly Option<bool> asJson = Flag.Json();

    public RiskCommand()
        : base("risk", "Give the chance of each hazard, how soon it comes, and whether an alarm comes first")
    {
        modelFlags.Attack.Description = "An attack: any process, such as \"Seize(gauge, 1, inf)\". Without it only the honest system is judged";
        modelFlags.AddTo(this);
        this.AddFlags([.. riskFlags.All, asJson, reportFlags.Report, reportFlags.Plot], []);
        analysisFlags.AddForRisk(this);
    }

    public override IReadOnlyList<string> Examples =>
    [
        "dent risk watched-tank.dent --attack \"Creep(0, 1, 12)\" --horizon 12",
        "dent risk watched-tank.dent --attack \"Seize(gauge, 1, inf)\" --inputs random --report risk.html",
        "dent risk tank.dent --hazard \"near=level > 900\" --only near --horizon 50 --max-risk 1e-6",
    ];

    public override ExitCode Run(ParseResult arguments, Host host)
    {
        var (options, risk) = (analysisFlags.Read(arguments, Delivery.Forced), riskFlags.Read(arguments));
        var files = reportFlags.Prepare(arguments, host, arguments.GetRequiredValue(modelFlags.File));
        var model = riskFlags.Extend(arguments, modelFlags.Load(arguments, host));
        var (system, attack) = modelFlags.ChooseWithOptionalAttack(arguments, model);
        if (risk.Threshold is not null)
        {
            Watchlist.WithHazard(model.Bound, risk.Only, riskFlags.Threshold.Option.Name);
        }

        var detail = files.HasAny ? RiskDetail.Pictures : RiskDetail.Story;
        var result = ProgressLine.While(
            host, progress => RiskAnalysis.Run(model.Bound, system, attack, options, risk, detail, progress, host.Cancellation));
        var answer = new RiskAnswer(system.Text, attack?.Text, options, risk, result);
        if (arguments.Has(asJson))
        {
            RiskJson.Write(host, answer);
        }
        else
        {
            RiskView.Write(host, answer);
        }

        host.Report(result.Warnings);
        analysisFlags.ReportStatistics(arguments, host, result.Statistics);
        RiskReport.Write(files, answer, model);
        var largest = result.Subject.Answer.Worst?.Risk ?? new Interval(0);
        return riskFlags.Threshold.Judge(host, largest, wasStopped: result.Stop is not null, risk.Threshold, "risk");
    }
}
