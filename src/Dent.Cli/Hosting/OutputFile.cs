namespace Dent.Cli.Hosting;

/// <summary>
/// A file that is written whole or not at all: the text goes to a temporary file beside it, which then takes its name.
/// Standard output, pipes and devices cannot be replaced, so they are written directly.
/// </summary>
internal sealed class OutputFile
{
    private const int MostLinks = 40;

    private readonly Host host;
    private readonly string name;
    private readonly string path;
    private readonly Kind kind;

    // Kept open from the first look, since closing a named pipe tells its reader that there is no more.
    private readonly FileStream? device;

    private OutputFile(Host host, string name, string path, Kind kind, FileStream? device = null)
    {
        this.host = host;
        this.name = name;
        this.path = path;
        this.kind = kind;
        this.device = device;
    }

    private enum Kind
    {
        File,
        Device,
        StandardOutput,
        StandardError,
    }

    public string Name => name;

    /// <summary>Where the file is, with links followed. Null for a stream, pipe or device.</summary>
    public string? RegularPath => kind == Kind.File ? path : null;

    public bool IsStandardOutput => kind == Kind.StandardOutput;

    /// <summary>
    /// Checks that the file can be written and is none of the inputs.
    /// Call it before long work; it leaves nothing on disk.
    /// </summary>
    public static OutputFile Prepare(Host host, string name, params IEnumerable<string> inputs)
    {
        try
        {
            var file = Classify(host, name);
            if (file.kind != Kind.File)
            {
                return file;
            }

            var comparison = OperatingSystem.IsLinux() ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase;
            bool IsSameFile(string input) => FollowLinks(host.Resolve(input)).Equals(file.path, comparison);
            if (inputs.Any(input => input != Host.StandardStreamName && IsSameFile(input)))
            {
                throw CommandErrors.WouldOverwrite(name);
            }

            File.Create(file.NewTemporaryPath(), bufferSize: 1, FileOptions.DeleteOnClose).Dispose();
            return file;
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw CommandErrors.Unwritable(name, Reason(fault));
        }
    }

    /// <summary>Writes files that belong together: none is replaced until all are complete.</summary>
    public static void WriteAll(params IReadOnlyList<(OutputFile File, Action<TextWriter> Write)> parts)
    {
        var cancellation = parts[0].File.host.Cancellation;
        var temporaries = parts
            .Select(part => part.File.kind == Kind.File ? part.File.NewTemporaryPath() : null)
            .ToArray();

        // Held to create, rename and delete, so that Ctrl-C finds either all of the new files or none.
        var gate = new Lock();
        using var onInterrupt = cancellation.Register(DeleteTemporaries);
        var current = 0;
        try
        {
            for (; current < parts.Count; current++)
            {
                parts[current].File.Fill(temporaries[current], parts[current].Write, gate);
            }

            lock (gate)
            {
                cancellation.ThrowIfCancellationRequested();
                for (current = 0; current < parts.Count; current++)
                {
                    if (temporaries[current] is { } temporary)
                    {
                        File.Move(temporary, parts[current].File.path, overwrite: true);
                    }
                }
            }
        }
        catch (Exception fault)
            when (fault is IOException or UnauthorizedAccessException && !parts[current].File.IsStandardOutput)
        {
            throw CommandErrors.Unwritable(parts[current].File.name, Reason(fault));
        }
        finally
        {
            DeleteTemporaries();
        }

        void DeleteTemporaries()
        {
            lock (gate)
            {
                foreach (var temporary in temporaries.Where(File.Exists))
                {
                    File.Delete(temporary!);
                }
            }
        }
    }

    public void Write(Action<TextWriter> write) => WriteAll((this, write));

    private static OutputFile Classify(Host host, string name)
    {
        if (name is Host.StandardStreamName or "/dev/stdout" or "/dev/fd/1" or "/proc/self/fd/1")
        {
            return new(host, name, name, Kind.StandardOutput);
        }

        if (name is "/dev/stderr" or "/dev/fd/2" or "/proc/self/fd/2")
        {
            return new(host, name, name, Kind.StandardError);
        }

        var path = host.Resolve(name);
        if (name.Length == 0 || Directory.Exists(path) || Path.EndsInDirectorySeparator(path))
        {
            throw CommandErrors.Unwritable(name, name.Length == 0 ? "the name is empty" : "it names a directory");
        }

        return OpenIfDevice(path) is { } device
            ? new(host, name, path, Kind.Device, device)
            : new(host, name, FollowLinks(path), Kind.File);
    }

    // .NET does not tell a file's type. Devices and pipes have no length, and unlike an empty file cannot be truncated.
    private static FileStream? OpenIfDevice(string path)
    {
        FileStream? stream = null;
        try
        {
            stream = Open(path, FileMode.Open);
            if (stream.Length == 0)
            {
                stream.SetLength(0);
            }

            stream.Dispose();
            return null;
        }
        catch (FileNotFoundException) when (stream is null)
        {
            return null;
        }
        catch (Exception fault) when (stream is not null && fault is IOException or NotSupportedException)
        {
            return stream;
        }
    }

    private static FileStream Open(string path, FileMode mode) =>
        new(path, mode, FileAccess.Write, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);

    /// <summary>
    /// The path with every symbolic link in it resolved, so that a link is written through and never replaced.
    /// </summary>
    public static string FollowLinks(string path, int links = 0)
    {
        var full = Path.GetFullPath(path);
        if (Path.GetDirectoryName(full) is not { } parent)
        {
            return full;
        }

        var folder = FollowLinks(parent, links);
        var entry = new FileInfo(Path.Combine(folder, Path.GetFileName(full)));
        if (entry.LinkTarget is not { } target)
        {
            return entry.FullName;
        }

        return links < MostLinks
            ? FollowLinks(Path.Combine(folder, target), links + 1)
            : throw new IOException("Its links form a loop");
    }

    // The runtime ends its messages with the path, which here would be the temporary one.
    public static string Reason(Exception fault) => fault switch
    {
        DirectoryNotFoundException or FileNotFoundException => "its directory does not exist",
        UnauthorizedAccessException => "permission is denied",
        PathTooLongException => "the name is too long",
        _ => fault.Message.Split(" : '")[0],
    };

    private string NewTemporaryPath() =>
        Path.Combine(Path.GetDirectoryName(path)!, $".dent-{Path.GetRandomFileName()}.tmp");

    private void Fill(string? temporary, Action<TextWriter> write, Lock gate)
    {
        if (kind is Kind.StandardOutput or Kind.StandardError)
        {
            write(IsStandardOutput ? host.Output : host.Error);
            return;
        }

        FileStream stream;
        lock (gate)
        {
            host.Cancellation.ThrowIfCancellationRequested();
            stream = device ?? Open(temporary!, FileMode.CreateNew);
        }

        using var writer = new StreamWriter(stream, Host.Utf8, bufferSize: 1 << 16) { NewLine = "\n" };
        if (temporary is not null && !OperatingSystem.IsWindows() && File.Exists(path))
        {
            File.SetUnixFileMode(stream.SafeFileHandle, File.GetUnixFileMode(path));
        }

        write(writer);
        writer.Flush();
        stream.Flush(flushToDisk: temporary is not null);
    }
}
