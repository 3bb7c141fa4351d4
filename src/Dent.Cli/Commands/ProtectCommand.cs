using System.CommandLine;
using Dent.Analysis;
using Dent.Analysis.Auditing;
using Dent.Analysis.Protecting;
using Dent.Analysis.Risks;
using Dent.Cli.Hosting;
using Dent.Cli.Json;
using Dent.Cli.Options;
using Dent.Cli.Views;

namespace Dent.Cli.Commands;

internal sealed class ProtectCommand : ToolCommand
{
    private readonly ModelFlags modelFlags = new();
    private readonly RiskFlags riskFlags = new();
    private readonly AnalysisFlags analysisFlags = new();
    private readonly SlotsFlag slots = new();
    private readonly PriceFlag prices = new();
    private readonly Option<bool> asJson = Flag.Json();

    public ProtectCommand()
        : base(
            "protect", "Find the cheapest sensors and actuators to keep from the attacker, so that the risk stays low")
    {
        riskFlags.Threshold.Option.Description =
            "The most risk that is acceptable: the chance of a hazard before any alarm. Required";
        riskFlags.Only.Description = "Judge only this hazard. May be repeated";
        analysisFlags.MaxStates.Description =
            "Stop with exit code 3 rather than build more than N states for one set of devices";
        modelFlags.AddTo(this, modelFlags.Attack);
        this.AddFlags([riskFlags.Threshold.Option, prices.Option, slots.Option], []);
        this.AddFlags([.. riskFlags.All, asJson], [riskFlags.Threshold.Option, riskFlags.Measure]);
        analysisFlags.AddForRisk(this);
    }

    public override IReadOnlyList<string> Examples =>
    [
        "dent protect voting.dent --max-risk 0.05 --horizon 10",
        "dent protect watched-tank.dent --max-risk 1e-3 --slots 5..10 --price gauge=3 --json",
    ];

    public override ExitCode Run(ParseResult arguments, Host host)
    {
        var (options, risk) = (analysisFlags.Read(arguments, Delivery.Forced), riskFlags.Read(arguments));
        var most = risk.Threshold ?? throw CommandErrors.Missing(
            "'dent protect' needs --max-risk P", "Say how much risk is acceptable, as in --max-risk 0.05.");
        var plan = slots.Read(arguments, options.Horizon);
        var model = riskFlags.Extend(arguments, modelFlags.Load(arguments, host));
        plan.CheckNames(model.Bound, Seizer.AttackName);
        var system = model.ChooseSystem(arguments.Text(modelFlags.System));
        var watches = Watchlist.RequiringHazard(model.Bound, risk.Only, "'dent protect'");
        var honest = new RiskSubject(model.Bound, system, null, watches);
        var (protection, statistics) = ProgressLine.While(host, progress =>
        {
            var survey = new ModelRun(model.Bound, options, progress, host.Cancellation);
            var seizer = new Seizer(model, honest, plan, risk, survey);
            var analysis = new ProtectAnalysis(seizer, prices.Read(arguments, seizer), most, options, survey.Budget);
            return (analysis.Run(), survey.Budget.Journal.Statistics);
        });
        var answer = new ProtectAnswer(honest, plan, most, options, risk, protection);
        if (arguments.Has(asJson))
        {
            ProtectJson.Write(host, answer);
        }
        else
        {
            ProtectView.Write(host, answer);
        }

        host.Report(protection.Warnings);
        analysisFlags.ReportStatistics(arguments, host, statistics);
        if (protection.IsHopeless)
        {
            return ExitCode.ThresholdExceeded;
        }

        return protection.Stop is null ? ExitCode.Finished : ExitCode.LimitReached;
    }
}
