using System.Runtime.InteropServices;

namespace Dent.Numerics;

/// <summary>A coefficient of the unknown, or the weight of the item, numbered <paramref name="Index"/>.</summary>
internal readonly record struct Weighted<T>(int Index, T Weight);

/// <summary>Solves a system all of whose unknowns depend on each other.</summary>
internal delegate T[] CycleSolver<T>(LinearSystem<T> system, Action check)
    where T : struct, IField<T>;

/// <summary>
/// Sparse equations <c>x = Px + b</c>, where <c>P</c> holds the steps of a Markov chain that is left for certain. Such
/// a system has exactly one solution, and elimination never meets a zero on its diagonal.
/// </summary>
internal sealed class LinearSystem<T>(int expectedTerms = 0)
    where T : struct, IField<T>
{
    private readonly List<Weighted<T>> terms = new(expectedTerms);
    private readonly List<int> starts = [0];
    private readonly List<T> constants = [];

    public int Count => constants.Count;

    public ReadOnlySpan<T> Constants => CollectionsMarshal.AsSpan(constants);

    public ReadOnlySpan<Weighted<T>> this[int row] => CollectionsMarshal.AsSpan(terms)[starts[row]..starts[row + 1]];

    /// <summary>
    /// Adds a term to the equation that the next <see cref="EndEquation"/> closes. An unknown may repeat.
    /// </summary>
    public void Add(int unknown, T weight) => terms.Add(new(unknown, weight));

    public void EndEquation(T constant)
    {
        constants.Add(constant);
        starts.Add(terms.Count);
    }

    /// <summary>
    /// Substitutes wherever that suffices. Each knot, which is a set of unknowns that depend on each other, goes to
    /// <paramref name="solveCycle"/>.
    /// </summary>
    public T[] Solve(CycleSolver<T> solveCycle, Action check)
    {
        var components = new StrongComponents(Digraph.Build(Count, (row, successors) =>
        {
            foreach (var term in this[row])
            {
                successors.Add(term.Index);
            }
        }, terms.Count));
        var solution = new T[Count];
        var position = new int[Count];
        for (var component = 0; component < components.Count; component++)
        {
            check();
            var members = components[component];
            var knot = components.IsCyclic(component) ? new LinearSystem<T>(ShareOfTerms(members.Length)) : null;
            for (var i = 0; i < members.Length; i++)
            {
                position[members[i]] = i;
            }

            foreach (var row in members)
            {
                solution[row] = constants[row];
                foreach (var (unknown, weight) in this[row])
                {
                    if (knot is not null && components.Of(unknown) == component)
                    {
                        knot.Add(position[unknown], weight);
                    }
                    else
                    {
                        solution[row] += weight * solution[unknown];
                    }
                }

                knot?.EndEquation(solution[row]);
            }

            if (knot is not null)
            {
                var solved = solveCycle(knot, check);
                foreach (var row in members)
                {
                    solution[row] = solved[position[row]];
                }
            }
        }

        return solution;
    }

    /// <summary>How many terms to expect in so many of the equations.</summary>
    private int ShareOfTerms(int equations) => (int)((long)terms.Count * equations / Count);
}
