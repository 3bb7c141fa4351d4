using Dent.Binding;

namespace Dent.Analysis;

/// <summary>
/// Tells from an attack's text alone, and so at no cost after a limit, whether its delivery can matter.
/// </summary>
internal static class Races
{
    /// <summary>False if the attack never sends or receives, as is so for <c>AnyValue</c>.</summary>
    public static bool ArePossible(ProcessExpression attack) => attack.Reaches(process => process is BoundPrefix);

    /// <summary>Whether such a node is in the attack, or in any definition that it leads to.</summary>
    public static bool Reaches(this ProcessExpression attack, Func<BoundProcess, bool> isSought) =>
        BoundTree.Reachable(attack.Definition.Body).Any(isSought);
}
