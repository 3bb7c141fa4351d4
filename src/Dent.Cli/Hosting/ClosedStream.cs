using System.Runtime.InteropServices;

namespace Dent.Cli.Hosting;

/// <summary>
/// Stands for a standard stream that was closed when the process started, as by <c>&lt;&amp;-</c>. The runtime has
/// since taken its number for a pipe of its own, so reading it would wait for ever and writing would go astray.
/// </summary>
internal sealed class ClosedStream : Stream
{
    private const int GetDescriptorFlags = 1;

    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => true;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => throw new NotSupportedException();
        set => throw new NotSupportedException();
    }

    // The only flag is close-on-exec, which the runtime sets on all that it opens and nothing inherited can have.
    public static bool WasClosed(int descriptor) =>
        !OperatingSystem.IsWindows() && Control(descriptor, GetDescriptorFlags) != 0;

    public override int Read(byte[] buffer, int offset, int count) => throw Closed();

    public override void Write(byte[] buffer, int offset, int count) => throw Closed();

    public override void Flush()
    {
    }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    private static IOException Closed() => new("it is closed");

    [DllImport("libc", EntryPoint = "fcntl")]
    [DefaultDllImportSearchPaths(DllImportSearchPath.SafeDirectories)]
    private static extern int Control(int descriptor, int command);
}
