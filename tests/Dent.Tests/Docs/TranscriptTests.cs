using Dent.Tests.Cli;

namespace Dent.Tests.Docs;

public sealed class TranscriptTests
{
    private const string UpdateVariable = "DENT_UPDATE_TRANSCRIPTS";

    public static TheoryData<string> Pages => new(
        Directory.EnumerateFiles(Path.Combine(Repository.Root, "docs"), "*.md", SearchOption.AllDirectories)
            .Select(path => Path.GetRelativePath(Repository.Root, path))
            .Append("README.md")
            .Order(StringComparer.Ordinal));

    [Theory]
    [MemberData(nameof(Pages))]
    public void PageShowsWhatTheToolPrints(string page)
    {
        // The variable is 1 for every page, or the name of one.
        var update = Environment.GetEnvironmentVariable(UpdateVariable);
        var path = Path.Combine(Repository.Root, page);
        var written = File.ReadAllText(path).ReplaceLineEndings("\n");
        var replayed = Transcript.Replay(written);
        if (replayed != written && (update == "1" || update == page))
        {
            File.WriteAllText(path, replayed);
            return;
        }

        var line = written.AsSpan(0, written.AsSpan().CommonPrefixLength(replayed)).Count('\n');
        Assert.True(
            replayed == written,
            $"{page}:{line + 1} is out of date. Set {UpdateVariable}={page} and run the tests to rewrite it.\nIt says:\n{From(written)}\nThe tool prints:\n{From(replayed)}");

        string From(string text) => string.Join('\n', text.Split('\n').Skip(line).Take(10));
    }

    [Theory]
    [InlineData("README.md", "tank.svg")]
    [InlineData("docs/reports.md", "risk.svg")]
    public void FigureIsWhatItsCommandDraws(string page, string figure)
    {
        using var workspace = new Workspace();
        Transcript.Replay(File.ReadAllText(Path.Combine(Repository.Root, page)).ReplaceLineEndings("\n"), workspace);
        var path = Path.Combine(Repository.Root, "docs", "images", figure);
        if (Environment.GetEnvironmentVariable(UpdateVariable) == "1")
        {
            File.WriteAllText(path, workspace.Read(figure));
        }

        Assert.Equal(workspace.Read(figure), File.ReadAllText(path).ReplaceLineEndings("\n"));
    }

    [Theory]
    [InlineData("a\nb\nc\n", true)]
    [InlineData("a\n...\n", true)]
    [InlineData("...\nb\n  ...\n", true)]
    [InlineData("a\n...\nb\nc\n", true)]
    [InlineData("", false)]
    [InlineData("a\nb\n", false)]
    [InlineData("...\nb\n", false)]
    [InlineData("c\n...\na\n", false)]
    [InlineData("a\nb\nc\nd\n", false)]
    public void WrongOutputIsReplacedAndRightOutputIsKept(string shown, bool isRight)
    {
        static string Page(string output) => $"```text file=f\na\nb\n```\n\n```text file+=f\nc\n```\n\n```console\n$ cat f\n{output}```\n";
        Assert.Equal(Page(isRight ? shown : "a\nb\nc\n"), Transcript.Replay(Page(shown)));
    }

    [Fact]
    public void ErrorsAndExitCodesAreShownAndRedirectedOutputIsNot() => Assert.Equal(
        "```console\n$ dent example engine > e\n$ dent 'exampel'\nerror D010: there is no command 'exampel'\n  help: Did you mean 'example'?\n$ echo $?\n2\n```",
        Transcript.Replay("```console\n$ dent example engine > e\n$ dent 'exampel'\n$ echo $?\n```"));

    [Theory]
    [InlineData("$ dent impact m.dent --system Ctrl(1)")]
    [InlineData("$ ls")]
    [InlineData("dent example")]
    public void LineThatAReaderCouldNotRepeatIsRefused(string line) =>
        Assert.Throws<InvalidOperationException>(() => Transcript.Replay($"```console\n{line}\n```"));
}
