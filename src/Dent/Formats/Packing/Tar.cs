using System.Formats.Tar;
using Dent.Control;

namespace Dent.Formats.Packing;

/// <summary>Finds the files of a tar archive, without copying them. Links and folders are passed over.</summary>
internal static class Tar
{
    private const int BlockBytes = 512;
    private const int MagicOffset = 257;

    public static bool Starts(ReadOnlySpan<byte> bytes) =>
        bytes.Length > MagicOffset
        && bytes[..MagicOffset].Contains((byte)0)
        && bytes[MagicOffset..].StartsWith("ustar"u8);

    public static Dictionary<string, ArraySegment<byte>> Members(ArraySegment<byte> bytes, string name, Budget budget)
    {
        Dictionary<string, ArraySegment<byte>> members = [];
        string? last = null;
        try
        {
            var stream = new MemoryStream(bytes.Array!, bytes.Offset, bytes.Count);
            using var reader = new TarReader(stream);
            long end = 0;
            while (reader.GetNextEntry() is { } entry)
            {
                budget.Check();
                (last, end) = (entry.Name, stream.Position);
                if (IsFile(entry))
                {
                    var path = entry.Name.StartsWith("./", StringComparison.Ordinal) ? entry.Name[2..] : entry.Name;
                    members[path.TrimStart('/')] = Contents(entry, bytes);
                }
            }

            // Many members of UMB are optional, so only the closing zeros show that none is lost.
            var rest = bytes.AsSpan(checked((int)end));
            var isClosed = rest.Length >= BlockBytes && !rest.ContainsAnyExcept((byte)0);
            return isClosed ? members : throw new EndOfStreamException();
        }
        catch (Exception fault) when (ImportErrors.IsOfDamage(fault))
        {
            var where = last is null ? "at its start" : $"in or after '{ImportErrors.Clip(last)}'";
            throw ImportErrors.Damaged(name, $"its tar archive is damaged or cut short {where}");
        }
    }

    // macOS adds a file ._NAME with the attributes of each file NAME.
    private static bool IsFile(TarEntry entry) =>
        entry.EntryType is TarEntryType.RegularFile or TarEntryType.V7RegularFile
        && !Path.GetFileName(entry.Name).StartsWith("._", StringComparison.Ordinal);

    private static ArraySegment<byte> Contents(TarEntry entry, ArraySegment<byte> bytes) =>
        entry.Length == 0 ? ArraySegment<byte>.Empty : checked(bytes.Slice((int)entry.DataOffset, (int)entry.Length));
}
