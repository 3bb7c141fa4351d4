using System.Buffers.Binary;
using System.IO.Compression;

namespace Dent.Formats.Packing;

/// <summary>
/// Unpacks gzip. <see cref="GZipStream"/> takes a file that is cut short for a whole one. So one more part is put
/// behind the file, and it comes out only if the file's own parts ended properly.
/// </summary>
internal static class Gzip
{
    private const string Format = "gzip";

    private static ReadOnlySpan<byte> EndMark => "the end of the file that Dent unpacks"u8;

    public static bool Starts(ReadOnlySpan<byte> bytes) => bytes is [0x1F, 0x8B, ..];

    public static ArraySegment<byte> Unpack(ArraySegment<byte> packed, Inflater inflater)
    {
        byte[] marked = [.. packed.AsSpan(), .. PackedEndMark()];
        var bytes = inflater.Collect(Format, () => Open(marked), EndMark.Length);
        if (bytes.AsSpan().EndsWith(EndMark))
        {
            return bytes[..^EndMark.Length];
        }

        return IsPaddedAfter(packed, bytes.Count) ? bytes : throw inflater.Damaged(Format);
    }

    private static IEnumerable<Stream> Open(byte[] packed)
    {
        using var stream = new GZipStream(new MemoryStream(packed), CompressionMode.Decompress);
        yield return stream;
    }

    private static byte[] PackedEndMark()
    {
        var packed = new MemoryStream();
        using (var stream = new GZipStream(packed, CompressionLevel.NoCompression))
        {
            stream.Write(EndMark);
        }

        return packed.ToArray();
    }

    /// <summary>Some archivers fill their last block with zeros, after the length with which gzip ends.</summary>
    private static bool IsPaddedAfter(ReadOnlySpan<byte> packed, int length)
    {
        Span<byte> trailer = stackalloc byte[sizeof(int)];
        BinaryPrimitives.WriteInt32LittleEndian(trailer, length);
        return length > 0 && packed.LastIndexOf(trailer) is > 0 and var start
            && packed[(start + trailer.Length)..] is { IsEmpty: false } padding
            && !padding.ContainsAnyExcept((byte)0);
    }
}
