using Dent.Cli.Options;
using Dent.Tests.Cli.Sweeps;

namespace Dent.Tests.Cli.Options;

/// <summary>
/// What people type who are used to other tools either works, or gets a message that says what to type.
/// </summary>
public sealed class HabitTests : IDisposable
{
    private const string Gauge = """
        const top = 3
        const p = 0.5
        state level : 0..10 = 5
        sensor gauge : 0..10 = level
        channel alarm
        system Tank = gauge?x . if x > 6 then alarm! . tick . Tank else tick . Tank
        """;

    private readonly Workspace workspace = new();

    public HabitTests() => workspace.Write("gauge.dent", Gauge);

    public void Dispose() => workspace.Dispose();

    [Theory]
    [InlineData("0.1:0.1:0.5", "0.1..0.5 step 0.1")]
    [InlineData("[0:2:7]", "0..6 step 2")]
    [InlineData("5:-1:3", "3..5")]
    [InlineData("1:10:2", "1..9 step 2")]
    [InlineData("1:top", "1..top")]
    [InlineData("1:3,7", "1..3,7")]
    [InlineData("{1,2}", "1,2")]
    [InlineData("{1..9..2}", "1..9 step 2")]
    [InlineData("[1 2 3]", "1,2,3")]
    [InlineData("[.5, 1]", "0.5,1")]
    [InlineData("c(1, 2)", "1,2")]
    [InlineData("1;2", "1,2")]
    [InlineData("1\n2\n3", "1,2,3")]
    [InlineData("1 to 5 by 2", "1..5 step 2")]
    [InlineData("1..=3", "1..3")]
    [InlineData("range(3)", "0..2")]
    [InlineData("range(1, 8, 3)", "1..7 step 3")]
    [InlineData("np.arange(0.1, 0.5, 0.1)", "0.1..0.4 step 0.1")]
    [InlineData("linspace(0, 1, 4)", "0..1 step 1/3")]
    [InlineData("logspace(-2, 0, 3)", "1e-2,1e-1,1e0")]
    [InlineData("seq(1, 5, by=2)", "1..5 step 2")]
    public void ValuesFromAnotherToolAreTranslatedIntoSomethingThatWorks(string foreign, string own)
    {
        var typed = own.Contains(' ') ? $"\"b={own}\"" : $"b={own}";
        Sweep($"b={foreign}").IsRefused("D624", $"Type --over {typed}\n");
        Assert.Equal(0, Sweep($"b={own}").Code);
    }

    [Theory]
    [InlineData("b=0.1,0.2,p=1,2", "Type --over b=0.1,0.2 --over p=1,2\n")]
    [InlineData("b=1:5,p=0:0.5:1", "Type --over b=1..5 --over \"p=0..1 step 0.5\"\n")]
    public void EachNameNeedsItsOwnFlag(string over, string help) => Sweep(over).IsRefused("D624", help);

    [Theory]
    [InlineData("b=0,05", "D106")]
    [InlineData("b=1,1", "D603")]
    [InlineData("b=5..1", "D215")]
    [InlineData("b=tpo", "D201")]
    [InlineData("b=(tpo)", "D201")]
    [InlineData("b=range(0)", "D201")]
    public void OtherMistakesKeepTheirOwnErrors(string over, string code) => Sweep(over).IsRefused(code);

    [Theory]
    [InlineData("3,inf")]
    [InlineData("[3 Inf]")]
    public void AnAttackWithoutEndIsSpeltOut(string values)
    {
        var result = workspace.Dent("sweep", "gauge.dent", "--attack", "Bias(gauge, 2, 1, n)", "--over", $"n={values}");
        result.IsRefused("D607", "type --over n=3.");
        Assert.Contains("type --attack \"Bias(gauge, 2, 1, inf)\"", result.Error);
    }

    [Theory]
    [InlineData("1-3", "-2", "--over b=1..3.")]
    [InlineData("0,1-3,7", "-2", "--over b=0,1..3,7.")]
    [InlineData("3-1", "2", "--over b=1..3.")]
    [InlineData("1-top", "-2", "--over b=1..top.")]
    [InlineData("0.1-0.5", "-0.4", "--over \"b=0.1..0.5 step 0.1\".")]
    public void ADashIsStillASubtractionButWarns(string values, string value, string help)
    {
        var result = Sweep($"b={values}");
        Assert.Contains(value, result.Column(0));
        Assert.Contains("warning D625", result.Error);
        Assert.Contains($"the one value {value}\n", result.Error);
        Assert.Contains(help, result.Error);
    }

    [Theory]
    [InlineData("(1-3)")]
    [InlineData("1-0.01")]
    [InlineData("1-p")]
    [InlineData("top-1")]
    [InlineData("1e-3,-2")]
    public void APlainSubtractionDoesNotWarn(string values)
    {
        var result = Sweep($"b={values}");
        Assert.Equal(0, result.Code);
        Assert.DoesNotContain("D625", result.Error);
    }

