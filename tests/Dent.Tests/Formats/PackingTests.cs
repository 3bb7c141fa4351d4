using System.Diagnostics;
using System.IO.Pipes;
using Dent.Cli;
using Dent.Cli.Hosting;
using Dent.Formats;
using Dent.Formats.Packing;
using Dent.Tests.Cli;
using Dent.Text;
using static Dent.Tests.Formats.FormatWorkspace;

namespace Dent.Tests.Formats;

public sealed class PackingTests : IDisposable
{
    private readonly Workspace workspace = New();
    private readonly byte[] transitions;
    private readonly byte[] labels = "0=\"init\"\n2: 0\n"u8.ToArray();

    public PackingTests() => transitions = workspace.Bytes("starts-in-2.tra");

    public void Dispose() => workspace.Dispose();

    [Theory]
    [InlineData("m.tra.gz", "m.lab")]
    [InlineData("m.tra.gz", "m.lab.gz")]
    [InlineData("m.tra", "m.lab.gz")]
    public void LabelsAreFoundBesideAPackedFile(string system, string beside)
    {
        workspace.Write(system, system.EndsWith('z') ? Gzip(transitions) : transitions);
        workspace.Write(beside, beside.EndsWith('z') ? Gzip(labels) : labels);

        Assert.Equal(("0", ""), workspace.Measure("fair.aut", system));
        Assert.Equal([2], SystemFile.Load(workspace.PathOf(system)).System.Initials);
    }

    [Fact]
    public void EachWayOfPackingIsRead()
    {
        var fair = workspace.Bytes("fair.aut");
        byte[][] archives =
        [
            Gzip(Tar(("any name", fair))),
            [.. Gzip(Tar(("a.aut", fair))), .. new byte[1000]],
            [.. Gzip(fair[..20]), .. Gzip(fair[20..])],
            Tar(("./d/m.sta", [1]), ("./d/._m.tra", [0]), ("./d/m.tra.gz", Gzip(transitions)), ("./d/m.lab", labels)),
        ];

        Assert.All(archives, archive =>
        {
            workspace.Write("packed", archive);
            Assert.Equal(("0", ""), workspace.Measure("fair.aut", "packed"));
        });
    }

    [Fact]
    public void StandardInputMayBePacked()
    {
        var input = new MemoryStream(Gzip(workspace.Bytes("coin.umb")));

        var (code, output) = Run(input, "distance", "-", "coin-exact.tra");

        Assert.Equal(ExitCode.Finished, code);
        Assert.Contains("cannot", output);
    }

    [Fact]
    public void AnArchiveMustHoldOneSystem()
    {
        workspace.Write("two.tar", Tar(("a.tra", transitions), ("b.tra", transitions)));

        Assert.Contains("D426: the archive 'two.tar' holds 2", workspace.Dent("distance", "two.tar", "fair.aut").Error);
    }

    [Theory]
    [InlineData("coin.tra.gz")]
    [InlineData("coin.umb")]
    [InlineData("toss-in-parts.xz")]
    [InlineData("toss-doubles.umb")]
    public void ADamagedArchiveIsNeverReadAsAnotherSystem(string name)
    {
        var whole = workspace.Bytes(name);
        var expected = Load(whole);
        for (var index = 8; index < whole.Length; index++)
        {
            byte[] changed = [.. whole];
            changed[index] ^= 1;

            Assert.Contains(Load(changed), new[] { expected, "D425" });
            // A cut between two streams leaves a whole archive, of a text that is too short.
            Assert.Matches("^(D425|D404)$", Load(whole[..index]));
        }
    }

    [Fact]
    public void ATarThatEndsBetweenMembersIsRefused()
    {
        var whole = Tar(("m.tra", transitions), ("m.lab", labels));

        for (var length = 512; length < whole.Length - 1024; length += 256)
        {
            Assert.Equal("D425", Load(whole[..length]));
        }
    }

    [Fact]
    public void TheLimitCountsUnpackedBytesWithoutKeepingThem()
    {
        const int Limit = 300 << 20;
        var megabyte = Gzip(new byte[1 << 20]);
        var packed = new MemoryStream([.. Enumerable.Repeat(megabyte, 301).SelectMany(part => part)]);
        var before = GC.GetAllocatedBytesForCurrentThread();

        var refusal = Assert.Throws<InvalidInputException>(() => new Unpacker(Limit, new()).Read(packed, "a.gz"));

        Assert.Contains("D005: 'a.gz' is larger than the limit of 300 MB when unpacked", refusal.Message);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, Limit / 3);
    }

    [Fact]
    public void ALargeFileWithinTheLimitIsKeptWhole()
    {
        var text = $"{new string(' ', 40 << 20)}end";

        var read = new Unpacker(text.Length, new()).ReadText(new MemoryStream(Gzip(Host.Utf8.GetBytes(text))), "a.gz");

        Assert.Equal(text, read.Text);
    }

    [Theory]
    [InlineData("distance", "-", "fair.aut")]
    [InlineData("distance", "-", "--all-pairs")]
    [InlineData("export", "-", "--format", "aut")]
    public void TheTimeLimitCoversAPipeThatStalls(params string[] arguments)
    {
        using var silent = new AnonymousPipeServerStream(PipeDirection.Out);
        var input = new AnonymousPipeClientStream(PipeDirection.In, silent.ClientSafePipeHandle);
        var started = Stopwatch.GetTimestamp();

        var (code, output) = Run(input, [.. arguments, "--timeout", "0.2"]);

        Assert.Equal(ExitCode.LimitReached, code);
        Assert.Contains("the time limit of 0.2 s was reached", output);
        Assert.InRange(Stopwatch.GetElapsedTime(started).TotalSeconds, 0.2, 10);
    }

    [Theory]
    [InlineData("distance", "bad.aut", "fair.aut")]
    [InlineData("distance", "coin.umb", "--all-pairs")]
    [InlineData("export", "bad.aut", "--format", "aut")]
    public void TheLimitOnStatesStopsAtTheHeader(params string[] arguments)
    {
        workspace.Write("bad.aut", "des (0,1,3)\nnever read");

        var result = workspace.Dent([.. arguments, "--max-states", "2"]);

        Assert.Equal(3, result.Code);
        Assert.Contains("the 3 states are more than the limit of 2", result.Prose + result.Error);
    }

    /// <summary>The system, or the code of the refusal.</summary>
    private static string Load(byte[] bytes)
    {
        try
        {
            var input = new Unpacker(1 << 20, new()).Read(new MemoryStream(bytes), "file");
            return Import.Of([input], new(), _ => null, new()).Files[0].System.Show();
        }
        catch (InvalidInputException refusal)
        {
            return refusal.Diagnostics[0].Code;
        }
    }

    private (ExitCode Code, string Output) Run(Stream input, params string[] arguments)
    {
        var output = new MemoryStream();
        var code = Tool.Run(arguments, new Host(input, output, output) { WorkingDirectory = workspace.Folder });
        return (code, Host.Utf8.GetString(output.ToArray()));
    }
}
