using Dent.Analysis.Risks;
using Dent.Control;
using Dent.Metric;
using Dent.Text;

namespace Dent.Analysis.Auditing;

/// <summary>
/// Gives the risk of a system with any set of its devices seized, for an audit or a search for what to protect.
/// </summary>
internal sealed class Seizer
{
    public const string AttackName = "Seize";

    private readonly Model model;
    private readonly RiskSubject honest;
    private readonly AuditPlan plan;
    private readonly RiskOptions risk;

    /// <param name="model">The model.</param>
    /// <param name="honest">The system, with at least one hazard.</param>
    /// <param name="plan">When the devices are seized.</param>
    /// <param name="risk">The question.</param>
    /// <param name="survey">A run of the model, to find its devices with.</param>
    /// <exception cref="InvalidInputException">The model has a fault before its first step.</exception>
    public Seizer(Model model, RiskSubject honest, AuditPlan plan, RiskOptions risk, ModelRun survey)
    {
        this.model = model;
        this.honest = honest;
        this.plan = plan;
        this.risk = risk;
        var network = survey.NetworkOf(honest.System, null);
        (Devices, Skipped) = ModelRun.Guard(() => DeviceSurvey.Of(network, channels: false, idleActuators: true));
    }

    /// <summary>The sensors that the system reads, and all actuators.</summary>
    public IReadOnlyList<AuditedDevice> Devices { get; }

    public IReadOnlyList<SkippedDevice> Skipped { get; }

    public string AttackOn(IEnumerable<AuditedDevice> seized) => plan.AttackOn(seized, AttackName);

    /// <inheritdoc cref="WorstCaseAnalysis.Run"/>
    public WorstFinding Measure(
        IReadOnlyList<AuditedDevice> seized, AnalysisOptions options, Func<Interval, bool> isEnough, Budget budget)
    {
        var attack = seized.Count == 0 ? null : model.ChooseAttack(AttackOn(seized));
        return WorstCaseAnalysis.Run(honest with { Attack = attack }, options, risk, isEnough, budget);
    }
}
