namespace Dent.Semantics.Reduction;

/// <summary>Groups items by joining them two at a time. An item that was never joined is a group of its own.</summary>
internal sealed class DisjointSets<T>
    where T : IEquatable<T>
{
    private readonly Dictionary<T, T> parents = [];

    /// <summary>The item that stands for the group.</summary>
    public T Find(T item)
    {
        var root = item;
        while (parents.TryGetValue(root, out var parent))
        {
            root = parent;
        }

        while (!item.Equals(root))
        {
            (parents[item], item) = (root, parents[item]);
        }

        return root;
    }

    /// <summary>Returns whether they were apart.</summary>
    public bool Join(T left, T right)
    {
        var leftRoot = Find(left);
        var rightRoot = Find(right);
        if (leftRoot.Equals(rightRoot))
        {
            return false;
        }

        parents.Add(rightRoot, leftRoot);
        return true;
    }
}
