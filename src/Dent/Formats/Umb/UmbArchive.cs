using System.Numerics;
using System.Text;
using System.Text.Unicode;
using Dent.Text;

namespace Dent.Formats.Umb;

/// <summary>
/// The members of a UMB archive, in the few shapes that the format has. Each is checked against the count in the
/// index before it is used, so no claim costs memory that the file does not back.
/// </summary>
internal sealed class UmbArchive(string file, IReadOnlyDictionary<string, ArraySegment<byte>> members)
{
    private const int WordBits = 64;

    public long Length => members.Values.Sum(member => (long)member.Count);

    /// <summary>Null if the member is left out.</summary>
    public UmbArray? Find(string name, long count, int entryBytes)
    {
        if (!members.TryGetValue(name, out var bytes))
        {
            return null;
        }

        // Starts adds 1 to a count, which overflows for long.MaxValue. Read without a sign, it is right again.
        var expected = (UInt128)(ulong)count * (uint)entryBytes;
        return (uint)bytes.Count == expected
            ? new(file, name, bytes, entryBytes)
            : throw Malformed(name, $"has {bytes.Count} bytes, but the index calls for {expected}");
    }

    public UmbArray Get(string name, long count, int entryBytes) => Find(name, count, entryBytes)
        ?? (count == 0 ? new(file, name, ArraySegment<byte>.Empty, entryBytes) : throw Malformed(name, "is missing"));

    /// <summary>
    /// Shares <paramref name="total"/> things out among <paramref name="count"/> owners, and gives the first of each
    /// owner's. Without the member, each has one.
    /// </summary>
    public Func<int, int> Starts(string name, long count, long total)
    {
        if (Find(name, count + 1, sizeof(ulong)) is not { } starts)
        {
            return count == total ? owner => owner : throw Malformed(name, "is missing");
        }

        for (var owner = 0; owner < count; owner++)
        {
            if (starts.WholeAt(owner) > starts.WholeAt(owner + 1))
            {
                throw starts.Malformed($"falls from entry {owner} to the next");
            }
        }

        var (first, last) = (starts.WholeAt(0), starts.WholeAt((int)count));
        return first == 0 && last == (ulong)total
            ? owner => (int)starts.WholeAt(owner)
            : throw starts.Malformed($"runs from {first} to {last}, and not from 0 to {total}");
    }

    /// <summary>The states whose bit is set. Without the member there are none.</summary>
    public IEnumerable<int> States(string name, int stateCount)
    {
        var wordCount = (stateCount + WordBits - 1) / WordBits;
        var words = Find(name, wordCount, sizeof(ulong));
        for (var index = 0; words is not null && index < wordCount; index++)
        {
            for (var word = words.WholeAt(index); word != 0; word &= word - 1)
            {
                var state = (index * WordBits) + BitOperations.TrailingZeroCount(word);
                yield return state < stateCount
                    ? state
                    : throw words.Malformed($"marks state {state}, but there are only {stateCount} states");
            }
        }
    }

    /// <summary>Gives each of the strings that a folder holds. Null if it holds none.</summary>
    public Func<int, string>? Strings(string folder, long count)
    {
        var (mapping, name) = ($"{folder}/string-mapping.bin", $"{folder}/strings.bin");
        if (members.ContainsKey(mapping) != members.TryGetValue(name, out var bytes))
        {
            throw Malformed(members.ContainsKey(mapping) ? name : mapping, "is missing");
        }

        if (!members.ContainsKey(mapping))
        {
            return null;
        }

        var start = Starts(mapping, count, bytes.Count);
        return index =>
        {
            var text = bytes.AsSpan(start(index)..start(index + 1));
            return Utf8.IsValid(text)
                ? Encoding.UTF8.GetString(text)
                : throw Malformed(name, $"is not UTF-8 in string {index}");
        };
    }

    private InvalidInputException Malformed(string name, string problem) => ImportErrors.BadMember(file, name, problem);
}
