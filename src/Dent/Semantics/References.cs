using Dent.Binding;
using Dent.Numerics;

namespace Dent.Semantics;

/// <summary>
/// Finds the places where an expression looks at the state, also inside the functions that it calls. Each comes with
/// the values that are known of its variables, so that <c>outflow(2)</c> is seen to name <c>level[2]</c> alone.
/// </summary>
internal static class References
{
    // After this many different calls of one function, its arguments count as unknown.
    private const int MostCalls = 1000;

    /// <param name="root">The expression.</param>
    /// <param name="variables">The index, for a member of a family.</param>
    public static IEnumerable<(T Part, Rational?[] Variables)> In<T>(BoundExpression? root, Rational[] variables)
        where T : BoundExpression
    {
        Dictionary<Function, HashSet<string>> visited = [];
        Stack<(BoundExpression Part, Rational?[] Known)> pending = [];
        if (root is not null)
        {
            pending.Push((root, Array.ConvertAll(variables, value => (Rational?)value)));
        }

        while (pending.TryPop(out var next))
        {
            var (part, known) = next;
            if (part is T wanted)
            {
                yield return (wanted, known);
            }

            if (part is BoundLet let)
            {
                pending.Push((let.Value, known));
                var value = PartialValues.Evaluate(let.Value, known);
                pending.Push((let.Body, PartialValues.With(known, let.Variable, value)));
                continue;
            }

            foreach (var child in part.Children())
            {
                pending.Push((child, known));
            }

            if (part is BoundApplication { Function.LooksAtState: true } call
                && NewArguments(call, known, visited) is { } arguments)
            {
                pending.Push((call.Function.Body, arguments));
            }
        }
    }

    /// <summary>What is known of the arguments, or null if the function has been visited with that.</summary>
    private static Rational?[]? NewArguments(
        BoundApplication call, Rational?[] known, Dictionary<Function, HashSet<string>> visited)
    {
        if (!visited.TryGetValue(call.Function, out var earlier))
        {
            earlier = [];
            visited[call.Function] = earlier;
        }

        Rational?[] arguments = earlier.Count < MostCalls
            ? [.. call.Arguments.Select(argument => PartialValues.Evaluate(argument, known))]
            : new Rational?[call.Arguments.Count];
        return earlier.Add(string.Join(',', arguments)) ? arguments : null;
    }
}
