using System.Diagnostics;
using System.Text;
using Dent.Cli;

namespace Dent.Tests.Cli.Sweeps;

public sealed class SweepFileTests : IDisposable
{
    // Any point that is computed under this limit gets a row that says so, which shows what a rerun does again.
    private static readonly string[] Starved = ["--max-states", "1"];

    private readonly Workspace workspace = Sweeping.NewWorkspace();
    private readonly string whole;

    public SweepFileTests()
    {
        Assert.Equal(new ToolResult(0, "", ""), Rerun());
        whole = workspace.Read("out.csv");
    }

    public void Dispose() => workspace.Dispose();

    [Fact]
    public void TheFileEqualsStandardOutput()
    {
        Assert.Equal(workspace.SweepGrid().Output, whole);
        Assert.Equal(["meter.dent", "out.csv", "out.csv.sweep"], workspace.Files);
    }

    [Fact]
    public void AFileCutAtAnyByteKeepsExactlyItsWholeRows()
    {
        var (record, lines) = (workspace.Read("out.csv.sweep"), whole.Split('\n'));
        for (var length = 1; length <= lines[0].Length + lines[1].Length + lines[2].Length + 3; length++)
        {
            workspace.Write("out.csv", whole[..length]);
            workspace.Write("out.csv.sweep", record + "3 0f");
            Assert.Equal(3, Rerun(Starved).Code);
            var kept = Math.Max(1, whole.AsSpan(0, length + 1).Count('\n'));
            Assert.Equal(lines[..kept], workspace.Read("out.csv").TrimEnd().Split('\n').Where(line => !line.Contains("limit")));
        }

        Assert.Equal(0, Rerun().Code);
        Assert.Equal(0, Rerun(Starved).Code);
        Assert.Equal(whole, workspace.Read("out.csv"));
    }

    [Fact]
    public void RowsWhoseChecksumsWereLostAreDoneAgain()
    {
        workspace.Write("out.csv.sweep", workspace.Read("out.csv.sweep")[..^25]);
        Assert.Contains("2 of 6 points", Rerun(Starved).Error);
    }

    [Theory]
    [InlineData("utf-8", "\r\n", "")]
    [InlineData("utf-16", "\r\n", "\"")]
    [InlineData("utf-8", "\r", "")]
    public void AFileThatWasSavedAgainResumesAndMerges(string encoding, string lineEnd, string quote)
    {
        var lines = whole.TrimEnd().Split('\n').Select(line => string.Join(',', line.Split(',').Select(cell => quote + cell + quote))).ToList();
        File.WriteAllText(workspace.PathOf("out.csv"), string.Join(lineEnd, lines.Take(1).Concat(lines.Skip(1).Reverse())), Encoding.GetEncoding(encoding));
        File.WriteAllText(workspace.PathOf("bare.csv"), string.Join(lineEnd, lines) + lineEnd + lineEnd, Encoding.GetEncoding(encoding));
        Assert.Equal(whole, workspace.Merge("out.csv").Output);
        Assert.Equal(whole, workspace.Merge("bare.csv").Output);
        Assert.Equal(0, Rerun(Starved).Code);
        Assert.Equal(whole, workspace.Read("out.csv"));
    }

    [Theory]
    [InlineData("D616", "1/3,", "03-Jan,")]
    [InlineData("D616", "511/512", "0.998046875")]
    [InlineData("D616", "0.998046875", "0.998")]
    [InlineData("D616", "vulnerable", "tolerant")]
    [InlineData("D616", ",2,10", ",2.0,10")]
    [InlineData("D616", ",2,10", ",2,10,note")]
    [InlineData("D616", "511/512", "\"511/512")]
    [InlineData("D615", ",", ";")]
    public void AMangledFileIsRefusedAndKept(string code, string before, string after)
    {
        workspace.Write("bare.csv", whole.Replace(before, after));
        workspace.Merge("bare.csv").IsRefused(code, "bare.csv:");
        AssertRefusedAndKept(code, "out.csv:", whole.Replace(before, after));
    }

    [Fact]
    public void ARowThatOnlyLooksRightIsRefused() => AssertRefusedAndKept("D616", "out.csv:2:", whole.Replace(",2,10", ",2,11"));

    [Fact]
    public void AnotherSweepRedirectedOverTheFileIsRefused() => AssertRefusedAndKept("D616", "out.csv.sweep", workspace.SweepGrid("--horizon", "3").Output);

    [Theory]
    [InlineData("constants", "--set loud=false")]
    [InlineData("system", "--system tick.Meter")]
    [InlineData("attack", "--attack Fake(n+1)")]
    [InlineData("--environment", "--environment hidden")]
    [InlineData("--horizon", "--horizon 20")]
    [InlineData("--precision", "--precision 0.1")]
    [InlineData("grid", "--over loud=true")]
    [InlineData("--shard", "--shard 1/2")]
    public void AnotherSweepIsRefused(string what, string flags) => AssertRefusedAndKept("D611", what, whole, flags.Split(' '));

