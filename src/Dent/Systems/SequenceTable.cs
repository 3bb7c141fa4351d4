using System.Runtime.InteropServices;

namespace Dent.Systems;

/// <summary>Numbers distinct sequences of integers, in flat arrays with open addressing: no allocation for a look-up.</summary>
internal sealed class SequenceTable
{
    private readonly List<int> items = [];
    private readonly List<int> starts = [0];

    // One more than a sequence's number, or 0 for an empty bucket.
    private int[] buckets = new int[16];

    public int Count => starts.Count - 1;

    public ReadOnlySpan<int> this[int id] => CollectionsMarshal.AsSpan(items)[starts[id]..starts[id + 1]];

    /// <summary>The sequence's number, or -1. Any number of threads may call this while none interns.</summary>
    public int Find(ReadOnlySpan<int> sequence) => buckets[BucketOf(sequence)] - 1;

    public int Intern(ReadOnlySpan<int> sequence)
    {
        var bucket = BucketOf(sequence);
        if (buckets[bucket] != 0)
        {
            return buckets[bucket] - 1;
        }

        items.AddRange(sequence);
        starts.Add(items.Count);
        buckets[bucket] = Count;
        if (Count > buckets.Length / 2)
        {
            buckets = new int[buckets.Length * 2];
            for (var id = 0; id < Count; id++)
            {
                buckets[BucketOf(this[id])] = id + 1;
            }
        }

        return Count - 1;
    }

    private int BucketOf(ReadOnlySpan<int> sequence)
    {
        var hash = (ulong)sequence.Length;
        foreach (var item in sequence)
        {
            hash = (hash + (uint)item) * 0x9E3779B97F4A7C15;
            hash ^= hash >> 32;
        }

        var mask = buckets.Length - 1;
        var bucket = (int)hash & mask;
        while (buckets[bucket] != 0 && !this[buckets[bucket] - 1].SequenceEqual(sequence))
        {
            bucket = (bucket + 1) & mask;
        }

        return bucket;
    }
}
