using Dent.Analysis.Auditing;
using Dent.Analysis.Protecting;
using Dent.Control;
using Dent.Metric;
using Dent.Numerics;
using Dent.Text;

namespace Dent.Analysis.Answers;

/// <summary>What to keep from the attacker so that the risk stays within a threshold.</summary>
public sealed class ProtectionPlan
{
    internal ProtectionPlan(Protection protection)
    {
        if (protection.Cheapest is { } defence)
        {
            Devices = NamesOf(defence.Devices);
            Price = defence.Price;
            Risk = defence.Rest.Worst.Risk;
        }

        Honest = protection.Honest.Risk;
        DangerousSets = [.. protection.DangerousSets.Select(set => NamesOf(set.Devices))];
        Stop = protection.Stop;
        Warnings = protection.Warnings;
    }

    /// <summary>
    /// The cheapest devices that suffice. Null if even the honest system is above the threshold, or if a limit came
    /// first.
    /// </summary>
    public IReadOnlyList<string>? Devices { get; }

    /// <summary>What they cost together.</summary>
    public Rational? Price { get; }

    /// <summary>The risk that remains with all other devices seized.</summary>
    public Interval? Risk { get; }

    /// <summary>The risk with nothing seized.</summary>
    public Interval Honest { get; }

    /// <summary>
    /// The sets that take the risk above the threshold, though no part of them does, smallest first. After a limit
    /// there may be more. If the honest system is above the threshold, this is the empty set alone.
    /// </summary>
    public IReadOnlyList<IReadOnlyList<string>> DangerousSets { get; }

    /// <summary>The limit that stopped the analysis, or null if it finished.</summary>
    public StopCause? StopCause => Stop?.Cause;

    /// <summary>The same in words.</summary>
    public string? StoppedBy => Stop?.Reason;

    /// <summary>Reasons to read the result with care.</summary>
    public IReadOnlyList<Diagnostic> Warnings { get; }

    internal Stop? Stop { get; }

    private static List<string> NamesOf(IEnumerable<AuditedDevice> devices) =>
        [.. devices.Select(device => device.Name)];
}