    [Theory]
    [InlineData("check gauge.dent --set top=1,p=2", "D014", "Type --set top=1 --set p=2\n")]
    [InlineData("check gauge.dent --set top=min(1,2),p=2", "D014", "Type --set \"top=min(1,2)\" --set p=2\n")]
    [InlineData("check gauge.dent --set top=1 p=2", "D013", "Type --set top=1 --set p=2\n")]
    [InlineData("check --set top=1 p=2 gauge.dent", "D013", "Type --set top=1 --set p=2\n")]
    [InlineData("distance gauge.dent --set top=1 p=2", "D013", "Type --set top=1 --set p=2\n")]
    [InlineData("check gauge.dent --set top = 1", "D013", "Type --set top=1\n")]
    [InlineData("check gauge.dent --set top:1", "D014", "Type --set top=1\n")]
    [InlineData("check gauge.dent --set p=5%", "D014", "Type --set p=0.05\n")]
    [InlineData("check gauge.dent --set top=1:4", "D014", "'dent sweep' with --over top=1..4\n")]
    [InlineData("check gauge.dent --set top=1 top=2", "D013", "'dent sweep' with --over top=1,2\n")]
    [InlineData("check gauge.dent --set p=0,5", "D106", "'0.5'")]
    [InlineData("check gauge.dent -const top=1", "D011", "'--set'")]
    [InlineData("sweep gauge.dent --over top=1 top=2", "D013", "Type --over top=1,2\n")]
    [InlineData("sweep gauge.dent --over top=1 2 3", "D013", "Type --over top=1,2,3\n")]
    [InlineData("sweep gauge.dent --over top=1,2 p=3,4", "D013", "Type --over top=1,2 --over p=3,4\n")]
    [InlineData("audit gauge.dent --slots 1-3", "D014", "type --slots 1..3\n")]
    [InlineData("audit gauge.dent --slots 2:end", "D014", "Type --slots 2..inf\n")]
    [InlineData("audit gauge.dent --slots range(2,5)", "D014", "type --slots 2..4\n")]
    [InlineData("audit gauge.dent --slots 2 4", "D013", "type --slots 2..4\n")]
    [InlineData("audit gauge.dent --slots 3", "D014", "--slots 3..3 for that slot alone")]
    [InlineData("simulate gauge.dent --slots 1-30", "D014", "Type --slots 30\n")]
    [InlineData("impact gauge.dent --horizon inf", "D014", "leave --horizon out")]
    [InlineData("impact gauge.dent --max-states 2M", "D014", "Type --max-states 2000000\n")]
    [InlineData("impact gauge.dent --max-states 1_000", "D014", "Type --max-states 1000\n")]
    [InlineData("impact gauge.dent --precision 10^-3", "D014", "Type --precision 0.001\n")]
    [InlineData("impact gauge.dent --max-impact 5%", "D014", "Type --max-impact 0.05\n")]
    [InlineData("impact gauge.dent --timeout 5 min", "D013", "Type --timeout 5min\n")]
    [InlineData("impact gauge.dent --timeout 1:30", "D014", "--timeout 1m30s for minutes")]
    [InlineData("impact gauge.dent --timeout 0", "D014", "leave --timeout out")]
    [InlineData("impact gauge.dent --timeout 1y", "D014", "The units are")]
    [InlineData("impact gauge.dent --timeout 99999d", "D014", "at most 1e9")]
    public void AFlagSaysWhatToType(string line, string code, string help) =>
        workspace.Dent(line.Split(' ')).IsRefused(code, help);

    [Theory]
    [InlineData("1/2", 0.5)]
    [InlineData("1e3", 1000)]
    [InlineData("500ms", 0.5)]
    [InlineData("30s", 30)]
    [InlineData("1m", 60)]
    [InlineData("1.5 min", 90)]
    [InlineData("2h", 7200)]
    [InlineData("1h30m", 5400)]
    [InlineData("1d", 86_400)]
    [InlineData("01:02:03", 3723)]
    public void ATimeoutMayHaveUnits(string text, double seconds) =>
        Assert.Equal(seconds, TimeoutFlag.Parse(text).TotalSeconds);

    [Theory]
    [InlineData("parts/shard-*.csv")]
    [InlineData("parts/shard-?.csv")]
    [InlineData("parts/shard-[1-2].csv")]
    [InlineData("parts/*")]
    [InlineData("**/shard-*.csv")]
    public void AMergeExpandsWhatTheShellDidNot(string pattern)
    {
        workspace.Write("parts/.hidden", "no shard");
        Sweep("b=1..4", "--shard", "1/2", "-o", "parts/shard-1.csv");
        Sweep("b=1..4", "--shard", "2/2", "-o", "parts/shard-2.csv");
        var whole = new ToolResult(0, Sweep("b=1..4").Output, "");
        Assert.Equal(whole, workspace.Merge(pattern));
        Assert.Equal(whole, workspace.Merge(workspace.PathOf(pattern)));
    }

    [Theory]
    [InlineData("shard-*.csv")]
    [InlineData("nowhere/*.csv")]
    [InlineData("?.dent")]
    [InlineData("[9-1]*")]
    public void APatternThatMatchesNothingIsNamed(string pattern) =>
        workspace.Merge(pattern).IsRefused("D023", $"'{pattern}'");

    private ToolResult Sweep(string over, params string[] flags) => workspace.Dent(
        ["sweep", "gauge.dent", "--attack", "Bias(gauge, floor(b), 1, 3)", "--over", over, .. flags]);
}
