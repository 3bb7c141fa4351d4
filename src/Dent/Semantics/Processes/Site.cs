using Dent.Binding;

namespace Dent.Semantics.Processes;

/// <summary>A place in the source where a process can wait: a delay, a prefix or a tamper.</summary>
/// <param name="Id">Numbers the site.</param>
/// <param name="Node">What is written there.</param>
/// <param name="Definition">The definition that holds it.</param>
/// <param name="Live">
/// The variables that may still be used. A state holds no others, so it forgets the dead ones.
/// </param>
internal sealed record Site(int Id, BoundProcess Node, ProcessDefinition Definition, Variable[] Live);

/// <summary>Finds the sites of a definition the first time one of them is needed.</summary>
internal sealed class Sites
{
    private readonly Dictionary<BoundProcess, Site> sites = [];

    public Site Of(BoundProcess node, ProcessDefinition definition)
    {
        if (!sites.TryGetValue(node, out var site))
        {
            Analyse(definition);
            site = sites[node];
        }

        return site;
    }

    private void Analyse(ProcessDefinition definition)
    {
        List<BoundProcess> nodes = [definition.Body];
        for (var next = 0; next < nodes.Count; next++)
        {
            nodes.AddRange(nodes[next].Children());
        }

        Dictionary<BoundProcess, Variable[]> free = [];
        for (var i = nodes.Count - 1; i >= 0; i--)
        {
            var node = nodes[i];
            var bound = node.Declared();
            free[node] = [.. node.Children().SelectMany(child => free[child])
                .Where(variable => variable.Position != bound?.Position)
                .Concat(node.Expressions().SelectMany(BoundTree.FreeVariables))
                .DistinctBy(variable => variable.Position)];
            if (node is BoundDelay or BoundPrefix or BoundTamper)
            {
                // A delay that has begun has no more use for the variables of its count.
                var live = free[node is BoundDelay delay ? delay.Next : node];
                sites.TryAdd(node, new Site(sites.Count, node, definition, live));
            }
        }
    }
}
