using Dent.Control;
using SharpCompress.Compressors.Xz;

namespace Dent.Formats.Packing;

/// <summary>Unpacks xz. Only <see cref="Open"/> names SharpCompress, so no other input loads that library.</summary>
internal static class Xz
{
    private const string Format = "xz";

    public static bool Starts(ReadOnlySpan<byte> bytes) => bytes is [0xFD, 0x37, 0x7A, 0x58, 0x5A, 0, ..];

    public static ArraySegment<byte> Unpack(ArraySegment<byte> packed, Inflater inflater)
    {
        var bytes = inflater.Collect(Format, () => Open(packed, inflater.Budget));
        return XzChecks.Hold(packed, bytes) ? bytes : throw inflater.Damaged(Format);
    }

    /// <summary>A file may be several streams in a row, with zeros after each.</summary>
    private static IEnumerable<Stream> Open(ArraySegment<byte> packed, Budget budget)
    {
        for (var rest = packed; rest.Count > 0;)
        {
            var source = new StrictSource(rest, budget);
            using var stream = new XZStream(source);
            yield return stream;
            var left = rest.AsSpan((int)source.Position).TrimStart((byte)0).Length;
            rest = rest[^left..];
        }
    }

    /// <summary>
    /// SharpCompress would ask for ever for the rest of a stored chunk. A whole file has no read past its end.
    /// </summary>
    private sealed class StrictSource(ArraySegment<byte> bytes, Budget budget)
        : MemoryStream(bytes.Array!, bytes.Offset, bytes.Count)
    {
        public override int Read(byte[] buffer, int offset, int count)
        {
            budget.Check();
            return count <= Length - Position ? base.Read(buffer, offset, count) : throw new EndOfStreamException();
        }

        public override int ReadByte() =>
            base.ReadByte() is >= 0 and var next ? next : throw new EndOfStreamException();
    }
}
