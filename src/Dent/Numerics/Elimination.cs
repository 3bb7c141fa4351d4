using System.Runtime.InteropServices;

namespace Dent.Numerics;

/// <summary>
/// Sparse Gaussian elimination of a <see cref="LinearSystem{T}"/>, recorded so that it can be replayed on other
/// constants. It always removes the unknown that adds the fewest terms (Markowitz's rule).
/// </summary>
internal sealed class Elimination<T>
    where T : struct, IField<T>
{
    // Row: the unknown in terms of later ones. Users: the later equations that it was substituted into.
    private readonly List<(int Unknown, T Scale, Weighted<T>[] Row, Weighted<T>[] Users)> steps = [];

    /// <exception cref="DivideByZeroException">A pivot is zero, which can happen only modulo a prime.</exception>
    public Elimination(LinearSystem<T> system, Action check)
    {
        var rows = new Dictionary<int, T>[system.Count];
        var users = new HashSet<int>[system.Count];
        for (var i = 0; i < system.Count; i++)
        {
            (rows[i], users[i]) = ([], []);
        }

        for (var i = 0; i < system.Count; i++)
        {
            foreach (var (unknown, weight) in system[i])
            {
                Add(i, unknown, weight);
            }
        }

        var queue = new PriorityQueue<int, long>(Enumerable.Range(0, system.Count).Select(i => (i, Cost(i))));
        while (queue.TryDequeue(out var pivot, out var queuedCost))
        {
            if (Cost(pivot) > queuedCost)
            {
                queue.Enqueue(pivot, Cost(pivot));
            }
            else
            {
                Eliminate(pivot);
            }
        }

        long Cost(int unknown) => (long)rows[unknown].Count * users[unknown].Count;

        void Add(int row, int unknown, T weight)
        {
            ref var entry = ref CollectionsMarshal.GetValueRefOrAddDefault(rows[row], unknown, out var present);
            entry += weight;
            if (!present)
            {
                users[unknown].Add(row);
            }
        }

        void Eliminate(int pivot)
        {
            users[pivot].Remove(pivot);
            var scale = rows[pivot].Remove(pivot, out var loop) ? T.One / (T.One - loop) : T.One;
            var row = new Weighted<T>[rows[pivot].Count];
            var filled = 0;
            foreach (var (unknown, weight) in rows[pivot])
            {
                row[filled++] = new(unknown, weight * scale);
                users[unknown].Remove(pivot);
            }

            var substituted = new Weighted<T>[users[pivot].Count];
            filled = 0;
            foreach (var user in users[pivot])
            {
                check();
                rows[user].Remove(pivot, out var factor);
                substituted[filled++] = new(user, factor);
                foreach (var (unknown, weight) in row)
                {
                    Add(user, unknown, factor * weight);
                }
            }

            (rows[pivot], users[pivot]) = ([], []);
            steps.Add((pivot, scale, row, substituted));
        }
    }

    /// <summary>A <see cref="CycleSolver{T}"/>.</summary>
    public static T[] Solve(LinearSystem<T> system, Action check) =>
        new Elimination<T>(system, check).Solve(system.Constants);

    public T[] Solve(ReadOnlySpan<T> constants)
    {
        var values = constants.ToArray();
        foreach (var (unknown, scale, _, users) in steps)
        {
            var value = values[unknown] * scale;
            values[unknown] = value;
            foreach (var (user, factor) in users)
            {
                values[user] += factor * value;
            }
        }

        for (var step = steps.Count - 1; step >= 0; step--)
        {
            var value = values[steps[step].Unknown];
            foreach (var (unknown, weight) in steps[step].Row)
            {
                value += weight * values[unknown];
            }

            values[steps[step].Unknown] = value;
        }

        return values;
    }
}
