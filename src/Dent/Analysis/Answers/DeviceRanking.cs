using Dent.Analysis.Auditing;
using Dent.Control;
using Dent.Metric;
using Dent.Text;

namespace Dent.Analysis.Answers;

/// <summary>The devices of a system, ranked by what an attacker can do with them.</summary>
public sealed class DeviceRanking
{
    internal DeviceRanking(Audit audit)
    {
        Rows = [.. audit.Rows.Select(row => new RankedDevices(row))];
        Skipped = [.. audit.Skipped.Select(skipped => skipped.Device.Name)];
        Honest = new Interval(0);
        Stop = Rows.Select(row => row.Stop).FirstOrDefault(stop => stop is not null);
        Warnings = audit.Diagnostics().FindAll(diagnostic => diagnostic.Severity != Severity.Error);
    }

    internal DeviceRanking(RiskAudit audit)
    {
        Rows = [.. audit.Rows.Select(row => new RankedDevices(row))];
        Skipped = [.. audit.Skipped.Select(skipped => skipped.Device.Name)];
        Honest = audit.Honest.Worst.Risk;
        Stop = audit.Findings.Select(finding => finding.Stop).FirstOrDefault(stop => stop is not null);
        Warnings = audit.Honest.Warnings;
    }

    internal DeviceRanking(Stop beforeFirstAttack, Interval honest)
    {
        Rows = [];
        Skipped = [];
        Honest = honest;
        Stop = beforeFirstAttack;
        Warnings = [];
    }

    /// <summary>The worst first. There are none if a limit came before the first attack.</summary>
    public IReadOnlyList<RankedDevices> Rows { get; }

    /// <summary>The devices that were not attacked, such as a sensor that the system never reads.</summary>
    public IReadOnlyList<string> Skipped { get; }

    /// <summary>The value with no attack: the honest risk, or an impact of 0.</summary>
    public Interval Honest { get; }

    /// <summary>What first stopped a part of the audit, or null if all of it finished.</summary>
    public StopCause? StopCause => Stop?.Cause;

    /// <summary>The same in words.</summary>
    public string? StoppedBy => Stop?.Reason;

    /// <summary>Reasons to read the result with care.</summary>
    public IReadOnlyList<Diagnostic> Warnings { get; }

    internal Stop? Stop { get; }
}

/// <summary>One attack of an audit.</summary>
public sealed class RankedDevices
{
    internal RankedDevices(AuditRow row)
    {
        Devices = [.. row.Devices.Select(device => device.Name)];
        Attack = row.Attack;
        Value = row.Impact.Value;
        Stop = row.Faults.Count > 0 ? Stop.AtFault : row.Impact.Stop;
        Errors = row.Faults;
    }

    internal RankedDevices(RiskAuditRow row)
    {
        Devices = [.. row.Devices.Select(device => device.Name)];
        Attack = row.Attack;
        Value = row.Finding.Worst.Risk;
        Stop = row.Finding.Stop;
        Errors = row.Faults;
    }

    /// <summary>What it attacks.</summary>
    public IReadOnlyList<string> Devices { get; }

    /// <summary>The attack, to ask <see cref="Analyzer"/> for more about it.</summary>
    public string Attack { get; }

    /// <summary>What is proven of its impact or its risk.</summary>
    public Interval Value { get; }

    /// <summary>The limit or the fault that stopped it, or null if it finished.</summary>
    public StopCause? StopCause => Stop?.Cause;

    /// <summary>The same in words.</summary>
    public string? StoppedBy => Stop?.Reason;

    /// <summary>The errors of the model that it ran into.</summary>
    public IReadOnlyList<Diagnostic> Errors { get; }

    internal Stop? Stop { get; }
}
