using Dent.Binding;

namespace Dent.Semantics.Processes;

/// <summary>Names what made a model run into a limit.</summary>
internal static class Growth
{
    /// <summary>
    /// A clause on the variable that has taken the most values, or nothing if it cannot account for so many states.
    /// </summary>
    public static string Describe(TermTable terms, int states)
    {
        var bySite = terms.All.OfType<Leaf>().ToLookup(leaf => leaf.Site.Id);
        var leaves = bySite.MaxBy(site => site.Count())?.ToList();
        if (leaves is null || leaves.Count < Math.Sqrt(states))
        {
            return "";
        }

        var site = leaves[0].Site;
        var place = Place(site.Definition, site.Node);
        if (site.Definition.Use is not null)
        {
            return $"; {place} had been in {leaves.Count} states of its own";
        }

        int CountValues(Variable live) =>
            leaves.Select(leaf => terms.Variables(leaf)[live.Position]).Distinct().Count();

        var tickCounts = leaves.Select(terms.TicksLeft).Distinct().Count();
        var (variable, count) = site.Live
            .Select(live => (Variable: (Variable?)live, Count: CountValues(live)))
            .Append((Variable: null, Count: tickCounts))
            .MaxBy(candidate => candidate.Count);
        return variable is null
            ? $"; the delay in {place} had counted {count} ticks"
            : $"; the variable '{variable.Name}' of {place} had taken {count} values";
    }

    /// <summary>A definition and where to find the node, or for the library the user's call.</summary>
    public static string Place(ProcessDefinition definition, BoundProcess node) =>
        $"{definition.Name} ({definition.Use?.Location ?? node.Location})";

    public static IEnumerable<Leaf> Leaves(this Term term) =>
        term is Group group ? group.Parts.SelectMany(Leaves) : [(Leaf)term];
}
