using System.Globalization;
using System.Text;

namespace Dent.Cli.Lsp;

/// <summary>The body of one message, or else why it could not be read.</summary>
internal sealed record RawMessage(byte[] Body, string? Fault = null);

/// <summary>Cuts the input into messages. After a bad header it finds its way back at the next good one.</summary>
internal sealed class MessageReader(Stream input)
{
    /// <summary>Room for the largest model with every character escaped.</summary>
    public const int MaxBytes = 64 << 20;

    private const string LengthField = "Content-Length:";
    private const int LongestLine = 1024;

    /// <summary>The next message, or null at the end of the input.</summary>
    public RawMessage? Read()
    {
        long? length = null;
        var hasFields = false;
        while (ReadLine() is { } line)
        {
            if (line.Length > 0)
            {
                length = LengthIn(line) ?? length;
                hasFields = true;
            }
            else if (hasFields)
            {
                return length is { } bytes
                    ? ReadBody(bytes)
                    : new RawMessage([], "The header has no valid Content-Length.");
            }
        }

        return null;
    }

    // The field need not start the line: a body that was not read comes just before it.
    private static long? LengthIn(string line)
    {
        var at = line.LastIndexOf(LengthField, StringComparison.OrdinalIgnoreCase);
        var digits = at < 0 ? "" : line[(at + LengthField.Length)..].Trim();
        return long.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out var length) ? length : null;
    }

    /// <summary>The next line, or only its end if it is long. Null at the end of the input.</summary>
    private string? ReadLine()
    {
        var line = new StringBuilder();
        for (var next = input.ReadByte(); next >= 0; next = input.ReadByte())
        {
            if (next == '\n')
            {
                return line.ToString().TrimEnd('\r');
            }

            if (line.Append((char)next).Length == 2 * LongestLine)
            {
                line.Remove(0, LongestLine);
            }
        }

        return null;
    }

    private RawMessage? ReadBody(long length)
    {
        if (length > MaxBytes)
        {
            return Skip(length) ? new RawMessage([], $"The message is larger than {MaxBytes >> 20} MB.") : null;
        }

        var body = new byte[length];
        return input.ReadAtLeast(body, body.Length, throwOnEndOfStream: false) == length ? new RawMessage(body) : null;
    }

    private bool Skip(long length)
    {
        var chunk = new byte[1 << 16];
        while (length > 0 && input.Read(chunk, 0, (int)Math.Min(length, chunk.Length)) is > 0 and var count)
        {
            length -= count;
        }

        return length == 0;
    }
}
