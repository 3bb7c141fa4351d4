using Dent.Analysis.Simulating;
using Dent.Binding;
using Dent.Control;
using Dent.Numerics;
using Dent.Risk;
using Dent.Semantics;
using Dent.Text;

namespace Dent.Analysis.Risks;

/// <summary>What is proven of one system.</summary>
/// <param name="Proven">The answers for the slots that were judged.</param>
/// <param name="CutAfter">
/// How many those are if a limit cut them short, which may be 0. Null if they are all that were asked about.
/// </param>
internal sealed record Finding(SystemRisk Proven, int? CutAfter)
{
    public bool IsComplete => CutAfter is null;

    /// <summary>What is proven of the slots that were asked about.</summary>
    public SystemRisk Answer => IsComplete ? Proven : Proven.OverMoreSlots();
}

/// <summary>What a sensor would have read in one slot, and what the system was told.</summary>
/// <param name="True">The median of an honest reading, or null if that has a fault or the run is deadlocked.</param>
/// <param name="Told">The system's last reading in the slot, if it took any.</param>
/// <param name="IsFake">Whether the attack chose that.</param>
internal sealed record SensorPoint(Rational? True, Rational? Told, bool IsFake);

/// <summary>A sensor that the system reads in a run, with a point for each slot.</summary>
internal sealed record SensorTrace(Port Sensor, IReadOnlyList<SensorPoint> Points);

/// <summary>The values of a hazard, a detector or a measure as each slot of a run ends.</summary>
internal sealed record WatchTrace(WatchMember Member, IReadOnlyList<Rational> Values);

/// <summary>
/// The likeliest run to a hazard under the chooser's best strategy. The hazard first holds in its last slot.
/// </summary>
/// <param name="Hazard">The hazard's name.</param>
/// <param name="Chance">The chance of this very run under that strategy.</param>
/// <param name="Run">Its slots, with no observations. One that begins deadlocked has no world.</param>
/// <param name="Watches">What was judged, without the hazard of a broken invariant.</param>
/// <param name="Sensors">In the order of the source.</param>
internal sealed record WorstRun(
    string Hazard,
    Rational Chance,
    Simulation Run,
    IReadOnlyList<WatchTrace> Watches,
    IReadOnlyList<SensorTrace> Sensors)
{
    /// <summary>The first slot in which a detector holds, if there is one.</summary>
    public int? FirstAlarm
    {
        get
        {
            var detectors = Watches.Where(trace => trace.Member.Watch.Kind == Syntax.WatchKind.Detector).ToList();
            bool IsQuiet(int slot) => detectors.TrueForAll(trace => trace.Values[slot].IsZero);
            var quietSlots = Enumerable.Range(0, Run.Slots.Count).TakeWhile(IsQuiet).Count();
            return quietSlots < Run.Slots.Count ? quietSlots + 1 : null;
        }
    }
}

/// <summary>The risk of a system, honest and perhaps under attack.</summary>
internal sealed record RiskResult(Finding Honest, Finding? Attacked)
{
    /// <summary>The system that the question is about: the attacked one if there is an attack.</summary>
    public Finding Subject => Attacked ?? Honest;

    /// <summary>
    /// A run of the <see cref="Subject"/> to its worst hazard. Null if there is none, or none was asked for.
    /// </summary>
    public WorstRun? Run { get; init; }

    public Stop? Stop { get; init; }

    public IReadOnlyList<Diagnostic> Warnings { get; init; } = [];

    public IReadOnlyList<StageStatistics> Statistics { get; init; } = [];
}
