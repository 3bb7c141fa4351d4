using System.Formats.Tar;
using System.IO.Compression;
using System.Text.Json;
using Dent.Tests.Cli;

namespace Dent.Tests.Formats;

/// <summary>Helps to try other tools' files through the command line.</summary>
internal static class FormatWorkspace
{
    /// <summary>A workspace with the files of <c>Data/formats</c>.</summary>
    public static Workspace New()
    {
        var workspace = new Workspace();
        foreach (var path in Directory.EnumerateFiles(Repository.Data("formats")))
        {
            File.Copy(path, workspace.PathOf(Path.GetFileName(path)));
        }

        return workspace;
    }

    public static byte[] Bytes(this Workspace workspace, string name) => File.ReadAllBytes(workspace.PathOf(name));

    public static void Write(this Workspace workspace, string name, byte[] bytes) =>
        File.WriteAllBytes(workspace.PathOf(name), bytes);

    /// <summary>The exact distance, and the codes of the warnings.</summary>
    public static (string? Distance, string Warnings) Measure(this Workspace workspace, params string[] arguments)
    {
        var result = workspace.Dent(["distance", .. arguments, "--json"]);
        Assert.True(result.Code == 0, result.Error);
        var distance = JsonElement.Parse(result.Output).GetProperty("distance").GetProperty("exact").GetString();
        return (distance, string.Join(' ', result.Error.Split("warning ").Skip(1).Select(warning => warning[..4])));
    }

    public static byte[] Gzip(byte[] bytes)
    {
        var packed = new MemoryStream();
        using (var stream = new GZipStream(packed, CompressionLevel.Fastest))
        {
            stream.Write(bytes);
        }

        return packed.ToArray();
    }

    public static byte[] Tar(params IEnumerable<(string Name, byte[] Bytes)> members)
    {
        var archive = new MemoryStream();
        using (var writer = new TarWriter(archive))
        {
            foreach (var (name, bytes) in members)
            {
                var entry = new PaxTarEntry(TarEntryType.RegularFile, name) { DataStream = new MemoryStream(bytes) };
                writer.WriteEntry(entry);
            }
        }

        return archive.ToArray();
    }
}
