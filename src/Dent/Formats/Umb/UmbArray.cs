using System.Buffers.Binary;
using Dent.Text;

namespace Dent.Formats.Umb;

/// <summary>One binary member of a UMB archive: little-endian entries of one size.</summary>
internal sealed class UmbArray(string file, string name, ArraySegment<byte> bytes, int entryBytes)
{
    public ReadOnlySpan<byte> this[int index] => bytes.AsSpan(index * entryBytes, entryBytes);

    /// <summary>An entry that numbers one of so many things.</summary>
    public int IndexAt(int index, long count, string things)
    {
        var value = WholeAt(index);
        return value < (ulong)Math.Min(count, int.MaxValue)
            ? (int)value
            : throw Malformed($"has {value} as entry {index}, but there are only {count} {things}");
    }

    public ulong WholeAt(int index) => entryBytes == sizeof(uint)
        ? BinaryPrimitives.ReadUInt32LittleEndian(this[index])
        : BinaryPrimitives.ReadUInt64LittleEndian(this[index]);

    public InvalidInputException Malformed(string problem) => ImportErrors.BadMember(file, name, problem);
}
