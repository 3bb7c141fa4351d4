using Dent.Cli;
using Dent.Cli.Hosting;
using Dent.Cli.Views;
using Dent.Control;

namespace Dent.Tests.Cli;

public sealed class HostTests : IDisposable
{
    private readonly Workspace workspace = new();

    public void Dispose() => workspace.Dispose();

    [Fact]
    public void FailuresBecomeOneMessageAndAnExitCode()
    {
        Assert.Equal(new ToolResult(3, "", "error D021: the analysis stopped: memory ran out\n"), Fail(new AggregateException(new InsufficientMemoryException())));
        Assert.Equal(new ToolResult(3, "", "error D021: the analysis stopped: too many\n"), Fail(new OutOfBudgetException(StopCause.States, "too many")));
        Assert.Equal(new ToolResult(130, "", ""), Fail(new OperationCanceledException()));
        Assert.Equal(new ToolResult(141, "", ""), Fail(new IOException("Broken pipe", hresult: 32)));

        var unexpected = Fail(new InvalidOperationException("oops"));
        Assert.Equal(70, unexpected.Code);
        Assert.StartsWith("error D022: internal error: InvalidOperationException: oops\n  help:", unexpected.Error);

        ToolResult Fail(Exception fault) => workspace.Capture(_ => throw fault);
    }

    [Fact]
    public void FullDiskIsReportedAndNeverPassesForSuccess()
    {
        using var error = new MemoryStream();
        Assert.Equal(ExitCode.BadInput, Tool.Run(["example"], new Host(Stream.Null, new FullDisk(), error)));
        Assert.Equal("error D020: the output cannot be written: No space left on device\n", Host.Utf8.GetString(error.ToArray()));
        Assert.Equal(ExitCode.BadInput, Tool.Run(["example"], new Host(Stream.Null, new FullDisk(), new FullDisk())));
    }

    [Theory]
    [InlineData("xterm", null, false, true, true)]
    [InlineData("xterm", "", false, true, true)]
    [InlineData("xterm", "1", false, true, false)]
    [InlineData("dumb", null, false, false, false)]
    [InlineData(null, null, true, false, false)]
    public void EnvironmentDecidesOnColourAndProgress(string? term, string? noColour, bool isWindows, bool redraws, bool colours) => Assert.Equal(
        new TerminalAbilities(redraws, colours),
        TerminalAbilities.From(name => name switch { "TERM" => term, "NO_COLOR" => noColour, _ => null }, isWindows));

    [Fact]
    public void ProgressWaitsThenDrawsThenVanishes()
    {
        Assert.Equal("", Follow(TimeSpan.FromHours(1)));
        Assert.Matches(@"^\r\e\[K\e\[\?7lExploring: 1,234 states \(\d+ s\)\e\[\?7h\r\e\[K$", Follow(TimeSpan.Zero));
        Assert.Equal("none", workspace.Show(host => host.Output.Write(ProgressLine.While(host, line => line is null ? "none" : "some"))).Output);

        string Follow(TimeSpan delay) => workspace.Show(host =>
        {
            var line = new ProgressLine(host, delay);
            line.Report(new AnalysisProgress("Exploring", 1234, "states"));
            line.End();
            line.Show("too late");
        }).Error;
    }

    private sealed class FullDisk : MemoryStream
    {
        public override void Write(ReadOnlySpan<byte> buffer) => throw new IOException("No space left on device");
    }
}
