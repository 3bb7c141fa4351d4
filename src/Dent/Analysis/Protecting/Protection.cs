using Dent.Analysis.Auditing;
using Dent.Control;
using Dent.Numerics;
using Dent.Risk;
using Dent.Text;

namespace Dent.Analysis.Protecting;

/// <summary>
/// Some devices, in the order of the source, and what is proven of the worst hazard when they are seized.
/// </summary>
internal sealed record SeizedSet(IReadOnlyList<AuditedDevice> Devices, WorstCase Worst);

/// <summary>The cheapest devices to keep from the attacker.</summary>
/// <param name="Devices">In the order of the source.</param>
/// <param name="Price">What they cost together.</param>
/// <param name="Rest">All other devices, and the risk that remains when those are seized.</param>
internal sealed record Defence(IReadOnlyList<AuditedDevice> Devices, Rational Price, SeizedSet Rest);

/// <summary>What to protect so that the risk stays within a threshold.</summary>
/// <param name="Honest">What is proven of the risk with nothing seized.</param>
/// <param name="Cheapest">Null if even the honest system is above the threshold, or if a limit came first.</param>
/// <param name="DangerousSets">
/// The sets that take the risk above the threshold, though no part of them does, smallest first. After a limit there
/// may be more. If the honest system is above the threshold, this is the empty set alone.
/// </param>
internal sealed record Protection(WorstCase Honest, Defence? Cheapest, IReadOnlyList<SeizedSet> DangerousSets)
{
    public bool IsHopeless => DangerousSets is [{ Devices.Count: 0 }];

    public IReadOnlyList<SkippedDevice> Skipped { get; init; } = [];

    /// <summary>How many sets of devices were analysed.</summary>
    public int SetsTried { get; init; }

    public Stop? Stop { get; init; }

    public IReadOnlyList<Diagnostic> Warnings { get; init; } = [];
}
