using Dent.Analysis.Risks;
using Dent.Metric;
using Dent.Text;

namespace Dent.Analysis.Auditing;

/// <summary>One set of seized devices.</summary>
/// <param name="Devices">The devices.</param>
/// <param name="Attack">The attack, as <c>--attack</c> takes it.</param>
/// <param name="Finding">What is proven, which after a fault is nothing.</param>
/// <param name="Faults">The errors of the model that the attack ran into.</param>
internal sealed record RiskAuditRow(
    IReadOnlyList<AuditedDevice> Devices, string Attack, WorstFinding Finding, IReadOnlyList<Diagnostic> Faults)
{
    /// <summary>
    /// Whether its risk is above that of each set with one device less. Null if that is not proven either way, and for
    /// one device.
    /// </summary>
    public bool? ExceedsMembers { get; init; }

    public string Name => string.Join(" + ", Devices.Select(device => device.Name));
}

/// <summary>The devices of a system, ranked by the most that any attacker can do with them.</summary>
/// <param name="System">The system, as <c>--system</c> takes it.</param>
/// <param name="Plan">What was seized.</param>
/// <param name="Honest">The risk with nothing seized.</param>
/// <param name="Rows">The worst first. Of equal ones, the smaller set, and then in the order of the source.</param>
/// <param name="Skipped">The sensors that the system never reads.</param>
internal sealed record RiskAudit(
    string System,
    AuditPlan Plan,
    WorstFinding Honest,
    IReadOnlyList<RiskAuditRow> Rows,
    IReadOnlyList<SkippedDevice> Skipped)
{
    /// <summary>What is proven of the largest risk.</summary>
    public Interval Largest =>
        new(Findings.Max(each => each.Worst.Risk.Lower), Findings.Max(each => each.Worst.Risk.Upper));

    public IEnumerable<WorstFinding> Findings => Rows.Select(row => row.Finding).Prepend(Honest);
}
