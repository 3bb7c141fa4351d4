using Microsoft.Win32.SafeHandles;

namespace Dent.Cli.Hosting;

/// <summary>
/// Standard output that notices when its reader has gone. The console's own stream hides a closed pipe, so
/// <c>dent sweep | head</c> would compute on for nobody.
/// </summary>
internal sealed class StandardOutput(Stream console, FileStream pipe) : Stream
{
    private const int BrokenPipe = 32;

    // POSIX writes this much to a pipe whole or not at all, so a refused write can be tried again.
    private const int AtomicBytes = 512;

    public override bool CanRead => false;

    public override bool CanSeek => false;

    public override bool CanWrite => true;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => throw new NotSupportedException();
        set => throw new NotSupportedException();
    }

    public static bool IsClosedPipe(IOException fault) => fault.HResult == BrokenPipe;

    public static Stream Open()
    {
        var console = Console.OpenStandardOutput();
        if (OperatingSystem.IsWindows() || !Console.IsOutputRedirected)
        {
            return console;
        }

        // A FileStream keeps its own position in a file, and would write over what standard error puts there.
        var direct = new FileStream(new SafeFileHandle(1, ownsHandle: false), FileAccess.Write, bufferSize: 0);
        return direct.CanSeek ? console : new StandardOutput(console, direct);
    }

    public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        for (var start = 0; start < buffer.Length; start += AtomicBytes)
        {
            var piece = buffer.Slice(start, Math.Min(AtomicBytes, buffer.Length - start));
            try
            {
                pipe.Write(piece);
            }
            catch (IOException fault) when (!IsClosedPipe(fault))
            {
                // The console's stream knows how to wait for a full pipe that does not block.
                console.Write(piece);
            }
        }
    }

    public override void Flush() => pipe.Flush();

    public override int Read(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();
}
