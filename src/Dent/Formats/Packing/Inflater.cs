using Dent.Control;
using Dent.Text;

namespace Dent.Formats.Packing;

/// <summary>
/// Collects what a decompressor gives. Large contents are first only counted, and unpacked again once they are known
/// to fit, so a small archive that is over the limit costs next to no memory.
/// </summary>
internal sealed class Inflater(string name, long maxBytes, Budget budget)
{
    private const int MostKeptUncounted = 32 << 20;

    private readonly byte[] chunk = new byte[1 << 16];

    public Budget Budget => budget;

    /// <param name="format">The name of the compression.</param>
    /// <param name="open">Starts anew, and gives a decompressor for each part of the file in turn.</param>
    /// <param name="extraBytes">How many of the bytes are not the file's own.</param>
    public ArraySegment<byte> Collect(string format, Func<IEnumerable<Stream>> open, int extraBytes = 0)
    {
        try
        {
            var kept = new MemoryStream();
            var length = Drain(open(), kept, MostKeptUncounted, maxBytes + extraBytes);
            if (length > kept.Length)
            {
                kept = new MemoryStream((int)length);
                Drain(open(), kept, length, length);
            }

            return new(kept.GetBuffer(), 0, (int)kept.Length);
        }
        catch (Exception fault) when (ImportErrors.IsOfDamage(fault))
        {
            throw Damaged(format);
        }
    }

    public InvalidInputException Damaged(string format) =>
        ImportErrors.Damaged(name, $"its {format} data is damaged or cut short");

    private long Drain(IEnumerable<Stream> parts, MemoryStream kept, long mostKept, long most)
    {
        long length = 0;
        foreach (var part in parts)
        {
            budget.Check();
            while (part.Read(chunk, 0, chunk.Length) is > 0 and var count)
            {
                budget.Check();
                length += count;
                if (length > most)
                {
                    throw SourceReader.TooLarge(name, maxBytes, isUnpacked: true);
                }

                kept.Write(chunk, 0, length <= mostKept ? count : 0);
            }
        }

        return length;
    }
}
