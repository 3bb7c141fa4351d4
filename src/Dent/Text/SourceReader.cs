using System.Buffers;
using System.Globalization;
using System.Text;
using System.Text.Unicode;

namespace Dent.Text;

/// <summary>The one place where bytes become text, so that every kind of file accepts the same encodings.</summary>
internal static class SourceReader
{
    private const int ChunkBytes = 1 << 16;
    private const int SampleLength = 4096;
    private const int WesternCodePage = 1252;

    // The longest string that the runtime can hold.
    private const long MostBytes = 0x3FFFFFDF;

    // Every control character below the space, but for white space, the escape and the end-of-file mark of DOS.
    private static readonly SearchValues<char> NeverInText = SearchValues.Create(
        "\0\u0001\u0002\u0003\u0004\u0005\u0006\u000E\u000F"
            + "\u0010\u0011\u0012\u0013\u0014\u0015\u0016\u0017\u0018\u0019");

    /// <exception cref="InvalidInputException">The file cannot be read, is not text, or is too large.</exception>
    public static SourceText Read(string path, long maxBytes) => Open(path, stream => Read(stream, path, maxBytes));

    /// <summary>Opens a file for as long as it takes to read it.</summary>
    /// <exception cref="InvalidInputException">The file cannot be read.</exception>
    public static T Open<T>(string path, Func<Stream, T> read)
    {
        if (Directory.Exists(path))
        {
            throw Refusal("D002", $"'{path}' is a directory", "Name a file inside it.");
        }

        try
        {
            using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0);
            return read(stream);
        }
        catch (Exception fault) when (MeansNoFile(fault))
        {
            throw Refusal("D001", $"there is no file '{path}'", SuggestNeighbour(path));
        }
        catch (UnauthorizedAccessException)
        {
            throw Refusal("D003", $"you have no permission to read '{path}'");
        }
        catch (IOException fault)
        {
            throw Unreadable(path, fault);
        }
    }

    /// <summary>Reads to the end of the stream, or only just past <paramref name="maxBytes"/>.</summary>
    /// <exception cref="InvalidInputException">The stream cannot be read, is not text, or is too large.</exception>
    public static SourceText Read(Stream stream, string name, long maxBytes) =>
        TextOf(ReadBytes(stream, name, maxBytes), name);

    /// <exception cref="InvalidInputException">The bytes are not text.</exception>
    public static SourceText TextOf(ReadOnlySpan<byte> bytes, string name)
    {
        var text = Decode(bytes);
        return text.AsSpan(0, Math.Min(text.Length, SampleLength)).ContainsAny(NeverInText) || text.Contains('\0')
            ? throw NotText(name)
            : new SourceText(name, text);
    }

    /// <exception cref="InvalidInputException">The stream cannot be read, or is too large.</exception>
    public static ArraySegment<byte> ReadBytes(Stream stream, string name, long maxBytes)
    {
        try
        {
            return Drain(stream, name, Math.Min(maxBytes, MostBytes));
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw Unreadable(name, fault);
        }
    }

    public static InvalidInputException NotText(string name) => Refusal(
        "D004",
        $"'{name}' is not a text file",
        "If it is compressed or was saved by a word processor, save it as plain text.");

    public static InvalidInputException TooLarge(string name, long maxBytes, bool isUnpacked = false)
    {
        const int Megabyte = 1 << 20;
        var limit = maxBytes % Megabyte == 0
            ? $"{maxBytes / Megabyte} MB"
            : string.Create(CultureInfo.InvariantCulture, $"{maxBytes:N0} bytes");
        return Refusal("D005", $"'{name}' is larger than the limit of {limit}{(isUnpacked ? " when unpacked" : "")}");
    }

    private static bool MeansNoFile(Exception fault) =>
        fault is FileNotFoundException or DirectoryNotFoundException or PathTooLongException or ArgumentException;

    private static ArraySegment<byte> Drain(Stream stream, string name, long maxBytes)
    {
        var expected = stream.CanSeek ? Math.Max(0, stream.Length - stream.Position) : 0;
        if (expected > maxBytes)
        {
            throw TooLarge(name, maxBytes);
        }

        var bytes = new MemoryStream((int)expected);
        var chunk = new byte[ChunkBytes];
        while (stream.Read(chunk) is > 0 and var count)
        {
            if (bytes.Length + count > maxBytes)
            {
                throw TooLarge(name, maxBytes);
            }

            bytes.Write(chunk, 0, count);
        }

        return new(bytes.GetBuffer(), 0, (int)bytes.Length);
    }

    private static string Decode(ReadOnlySpan<byte> bytes) => bytes switch
    {
        [0xFF, 0xFE, 0, 0, .. var rest] => Encoding.UTF32.GetString(rest),
        [0, 0, 0xFE, 0xFF, .. var rest] => new UTF32Encoding(bigEndian: true, byteOrderMark: false).GetString(rest),
        [0xFF, 0xFE, .. var rest] => Encoding.Unicode.GetString(rest),
        [0xFE, 0xFF, .. var rest] => Encoding.BigEndianUnicode.GetString(rest),
        [0xEF, 0xBB, 0xBF, .. var rest] => Encoding.UTF8.GetString(rest),
        _ => Guess(bytes).GetString(bytes),
    };

    private static Encoding Guess(ReadOnlySpan<byte> bytes)
    {
        // Our formats are mostly ASCII, which in UTF-16 has a zero in every second byte.
        Span<int> zeros = [0, 0];
        var sample = bytes[..Math.Min(bytes.Length, SampleLength)];
        for (var i = 0; i < sample.Length; i++)
        {
            zeros[i % 2] += sample[i] == 0 ? 1 : 0;
        }

        if (bytes.Length % 2 == 0 && Math.Abs(zeros[0] - zeros[1]) * 20 > sample.Length)
        {
            return zeros[0] > zeros[1] ? Encoding.BigEndianUnicode : Encoding.Unicode;
        }

        return Utf8.IsValid(bytes) ? Encoding.UTF8 : CodePagesEncodingProvider.Instance.GetEncoding(WesternCodePage)!;
    }

    private static string? SuggestNeighbour(string path)
    {
        const int MostFiles = 1000;
        try
        {
            var folder = Path.GetDirectoryName(path) ?? "";
            var files = Directory.EnumerateFiles(folder.Length == 0 ? "." : folder).Take(MostFiles);
            var names = files.Select(file => Path.GetFileName(file)).ToList();
            var wanted = Path.GetFileName(path);
            var withExtension = names.Where(name => Path.GetFileNameWithoutExtension(name) == wanted);
            var nearest = withExtension.Min(StringComparer.Ordinal) ?? Spelling.Nearest(wanted, names);
            return nearest is null ? null : $"Did you mean '{Path.Combine(folder, nearest)}'?";
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException or ArgumentException)
        {
            return null;
        }
    }

    public static InvalidInputException Unreadable(string name, Exception fault) =>
        Refusal("D006", $"'{name}' cannot be read: {fault.Message}");

    private static InvalidInputException Refusal(string code, string message, string? help = null) =>
        new(new Diagnostic(Severity.Error, code, message, help: help));
}
