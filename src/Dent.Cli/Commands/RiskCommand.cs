using System.CommandLine;
using Dent.Analysis;
using Dent.Analysis.Estimating;
using Dent.Analysis.Risks;
using Dent.Binding;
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
    private readonly SamplingFlags samplingFlags = new();
    private readonly AnalysisFlags analysisFlags = new();
    private readonly ReportFlags reportFlags = new();
    private readonly Option<bool> asJson = Flag.Json();

    public RiskCommand()
        : base("risk", "Give the chance of each hazard, how soon it comes, and whether an alarm comes first")
    {
        modelFlags.Attack.Description =
            "An attack: any process, such as \"Seize(gauge, 1, inf)\". Without it only the honest system is judged";
        modelFlags.AddTo(this);
        this.AddFlags([.. riskFlags.All, .. samplingFlags.All], []);
        this.AddFlags([asJson, reportFlags.Report, reportFlags.Plot, reportFlags.Csv], []);
        analysisFlags.AddForRisk(this);
    }

    public override IReadOnlyList<string> Examples =>
    [
        "dent risk watched-tank.dent --attack \"Creep(0, 1, 12)\" --horizon 12",
        "dent risk watched-tank.dent --attack \"Seize(gauge, 1, inf)\" --inputs random --report risk.html",
        "dent risk tank.dent --hazard \"near=level > 900\" --only near --horizon 50 --max-risk 1e-6",
        "dent risk watched-tank.dent --attack \"Creep(0, 1, 12)\" --horizon 100 --runs 10000 --plot runs.svg",
    ];

    public override ExitCode Run(ParseResult arguments, Host host)
    {
        var (options, risk) = (analysisFlags.Read(arguments, Delivery.Forced), riskFlags.Read(arguments));
        var sampling = samplingFlags.Read(arguments, analysisFlags, riskFlags);
        samplingFlags.RefuseWithoutRuns(arguments, reportFlags.Csv);
        var files = reportFlags.Prepare(arguments, host, arguments.GetRequiredValue(modelFlags.File));
        var model = riskFlags.Extend(arguments, modelFlags.Load(arguments, host));
        var (system, attack) = modelFlags.ChooseWithOptionalAttack(arguments, model);
        if (risk.Threshold is not null)
        {
            // A threshold on a model without hazards would pass every time.
            _ = Watchlist.RequiringHazard(model.Bound, risk.Only, riskFlags.Threshold.Option.Name);
        }

        var question = new Question(model, system, attack, options, risk, files);
        return sampling is null ? Solve(arguments, host, question) : Estimate(arguments, host, question, sampling);
    }

    private ExitCode Solve(ParseResult arguments, Host host, Question question)
    {
        var (model, system, attack, options, risk, files) = question;
        var detail = files.HasAny ? RiskDetail.Pictures : RiskDetail.Story;
        var advice = LimitAdvice.ToSample(attack);
        RiskResult Analyse(ProgressLine? progress) =>
            RiskAnalysis.Run(model.Bound, system, attack, options, risk, detail, progress, host.Cancellation);
        var result = AdvisedLimitException.Around(advice, () => ProgressLine.While(host, Analyse));
        var answer = new RiskAnswer(system.Text, attack?.Text, options, risk, result) { SamplingAdvice = advice };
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

    private ExitCode Estimate(ParseResult arguments, Host host, Question question, SamplingOptions asked)
    {
        const string NoRun = $"Not one run was finished. {LimitAdvice.ForNoRun}";
        var (model, system, attack, options, risk, files) = question;
        var sampling = asked with { WantsBands = files.HasAny };
        EstimateResult Sample(ProgressLine? progress) =>
            EstimateAnalysis.Run(model.Bound, system, attack, options, risk, sampling, progress, host.Cancellation);
        var result = AdvisedLimitException.Around(NoRun, () => ProgressLine.While(host, Sample));
        var answer = new EstimateAnswer(system.Text, attack?.Text, options, sampling, result);
        if (arguments.Has(asJson))
        {
            EstimateJson.Write(host, answer);
        }
        else
        {
            EstimateView.Write(host, answer);
        }

        host.Report(result.Warnings);
        analysisFlags.ReportStatistics(arguments, host, result.Statistics);
        files.Implied = arguments.Has(samplingFlags.Seed) ? [] : [samplingFlags.Seed.Name, $"{sampling.Seed}"];
        EstimateReport.Write(files, answer, model);
        return EstimateOutcome.Judge(host, answer, risk.Threshold);
    }

    private sealed record Question(
        Model Model,
        ProcessExpression System,
        ProcessExpression? Attack,
        AnalysisOptions Options,
        RiskOptions Risk,
        ReportFiles Files);
}
