using System.CommandLine;
using Dent.Analysis;
using Dent.Analysis.Auditing;
using Dent.Analysis.Risks;
using Dent.Cli.Hosting;
using Dent.Cli.Json;
using Dent.Cli.Options;
using Dent.Cli.Reports;
using Dent.Cli.Views;

namespace Dent.Cli.Commands;

internal sealed class AuditCommand : ToolCommand
{
    private readonly ModelFlags modelFlags = new();
    private readonly AnalysisFlags analysisFlags = new();
    private readonly RiskFlags riskFlags = new();
    private readonly Threshold threshold = Threshold.OnImpact();
    private readonly ReportFlags reportFlags = new();
    private readonly SlotsFlag slots = new();
    private readonly Option<string?> size =
        Flag.Value("--size", "N", "Attack each set of up to N devices as well. By impact, N is 1 or 2");
    private readonly Option<bool> channels =
        Flag.Switch("--channels", "Attack the private channels that carry a value as well");
    private readonly Option<bool> asJson = Flag.Json();

    public AuditCommand()
        : base(
            "audit",
            "Rank the sensors and actuators by the impact or the risk of an attack on them, with none to write")
    {
        threshold.Option.Description = "Exit with code 1 if any impact is above P, for use in CI";
        analysisFlags.MaxStates.Description =
            "Give up on an attack rather than build more than N states, and exit with code 3";
        analysisFlags.Timeout.Description = "Give up on an attack after this long, and exit with code 3";
        analysisFlags.Delivery.Description = "By risk, forced is the default. By impact it changes no result";
        modelFlags.AddTo(this, modelFlags.Attack);
        this.AddFlags([slots.Option, size, channels], []);
        this.AddFlags([asJson, reportFlags.Report, reportFlags.Plot, threshold.Option], []);
        riskFlags.AddBesideImpact(this, riskFlags.Measure);
        analysisFlags.AddTo(this);
    }

    public override IReadOnlyList<string> Examples =>
    [
        "dent audit voting.dent --size 2",
        "dent audit voting.dent --by risk --size 3 --horizon 10",
        "dent audit surveillance.dent --slots 2..4 --channels --horizon 10 --json",
    ];

    public override ExitCode Run(ParseResult arguments, Host host) =>
        riskFlags.AsksForRisk(arguments, threshold.Option, channels, analysisFlags.Environment, analysisFlags.Precision)
            ? ByRisk(arguments, host)
            : ByImpact(arguments, host);

    private static Action<int, int> Counter(ProgressLine? progress) =>
        (done, total) => progress?.Show($"Auditing: {Numbers.Count(done)} of {Numbers.Count(total)} attacks");

    private ExitCode ByImpact(ParseResult arguments, Host host)
    {
        var options = analysisFlags.Read(arguments);
        var most = threshold.Read(arguments);
        var plan = slots.Read(arguments, options.Horizon) with
        {
            Size = arguments.Whole(size, 1, AuditAnalysis.LargestSize) ?? 1,
            Channels = arguments.Has(channels),
        };
        var files = reportFlags.Prepare(arguments, host, arguments.GetRequiredValue(modelFlags.File));
        var model = modelFlags.Load(arguments, host);
        plan.CheckNames(model.Bound, AuditAnalysis.AttackName);
        var system = model.ChooseSystem(arguments.Text(modelFlags.System));
        host.LiftTimeLimit();
        var audit = ProgressLine.While(host, progress =>
            AuditAnalysis.Run(model, system, plan, options, Counter(progress), host.Cancellation));
        if (arguments.Has(asJson))
        {
            AuditJson.Write(host, audit, options);
        }
        else
        {
            AuditView.Write(host, audit, options.Horizon);
        }

        host.Report(audit.Diagnostics());
        var stages = audit.Rows.SelectMany(row => row.Impact.Statistics.Select(stage => stage.Of(row.Name)));
        analysisFlags.ReportStatistics(arguments, host, [.. stages]);
        files.Write(
            () => AuditReport.Figure(audit, options.Horizon),
            () => AuditReport.Of(audit, options.Horizon, model));
        return audit.Rows.Any(row => row.Faults.Count > 0)
            ? ExitCode.BadInput
            : threshold.Judge(host, audit.Largest, most, "largest impact");
    }

    private ExitCode ByRisk(ParseResult arguments, Host host)
    {
        var (options, risk) = (analysisFlags.Read(arguments, Delivery.Forced), riskFlags.Read(arguments));
        var plan = slots.Read(arguments, options.Horizon) with { Size = arguments.Whole(size, 1) ?? 1 };
        var files = reportFlags.Prepare(arguments, host, arguments.GetRequiredValue(modelFlags.File));
        var model = riskFlags.Extend(arguments, modelFlags.Load(arguments, host));
        plan.CheckNames(model.Bound, Seizer.AttackName);
        var system = model.ChooseSystem(arguments.Text(modelFlags.System));
        var watches = Watchlist.RequiringHazard(model.Bound, risk.Only, "an audit by risk");
        var honest = new RiskSubject(model.Bound, system, null, watches);
        host.LiftTimeLimit();
        var audit = ProgressLine.While(host, progress =>
            RiskAuditAnalysis.Run(model, honest, plan, options, risk, Counter(progress), host.Cancellation));
        var view = new RiskAuditView(audit, options, risk, honest.Watches);
        if (arguments.Has(asJson))
        {
            AuditJson.Write(host, audit, options, risk);
        }
        else
        {
            view.Write(host);
        }

        host.Report(view.Diagnostics);
        var stages = audit.Rows.SelectMany(row => row.Finding.Statistics.Select(stage => stage.Of(row.Name)));
        analysisFlags.ReportStatistics(arguments, host, [.. stages]);
        files.Write(() => RiskAuditReport.Figure(audit, view), () => RiskAuditReport.Of(audit, view, model));
        var wasStopped = audit.Findings.Any(finding => finding.Stop is not null);
        return audit.Rows.Any(row => row.Faults.Count > 0)
            ? ExitCode.BadInput
            : riskFlags.Threshold.Judge(host, audit.Largest, wasStopped, risk.Threshold, "largest risk");
    }
}
