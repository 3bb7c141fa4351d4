using System.Buffers.Binary;
using System.Security.Cryptography;

namespace Dent.Formats.Packing;

/// <summary>
/// Verifies the checksum that ends each block of an xz file. SharpCompress skips them, so a changed byte could
/// become another probability. The blocks are found through the index at the end of each stream.
/// </summary>
internal static class XzChecks
{
    private const int HeaderBytes = 12;
    private const int FooterBytes = 12;
    private const int Alignment = 4;

    private static readonly ulong[] Crc32Table = TableOf(0xEDB88320);
    private static readonly ulong[] Crc64Table = TableOf(0xC96C5795D7870F42);

    private enum Kind
    {
        None = 0,
        Crc32 = 1,
        Crc64 = 4,
        Sha256 = 10,
    }

    public static bool Hold(ReadOnlySpan<byte> packed, ReadOnlySpan<byte> unpacked)
    {
        try
        {
            while (!packed.IsEmpty)
            {
                packed = packed.TrimEnd((byte)0);
                if (!TakeLastStream(ref packed, ref unpacked))
                {
                    return false;
                }
            }

            return unpacked.IsEmpty;
        }
        catch (Exception fault) when (fault is ArgumentOutOfRangeException or IOException or FormatException)
        {
            // Some size points outside the file.
            return false;
        }
    }

    private static bool TakeLastStream(ref ReadOnlySpan<byte> packed, ref ReadOnlySpan<byte> unpacked)
    {
        // A footer is its own checksum, the size of the index, a zero, the kind of the checksums, and "YZ".
        var footer = packed[^FooterBytes..];
        var indexBytes = (BinaryPrimitives.ReadInt32LittleEndian(footer[4..]) + 1) * Alignment;
        var kind = (Kind)footer[9];
        var blocks = ReadIndex(packed[..^FooterBytes][^indexBytes..]);
        packed = packed[..^(FooterBytes + indexBytes)];
        foreach (var (packedBytes, unpackedBytes) in blocks)
        {
            if (Checksum(kind, unpacked[^unpackedBytes..]) is not { } checksum || !packed.EndsWith(checksum))
            {
                return false;
            }

            var paddedBytes = (packedBytes + Alignment - 1) / Alignment * Alignment;
            packed = packed[..^paddedBytes];
            unpacked = unpacked[..^unpackedBytes];
        }

        packed = packed[..^HeaderBytes];
        return footer.EndsWith("YZ"u8);
    }

    /// <summary>The sizes of the blocks, from the last to the first.</summary>
    private static Stack<(int Packed, int Unpacked)> ReadIndex(ReadOnlySpan<byte> index)
    {
        using var reader = new BinaryReader(new MemoryStream(index[1..].ToArray()));
        Stack<(int, int)> blocks = [];
        for (var left = reader.Read7BitEncodedInt(); left > 0; left--)
        {
            blocks.Push((reader.Read7BitEncodedInt(), reader.Read7BitEncodedInt()));
        }

        return blocks;
    }

    private static byte[]? Checksum(Kind kind, ReadOnlySpan<byte> bytes) => kind switch
    {
        Kind.None => [],
        Kind.Crc32 => Crc(Crc32Table, uint.MaxValue, bytes)[..sizeof(uint)],
        Kind.Crc64 => Crc(Crc64Table, ulong.MaxValue, bytes),
        Kind.Sha256 => SHA256.HashData(bytes),
        _ => null,
    };

    // The CRC-64 of System.IO.Hashing takes the bits in the other order than xz does.
    private static byte[] Crc(ulong[] table, ulong ones, ReadOnlySpan<byte> bytes)
    {
        var crc = ones;
        foreach (var each in bytes)
        {
            crc = table[(byte)crc ^ each] ^ (crc >> 8);
        }

        var checksum = new byte[sizeof(ulong)];
        BinaryPrimitives.WriteUInt64LittleEndian(checksum, crc ^ ones);
        return checksum;
    }

    private static ulong[] TableOf(ulong polynomial)
    {
        var table = new ulong[256];
        for (var first = 0; first < table.Length; first++)
        {
            var crc = (ulong)first;
            for (var bit = 0; bit < 8; bit++)
            {
                crc = (crc >> 1) ^ ((crc & 1) * polynomial);
            }

            table[first] = crc;
        }

        return table;
    }
}