    [Fact]
    public void AnotherModelIsRefused()
    {
        workspace.Write("meter.dent", Sweeping.Model.Replace("high, 2", "high, 3"));
        AssertRefusedAndKept("D611", "another model", whole);
    }

    [Fact]
    public void TheSameSweepInOtherWordsIsAccepted()
    {
        workspace.Write("meter.dent", $"// A comment\r\n{Sweeping.Model.ReplaceLineEndings("\r\n")}");
        string[] flags = ["--attack", "Fake( n )", "--system", "Meter", "--over", "n=10,11,12", "--over", "noise=1/2,2/6", "--no-reduce", "-o", "out.csv"];
        Assert.Equal(new ToolResult(0, "", ""), workspace.Sweep([.. flags, .. Starved]));
    }

    [Theory]
    [InlineData("D610", null)]
    [InlineData("D613", "my notes")]
    [InlineData("D613", """{"format":"dent-sweep","version":1}""")]
    [InlineData("D613", """{"format":"dent-sweep","version":2}""")]
    [InlineData("D613", """{"format":"dent-sweep","version":3}""")]
    [InlineData("D614", """{"format":"dent-sweep","version":4}""")]
    public void AFileWithoutItsRecordIsRefused(string code, string? record)
    {
        File.Delete(workspace.PathOf("out.csv.sweep"));
        if (record is not null)
        {
            workspace.Write("out.csv.sweep", record);
        }

        AssertRefusedAndKept(code, "out.csv.sweep", whole);
    }

    [Fact]
    public void DeletingTheFileStartsAfresh()
    {
        File.Delete(workspace.PathOf("out.csv"));
        Assert.Equal(0, Rerun("--horizon", "3").Code);
        Assert.Equal(workspace.SweepGrid("--horizon", "3").Output, workspace.Merge("out.csv").Output);
    }

    [Fact]
    public void TheModelIsNeverOverwritten() => workspace.SweepGrid("-o", "meter.dent").IsRefused("D019");

    [Fact]
    public async Task AKilledRunIsCompletedAndALiveOneIsLeftAlone()
    {
        // One early point takes very long, so the process is still there to be killed, with later rows saved ahead of it.
        string[] flags = ["--attack", "Fake(n)", "--over", "n=2,1000000,3..6", "--threads", "2", "-o", "killed.csv"];
        var start = new ProcessStartInfo(Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet", [typeof(Tool).Assembly.Location, "sweep", "meter.dent", .. flags]);
        start.WorkingDirectory = workspace.Folder;
        using var process = Process.Start(start)!;
        try
        {
            while (!File.Exists(workspace.PathOf("killed.csv")) || !SavedSoFar().EndsWith(",2,6\n", StringComparison.Ordinal))
            {
                Assert.False(process.HasExited);
                await Task.Delay(20, TestContext.Current.CancellationToken);
            }

            workspace.Sweep([.. flags, .. Starved]).IsRefused("D612");
            workspace.Merge("killed.csv").IsRefused("D612");
            workspace.Merge("out.csv", "-o", "killed.csv").IsRefused("D612");
        }
        finally
        {
            process.Kill();
            await process.WaitForExitAsync(TestContext.Current.CancellationToken);
        }

        File.AppendAllText(workspace.PathOf("killed.csv"), "1000000,vulnerable,0.99");
        Assert.Equal(3, workspace.Sweep([.. flags, .. Starved]).Code);
        Assert.Equal(["9/10", "", "99/100", "999/1000", "9999/10000", "99999/100000"], workspace.Merge("killed.csv").Column(3));

        string SavedSoFar()
        {
            using var reader = new StreamReader(new FileStream(workspace.PathOf("killed.csv"), FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete));
            return reader.ReadToEnd();
        }
    }

    [Theory]
    [InlineData("version-1")]
    [InlineData("version-2", "--delivery", "forced")]
    public void StoredFilesOfEachVersionStillMergeAndResume(string version, params string[] delivery)
    {
        foreach (var file in Directory.EnumerateFiles(Repository.Data($"sweeps/{version}")))
        {
            File.Copy(file, workspace.PathOf(Path.GetFileName(file)));
        }

        Assert.Equal(new ToolResult(0, workspace.Read("whole.csv"), ""), workspace.Merge("shard-2.csv", "shard-1.csv"));
        const string Flags = "--attack Spoof(s,v,2,to) --set spare=2/2 --over v=high,low --over to=2..3 --over noise=1/3,0.25 --environment hidden --horizon 5 --precision 1e-9";
        Assert.Equal(new ToolResult(0, "", ""), workspace.Dent(["sweep", "model.dent", .. Flags.Split(' '), .. delivery, "--shard", "2/2", "-o", "shard-2.csv", .. Starved]));
    }

    private ToolResult Rerun(params string[] flags) => workspace.SweepGrid(["-o", "out.csv", .. flags]);

    private void AssertRefusedAndKept(string code, string words, string text, params string[] flags)
    {
        workspace.Write("out.csv", text);
        var before = workspace.Files.Select(workspace.Read).ToList();
        Rerun(flags).IsRefused(code, words);
        Assert.Equal(before, workspace.Files.Select(workspace.Read));
    }
}
