using System.Numerics;
using Dent.Control;

namespace Dent.Semantics.Exploration;

/// <summary>
/// Numbers states, packed into bits, in an open-addressing table. How many values a field will take is not known in
/// advance, so a field starts with no bits, and all states are packed again on the rare occasions that one outgrows
/// them.
/// </summary>
internal sealed class StateTable(int width)
{
    private const int WordBits = 64;
    private const int MostWordsOnStack = 64;

    private (int Word, int Shift, int Bits)[] fields = new (int, int, int)[width];
    private int wordsPerState = 1;
    private ulong[] words = new ulong[16];

    // One more than a state's number, or 0 for an empty bucket.
    private int[] buckets = new int[32];

    public int Count { get; private set; }

    /// <summary>The state's number, or -1. Any number of threads may call this while none adds.</summary>
    public int Find(ReadOnlySpan<int> state)
    {
        var packed = wordsPerState <= MostWordsOnStack ? stackalloc ulong[wordsPerState] : new ulong[wordsPerState];
        return TryPack(state, packed) ? buckets[BucketOf(packed, buckets)] - 1 : -1;
    }

    /// <summary>Adds a state that is not in the table.</summary>
    public int Add(ReadOnlySpan<int> state)
    {
        while (!TryPack(state, Room(Count)))
        {
            Widen(state);
        }

        buckets[BucketOf(Packed(Count), buckets)] = Count + 1;
        Count++;
        if (Count > buckets.Length / 2)
        {
            Rehash(buckets.Length * 2);
        }

        return Count - 1;
    }

    public void Read(int id, Span<int> state) => Unpack(fields, Packed(id), state);

    public int[] Read(int id)
    {
        var state = new int[fields.Length];
        Read(id, state);
        return state;
    }

    private static void Unpack((int Word, int Shift, int Bits)[] layout, ReadOnlySpan<ulong> packed, Span<int> state)
    {
        for (var i = 0; i < layout.Length; i++)
        {
            state[i] = (int)((packed[layout[i].Word] >> layout[i].Shift) & ((1UL << layout[i].Bits) - 1));
        }
    }

    private Span<ulong> Packed(int id) => words.AsSpan(id * wordsPerState, wordsPerState);

    private Span<ulong> Room(int id)
    {
        if (words.Length < (id + 1L) * wordsPerState)
        {
            Array.Resize(ref words, (int)Math.Min(int.MaxValue, (id + 1L) * wordsPerState * 2));
        }

        return Packed(id);
    }

    private bool TryPack(ReadOnlySpan<int> state, Span<ulong> packed)
    {
        packed.Clear();
        for (var i = 0; i < fields.Length; i++)
        {
            var (word, shift, bits) = fields[i];
            if (state[i] >> bits != 0)
            {
                return false;
            }

            packed[word] |= (ulong)state[i] << shift;
        }

        return true;
    }

    private void Widen(ReadOnlySpan<int> state)
    {
        var (oldFields, oldWords, oldWordsPerState) = (fields, words, wordsPerState);
        fields = new (int, int, int)[oldFields.Length];
        int word = 0, shift = 0;
        for (var i = 0; i < fields.Length; i++)
        {
            var bits = Math.Max(oldFields[i].Bits, 32 - BitOperations.LeadingZeroCount((uint)state[i]));
            (word, shift) = shift + bits > WordBits ? (word + 1, 0) : (word, shift);
            fields[i] = (word, shift, bits);
            shift += bits;
        }

        wordsPerState = word + 1;
        words = [];
        Room(Count);
        var unpacked = new int[fields.Length];
        try
        {
            for (var id = 0; id < Count; id++)
            {
                Deadline.Poll(fields.Length);
                Unpack(oldFields, oldWords.AsSpan(id * oldWordsPerState, oldWordsPerState), unpacked);
                TryPack(unpacked, Packed(id));
            }

            Rehash(buckets.Length);
        }
        catch (OutOfBudgetException)
        {
            // The states so far are still read, to show what is proven.
            (fields, words, wordsPerState) = (oldFields, oldWords, oldWordsPerState);
            throw;
        }
    }

    private void Rehash(int size)
    {
        // The old buckets stay until the new are whole, since the deadline may come first.
        var fresh = new int[size];
        for (var id = 0; id < Count; id++)
        {
            Deadline.Poll();
            fresh[BucketOf(Packed(id), fresh)] = id + 1;
        }

        buckets = fresh;
    }

    private int BucketOf(ReadOnlySpan<ulong> packed, int[] table)
    {
        var hash = 0UL;
        foreach (var word in packed)
        {
            hash = (hash ^ word) * 0x9E3779B97F4A7C15;
            hash = (hash ^ (hash >> 32)) * 0xD6E8FEB86659FD93;
            hash ^= hash >> 32;
        }

        var mask = table.Length - 1;
        var bucket = (int)hash & mask;
        while (table[bucket] != 0 && !Packed(table[bucket] - 1).SequenceEqual(packed))
        {
            bucket = (bucket + 1) & mask;
        }

        return bucket;
    }
}
