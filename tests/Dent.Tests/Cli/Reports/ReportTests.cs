using System.Diagnostics;
using System.Globalization;
using System.Net;
using System.Text.RegularExpressions;
using Dent.Cli.Reports;

namespace Dent.Tests.Cli.Reports;

public sealed partial class ReportTests : IDisposable
{
    private static readonly string[] Impact = ["impact", .. Samples.Room, "--attack", "FalsePositives(1, 2, 3)"];
    private static readonly string[] Sweep = ["sweep", .. Samples.Room, "--attack", "FalsePositives(1, m, n)", "--over", "m=1..2", "--over", "n=1..3"];

    private readonly Workspace workspace = new();

    private string Words => Space().Replace(WebUtility.HtmlDecode(Tag().Replace(workspace.Read("page.html"), " ")), " ");

    [Theory]
    [InlineData("horizon", 0, "Ctrl(1) is vulnerable to Periodic(1, 3) in slots 1..12.", "Slots after 12 were not judged", "Slot 3: the mismatch", "3..5 0.99")]
    [InlineData("tolerant", 0, "Ctrl(1) tolerates FalsePositives(2, 2, 4).", "warning D501", "No run tells the two systems apart")]
    [InlineData("nothing", 3, "It is not known whether", "Stopped early: the limit of 1 state")]
    [InlineData("interval", 0, "To see one, leave out --precision.", "the slots in which the attack can act")]
    [InlineData("late", 0, "Window slot 9000", "The same in both systems: slots 1..8999.")]
    [InlineData("markup", 0, "Save its source, below, as model.dent.", "--plot figure.svg < model.dent")]
    [InlineData("audit", 0, "Reactor is vulnerable to all 10 attacks tried.", "switch[1] + switch[2] (more than either alone)", "not a worst case over all attackers")]
    [InlineData("line", 2, "FalsePositives(1, m, 6) at 6 of 9 points.", "Largest impact 1 − 1.0e-12, at m=1 ", "no result at 2 of 9 points", "-1 error in the model")]
    [InlineData("map-words", 0, "This is one shard, with 9 of the grid's 18 points.", "Blank cells belong to other shards.")]
    [InlineData("risk", 0, "before any alarm with a chance of ≈ 0.827", "the median of an honest reading")]
    [InlineData("risk", 0, "hazard overflow chance 0 ≈ 0.827 to 0.999918", "The run in slots 1..11")]
    [InlineData("risk", 0, "Worst run, with no alarm: sensor gauge", "measure height = level")]
    [InlineData("risk-all-time", 0, "Honest (for all time: 1)", "cover the first slots only", "First alarm, slot 4")]
    [InlineData("risk-limit", 3, "Stopped early: the limit of 500", "Attacked, slots 1..3", "not computed from slot 4")]
    [InlineData("risk-nothing", 3, "not even the first slot could be judged", "chance unknown unknown")]
    [InlineData("risk-invariant", 0, "a broken invariant comes in slot 2", "Broken invariant, slot 2")]
    [InlineData("risk-extremes", 0, "Only 3 of the 100 hazards are drawn", "hazard rare[100] chance 0")]
    [InlineData("risk-crowd", 0, "Only 3 of the 8 sensors", "sensor s[7]", "slots are drawn in groups")]
    [InlineData("estimate", 0, "is estimated to be", "Honest, estimated", "one chooser's value", "Resolution: ")]
    [InlineData("estimate-one-run", 0, "(seen in 0 of 1 run)", "too few runs for an interval")]
    [InlineData("estimate-long", 0, "at least 0.963", "kept for one slot in 3", "The attack acted in some run")]
    [InlineData("estimate-trade-off", 0, "the largest estimated risk is", "Seed 1", "Highest height seen")]
    [InlineData("estimate-map", 0, "a cell shows its 95% confidence interval", "one chooser's value")]
    public void ThePageSaysWhatIsKnown(string sample, int code, params string[] sentences)
    {
        Assert.Equal(code, Samples.Make(workspace, sample).Code);
        Assert.All(sentences, sentence => Assert.Contains(sentence, Words));
    }

    [Fact]
    public void TheFilesChangeNothingInTheAnswer()
    {
        string[] command = [.. Impact, "--json", "--max-impact", "0.5"];
        Assert.Equal(workspace.Dent(command), workspace.Dent([.. command, "--report", "page.html", "--plot", "figure.svg"]));
        var withRun = workspace.Read("figure.svg");
        workspace.Dent([.. Impact, "--plot", "figure.svg"]);
        Assert.Equal(withRun, workspace.Read("figure.svg"));
    }

