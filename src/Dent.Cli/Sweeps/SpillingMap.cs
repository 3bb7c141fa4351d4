using System.Text;

namespace Dent.Cli.Sweeps;

/// <summary>
/// A text for each of some points, in constant memory: past a small size, it moves to a temporary file.
/// </summary>
internal sealed class SpillingMap(int count) : IDisposable
{
    private const int MostBytesInMemory = 1 << 18;

    // First comes the offset of each point's text, with 0 for none, and then the texts.
    private Stream store = new MemoryStream();
    private long end = (long)count * sizeof(long);

    public string? this[int point]
    {
        get
        {
            using var reader = new BinaryReader(store, Encoding.UTF8, leaveOpen: true);
            store.Position = (long)point * sizeof(long);
            if (store.Length == 0 || reader.ReadInt64() is not (> 0 and var offset))
            {
                return null;
            }

            store.Position = offset;
            return reader.ReadString();
        }
    }

    public void Set(int point, string text)
    {
        if (store is MemoryStream small && end > MostBytesInMemory)
        {
            store = NewTemporaryFile();
            small.WriteTo(store);
        }

        using var writer = new BinaryWriter(store, Encoding.UTF8, leaveOpen: true);
        var offset = end;
        store.Position = offset;
        writer.Write(text);
        end = store.Position;
        store.Position = (long)point * sizeof(long);
        writer.Write(offset);
    }

    public void Dispose() => store.Dispose();

    private static FileStream NewTemporaryFile()
    {
        var path = Path.GetTempFileName();
        var file = new FileStream(path, FileMode.Open, FileAccess.ReadWrite, FileShare.Delete, bufferSize: 256);

        // Without a name, not even a kill leaves it behind.
        File.Delete(path);
        return file;
    }
}
