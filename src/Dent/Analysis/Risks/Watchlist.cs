using Dent.Binding;
using Dent.Risk;
using Dent.Syntax;
using Dent.Text;

namespace Dent.Analysis.Risks;

/// <summary>The hazards, detectors and measures that one question is about.</summary>
/// <param name="Members">Those that are declared, in the order of the source, with families spread out.</param>
/// <param name="HasInvariant">Whether breaking an invariant is a hazard too. It comes after the others.</param>
internal sealed record Watchlist(IReadOnlyList<WatchMember> Members, bool HasInvariant)
{
    public IEnumerable<string> HazardNames => NamesOf(WatchKind.Hazard).Concat(HasInvariant ? [Watch.Invariant] : []);

    /// <summary>The same without the measures, whose physics then need not be followed.</summary>
    public Watchlist Conditions =>
        this with { Members = [.. Members.Where(member => member.Watch.Kind != WatchKind.Measure)] };

    /// <summary>What is true of no slots at all.</summary>
    public SystemRisk Unjudged
    {
        get
        {
            var zero = new ValueRange(new(0), new(0));
            EventRisk Event(string name) => new(name, zero, [], FirstSlot: null, MeanSlot: null);
            return new SystemRisk(
                [.. HazardNames.Select(name => Event(name) with { Unwarned = zero })],
                [.. NamesOf(WatchKind.Detector).Select(Event)],
                [.. NamesOf(WatchKind.Measure).Select(name => new MeasureRisk(name, null, null, null))]);
        }
    }

    /// <param name="model">The model.</param>
    /// <param name="only">The hazards and measures to keep, or none for all.</param>
    /// <exception cref="InvalidInputException">There is nothing to judge, or a name is unknown.</exception>
    public static Watchlist Of(BoundModel model, IReadOnlyList<string> only)
    {
        var all = new Watchlist([.. model.Watches.SelectMany(watch => watch.Members())], model.Invariants.Count > 0);
        if (all is { Members.Count: 0, HasInvariant: false })
        {
            throw new InvalidInputException(RiskErrors.NothingToReport(model));
        }

        if (only.Count == 0)
        {
            return all;
        }

        var families = model.Watches.Select(watch => watch.Name);
        List<string> known = [.. families.Union(all.HazardNames).Union(all.Members.Select(member => member.Name))];
        if (only.Except(known).FirstOrDefault() is { } unknown)
        {
            throw new InvalidInputException(RiskErrors.UnknownWatch(unknown, known));
        }

        bool IsKept(WatchMember member) =>
            member.Watch.Kind == WatchKind.Detector || only.Contains(member.Name) || only.Contains(member.Watch.Name);
        return new Watchlist([.. all.Members.Where(IsKept)], only.Contains(Watch.Invariant));
    }

    /// <summary>As <see cref="Of"/>, for something that <paramref name="needs"/> a hazard.</summary>
    public static Watchlist RequiringHazard(BoundModel model, IReadOnlyList<string> only, string needs)
    {
        var hasHazard = model.Invariants.Count > 0 || model.Watches.Any(watch => watch.Kind == WatchKind.Hazard);
        var list = hasHazard ? Of(model, only) : null;
        if (list is null || !list.HazardNames.Any())
        {
            throw new InvalidInputException(RiskErrors.NoHazard(model, needs, isRestricted: hasHazard));
        }

        return list;
    }

    public bool HasDetectors => NamesOf(WatchKind.Detector).Any();

    public IEnumerable<string> NamesOf(WatchKind kind) =>
        Members.Where(member => member.Watch.Kind == kind).Select(member => member.Name);
}