    [Fact]
    public void TheFilesChangeNothingInARisk()
    {
        string[] command = [.. Samples.Creep, "--json", "--max-risk", "0.5"];
        var withFiles = workspace.Dent([.. command, "--report", "page.html", "--plot", "figure.svg"]);
        Assert.Equal(workspace.Dent(command), withFiles);
        Assert.Equal(["figure.svg", "page.html"], workspace.Files);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void NeitherThreadsNorLocaleChangeAByte(bool isSweep)
    {
        Assert.Equal(Page("1", ""), Page("2", "sv-SE"));

        string Page(string threads, string culture)
        {
            var before = CultureInfo.CurrentCulture;
            CultureInfo.CurrentCulture = new CultureInfo(culture);
            workspace.Dent([.. isSweep ? Sweep : Impact, "--threads", threads, "--report", "page.html"]);
            CultureInfo.CurrentCulture = before;
            return workspace.Read("page.html");
        }
    }

    [Fact]
    public void MergedShardsGiveTheSameFigure()
    {
        workspace.Dent([.. Sweep, "--plot", "whole.svg"]);
        workspace.Dent([.. Sweep, "--shard", "1/2", "-o", "a.csv"]);
        workspace.Dent([.. Sweep, "--shard", "2/2", "-o", "b.csv"]);
        Assert.Equal(0, workspace.Dent("sweep", "--merge", "a.csv", "b.csv", "--plot", "merged.svg", "--report", "page.html").Code);
        Assert.Equal(workspace.Read("whole.svg"), workspace.Read("merged.svg"));
        Assert.Contains("Ctrl(1) is vulnerable to FalsePositives(1, m, n) at 5 of 6 points.", Words);

        File.Delete(workspace.PathOf("a.csv.sweep"));
        File.Delete(workspace.PathOf("b.csv.sweep"));
        workspace.Dent("sweep", "--merge", "a.csv", "b.csv", "--report", "page.html");
        Assert.Contains("The system is vulnerable to the attack at 5 of 6 points.", Words);
    }

    [Fact]
    public void ThreeNamesHaveAPageButNoFigure()
    {
        string[] sweep = [.. Sweep, "--over", "fp=0.5,0.25"];
        AssertRefused("D016", [.. sweep, "-o", "all.csv", "--plot", "figure.svg"]);
        workspace.Dent([.. sweep, "-o", "all.csv", "--report", "page.html"]);
        Assert.Contains("Largest impact 0.984375, at m=1, n=3, fp=0.25", Words);
        AssertRefused("D016", ["sweep", "--merge", "all.csv", "-o", "again.csv", "--plot", "figure.svg"]);
    }

    [Theory]
    [InlineData("D018", "--report", "missing/page.html")]
    [InlineData("D018", "--report", "page.html", "--plot", "examples")]
    [InlineData("D019", "--report", "examples/surveillance.dent")]
    [InlineData("D014", "--plot", "figure.png")]
    [InlineData("D014", "--plot", "-")]
    [InlineData("D016", "--report", "out", "--plot", "./out")]
    public void ABadNameIsRefusedBeforeAnyWork(string code, params string[] flags)
    {
        AssertRefused(code, [.. Impact, .. flags]);
        AssertRefused(code, [.. Sweep, .. flags]);
        AssertRefused(code, ["audit", .. Samples.Room, .. flags]);
        AssertRefused(code, ["risk", .. Samples.Room, "--hazard", "seen=true", .. flags]);
    }

    [Theory]
    [InlineData("rows")]
    [InlineData("rows.sweep")]
    public void ASweepsOwnFilesAreNotOverwritten(string name) => AssertRefused("D019", [.. Sweep, "-o", "rows", "--plot", name]);

    [Fact]
    public void AShellReadsBackEveryWord()
    {
        Assert.SkipUnless(File.Exists("/bin/bash"), "There is no bash.");
        string[] words = ["", "a b", "it's", "$HOME `x` \\ \"!\"", "~", "*", "#", "{a,b}", "n=1..3", "two\nlines\t1", "'\\n\u001b7", "温度\u00a0\u202e"];
        var start = new ProcessStartInfo("/bin/bash", ["-c", $"printf '%s\\0' {string.Join(' ', words.Select(Invocation.Quote))}"])
        {
            RedirectStandardOutput = true,
            StandardOutputEncoding = Dent.Cli.Hosting.Host.Utf8,
            WorkingDirectory = workspace.Folder,
        };
        using var shell = Process.Start(start)!;
        Assert.Equal([.. words, ""], shell.StandardOutput.ReadToEnd().Split('\0'));
        Assert.DoesNotContain(string.Concat(words.Select(Invocation.Quote)), char.IsControl);
    }

    [Fact]
    public void TheCommandIsTheOneThatWasGiven()
    {
        workspace.Dent([.. Impact, "--set=fp=1/3", "--threads=1", "--report", "page.html"]);
        Assert.Contains(" dent impact examples/surveillance.dent --system 'Ctrl(1)' --attack 'FalsePositives(1, 2, 3)' --set fp=1/3 --report page.html ", Words);
    }

    public void Dispose() => workspace.Dispose();

    [GeneratedRegex("<[^>]*>")]
    private static partial Regex Tag();

    [GeneratedRegex(@"\s+")]
    private static partial Regex Space();

    private void AssertRefused(string code, string[] arguments)
    {
        var before = workspace.Files.ToList();
        var result = workspace.Dent(arguments);
        Assert.Equal((2, ""), (result.Code, result.Output));
        Assert.StartsWith($"error {code}", result.Error);
        Assert.Equal(before, workspace.Files);
    }
}
