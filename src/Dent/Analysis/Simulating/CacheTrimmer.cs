using Dent.Binding;
using Dent.Semantics;
using Dent.Semantics.Processes;
using Dent.Semantics.Rules;

namespace Dent.Analysis.Simulating;

/// <summary>
/// Empties the caches of the transition rules when they grow large. They remember every term, value and label, which in
/// a run with a counter would take more memory with each slot.
/// </summary>
/// <param name="network">What is run.</param>
/// <param name="mostEntries">How many entries the caches may gain before they are emptied.</param>
internal sealed class CacheTrimmer(Network network, int mostEntries)
{
    /// <summary>About a megabyte, and more than most models without a counter ever make.</summary>
    public const int UsualEntries = 5_000;

    // A large model makes this many entries for each field of its state just to get going again.
    private const int EntriesForField = 16;

    // A stored value of a formula is far smaller than a term or a label.
    private const int DrawsInEntry = 16;

    private readonly ModelTables tables = network.Tables;
    private readonly Term[] firstTerms = [.. network.Compositions[0].Components.Select(component => component.Term)];
    private long writesBefore;
    private bool? mayHaveGroups;

    public bool IsDue(Layout layout)
    {
        var forDraws = tables.Probabilities.Count + (tables.StoredDraws / DrawsInEntry);
        var entries = tables.Gate.Writes - writesBefore + forDraws;
        return entries > mostEntries * (1 + ((long)layout.Width * EntriesForField / UsualEntries));
    }

    /// <summary>Keeps what the state needs, and gives its terms their new numbers.</summary>
    public void Trim(Layout layout, int[] state)
    {
        Term[] current = [.. Enumerable.Range(0, layout.ComponentCount).Select(each => layout.TermOf(state, each))];
        tables.KeepOnly([.. firstTerms, .. current], keepsSeniority: mayHaveGroups ??= MayHaveGroups());
        for (var component = 0; component < current.Length; component++)
        {
            Layout.SetTerm(state, component, current[component]);
        }

        writesBefore = tables.Gate.Writes;
    }

    private bool MayHaveGroups()
    {
        var nodes = BoundTree.Reachable(firstTerms.OfType<Leaf>().Select(leaf => leaf.Site.Node));
        return firstTerms.Any(term => term is Group) || nodes.Any(node => node is BoundParallel or BoundReplication);
    }
}
