using Dent.Binding;
using Dent.Semantics;
using Dent.Syntax;

namespace Dent.Sampling;

/// <summary>
/// What each run is judged by. The <em>events</em> are numbered together: the hazards, the broken invariant if that
/// counts, and then the detectors.
/// </summary>
internal sealed class Watches
{
    public Watches(IReadOnlyList<WatchMember> members, bool hasInvariant)
    {
        List<WatchMember> Of(WatchKind kind) => [.. members.Where(member => member.Watch.Kind == kind)];
        var (measures, hazards, detectors) = (Of(WatchKind.Measure), Of(WatchKind.Hazard), Of(WatchKind.Detector));
        Invariant = hasInvariant ? hazards.Count : null;
        MeasureNames = [.. measures.Select(member => member.Name)];
        HazardNames = [.. hazards.Select(member => member.Name).Concat(hasInvariant ? [Watch.Invariant] : [])];
        DetectorNames = [.. detectors.Select(member => member.Name)];
        InOrder =
        [
            .. measures.Select((member, i) => (member, i)),
            .. hazards.Select((member, i) => (member, i)),
            .. detectors.Select((member, i) => (member, HazardNames.Count + i)),
        ];
        var questions = members.SelectMany(member => References.In<BoundSent>(member.Watch.Value, member.Variables));
        Channels = [.. questions.Select(question => question.Part.Channel.Device)];
    }

    public static Watches None { get; } = new([], hasInvariant: false);

    public IReadOnlyList<string> MeasureNames { get; }

    public IReadOnlyList<string> HazardNames { get; }

    public IReadOnlyList<string> DetectorNames { get; }

    /// <summary>Those that some <c>sent</c> asks about.</summary>
    public HashSet<Device> Channels { get; }

    public int EventCount => HazardNames.Count + DetectorNames.Count;

    /// <summary>The number of the event that an invariant is broken, if that is one.</summary>
    public int? Invariant { get; }

    /// <summary>
    /// With their numbers. The detectors come last, since the slot of the first alarm still counts as unwarned.
    /// </summary>
    public IReadOnlyList<(WatchMember Member, int Number)> InOrder { get; }
}
