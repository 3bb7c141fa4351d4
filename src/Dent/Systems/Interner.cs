using System.Runtime.InteropServices;

namespace Dent.Systems;

/// <summary>Numbers distinct values from 0, in the order in which they first appear.</summary>
internal sealed class Interner<T>
    where T : notnull
{
    private readonly Dictionary<T, int> ids = [];
    private readonly List<T> values = [];

    public int Count => values.Count;

    public IReadOnlyList<T> Values => values;

    public T this[int id] => values[id];

    public int Intern(T value)
    {
        ref var id = ref CollectionsMarshal.GetValueRefOrAddDefault(ids, value, out var known);
        if (!known)
        {
            id = values.Count;
            values.Add(value);
        }

        return id;
    }

    public void Clear()
    {
        ids.Clear();
        values.Clear();
    }

    /// <summary>One with the same numbers so far, which another thread can go on with.</summary>
    public Interner<T> Copy()
    {
        var copy = new Interner<T>();
        values.ForEach(value => copy.Intern(value));
        return copy;
    }
}
