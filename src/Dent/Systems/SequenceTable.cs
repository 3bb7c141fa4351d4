using System.Runtime.InteropServices;
using Dent.Control;

namespace Dent.Systems;

/// <summary>
/// Numbers distinct sequences of integers, in flat arrays with open addressing: no allocation for a look-up.
/// </summary>
internal sealed class SequenceTable
{
    private readonly List<int> items = [];
    private readonly List<int> starts = [0];

    // One more than a sequence's number, or 0 for an empty bucket.
    private int[] buckets = new int[16];

    public int Count => starts.Count - 1;

    public ReadOnlySpan<int> this[int id] => CollectionsMarshal.AsSpan(items)[starts[id]..starts[id + 1]];

    /// <summary>The sequence's number, or -1. Any number of threads may call this while none interns.</summary>
    public int Find(ReadOnlySpan<int> sequence) => buckets[BucketOf(sequence, buckets)] - 1;

    public int Intern(ReadOnlySpan<int> sequence)
    {
        var bucket = BucketOf(sequence, buckets);
        if (buckets[bucket] != 0)
        {
            return buckets[bucket] - 1;
        }

        if (Count >= buckets.Length / 2)
        {
            Grow();
            bucket = BucketOf(sequence, buckets);
        }

        items.AddRange(sequence);
        starts.Add(items.Count);
        buckets[bucket] = Count;
        return Count - 1;
    }

    /// <summary>If the deadline interrupts this, the table is as it was.</summary>
    private void Grow()
    {
        var larger = new int[buckets.Length * 2];
        for (var id = 0; id < Count; id++)
        {
            Deadline.Poll();
            larger[BucketOf(this[id], larger)] = id + 1;
        }

        buckets = larger;
    }

    private int BucketOf(ReadOnlySpan<int> sequence, int[] table)
    {
        var hash = (ulong)sequence.Length;
        foreach (var item in sequence)
        {
            hash = (hash + (uint)item) * 0x9E3779B97F4A7C15;
            hash ^= hash >> 32;
        }

        var mask = table.Length - 1;
        var bucket = (int)hash & mask;
        while (table[bucket] != 0 && !this[table[bucket] - 1].SequenceEqual(sequence))
        {
            bucket = (bucket + 1) & mask;
        }

        return bucket;
    }
}
