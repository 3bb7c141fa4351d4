using System.Diagnostics;
using Dent.Analysis;
using Dent.Cli.Hosting;
using Dent.Control;
using Dent.Numerics;
using Dent.Semantics.Exploration;
using Dent.Systems;

namespace Dent.Tests.Cli;

/// <summary>
/// That each long stretch of work looks at the clock. How soon a run ends is for the benchmarks to say.
/// </summary>
public sealed class TimeLimitTests : IDisposable
{
    // One call of h takes 160 million steps, and no two calls are alike.
    private const string Sums = """
        function f(x: int) = sum(i in 1..1000 : (x * i) % 7)
        function g(x: int) = sum(i in 1..400 : f(x + i))
        function h(x: int) = sum(i in 1..400 : g(x * 1000000 + i * 1000))
        const k = 1
        state n : 0..9 = 0 next (n + h(n + k)) % 10
        sensor s : 0..9 = n
        channel out : 0..9
        hazard big = n > 8
        system S = s?x . out!x . tick . S
        """;

    private readonly Workspace workspace = new();

    private static Deadline Passed =>
        new(TimeSpan.FromSeconds(1), Stopwatch.GetTimestamp() - (2 * Stopwatch.Frequency));

    public void Dispose() => workspace.Dispose();

    [Fact]
    public void ALargeModelIsNotReadToItsEndButASmallOneIs()
    {
        using var enforced = Passed.Enforce();
        Assert.Single(Model.Parse("const a = 1").Bound.Constants);
        var large = string.Concat(Enumerable.Range(0, Deadline.StepsBetweenChecks).Select(i => $"const a{i} = 1\n"));
        Assert.Equal(StopCause.Time, Assert.Throws<OutOfBudgetException>(() => Model.Parse(large)).Stop.Cause);
        Assert.Throws<OutOfBudgetException>(() => Model.Parse("const a = sum(i in 1..200 : sum(j in 1..200 : i * j))"));
    }

    [Fact]
    public void ADeadlineEndsWithItsScope()
    {
        using (Passed.Enforce())
        {
            Assert.Throws<OutOfBudgetException>(() => Deadline.Poll(Deadline.StepsBetweenChecks));
        }

        Assert.Null(Record.Exception(() => Deadline.Poll(Deadline.StepsBetweenChecks)));
    }

    [Fact]
    public void GraphsAreNotWalkedToTheirEnd()
    {
        static Digraph Loops() => Digraph.Build(2 * Deadline.StepsBetweenChecks, (node, next) => next.Add(node));
        var graph = Loops();
        using var enforced = Passed.Enforce();
        Assert.Throws<OutOfBudgetException>(Loops);
        Assert.Throws<OutOfBudgetException>(graph.Reverse);
        Assert.Throws<OutOfBudgetException>(() => new StrongComponents(graph));
    }

    [Fact]
    public void ATableThatIsStoppedAsItGrowsKeepsItsEntries()
    {
        var (states, sequences) = (new StateTable(width: 1), new SequenceTable());
        var many = Enumerable.Range(0, 4 * Deadline.StepsBetweenChecks).ToList();
        using var enforced = Passed.Enforce();
        Assert.Throws<OutOfBudgetException>(() => many.ForEach(i => states.Add([i])));
        Assert.Throws<OutOfBudgetException>(() => many.ForEach(i => sequences.Intern([i])));
        Assert.Equal(many[..states.Count], many[..states.Count].Select(i => states.Find([i])));
        Assert.Equal(many[..sequences.Count], many[..sequences.Count].Select(i => sequences.Find([i])));
    }

    [Theory]
    [InlineData("impact --attack Freeze(s,2,inf)")]
    [InlineData("bound --attack Freeze(s,2,inf)")]
    [InlineData("risk")]
    [InlineData("risk --runs 1000 --horizon 1000")]
    [InlineData("protect --max-risk 0.1")]
    [InlineData("audit")]
    [InlineData("audit --by risk")]
    [InlineData("sweep --attack Freeze(s,2,inf) --over k=1,2")]
    [InlineData("sweep --by risk --over k=1")]
    [InlineData("simulate")]
    [InlineData("export --format dot")]
    [InlineData("check --set k=h(1)")]
    public void SumsInsideFunctionsAreStopped(string line)
    {
        var result = workspace.DentWithInput(Sums, [.. line.Split(' '), "-", "--timeout", "500ms"]);
        Assert.Equal(3, result.Code);
        Assert.Contains("time limit of 0.5 s", result.Prose + result.Error);
    }

    [Fact]
    public void OnlyAFirstJobPaysForWhatCameBeforeAndWithAtMostHalfItsTime()
    {
        var options = new AnalysisOptions
        {
            Timeout = TimeSpan.FromHours(2),
            Started = Stopwatch.GetTimestamp() - (3 * 3600 * Stopwatch.Frequency),
        };
        static double HoursUsed(AnalysisOptions job) =>
            Math.Round(Stopwatch.GetElapsedTime(job.Started!.Value).TotalHours);
        Assert.Throws<OutOfBudgetException>(options.NewDeadline().Check);
        Assert.Equal((1, 0), (HoursUsed(options.ForJob(isFirst: true)), HoursUsed(options.ForJob(isFirst: false))));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void TheWatchdogEndsOnlyACommandWithNothingToShow(bool hasResults)
    {
        using MemoryStream error = new();
        ExitCode? ended = null;
        var host = new Host(Stream.Null, Stream.Null, error)
        {
            EndProcess = (code, lastWords) =>
            {
                lastWords();
                ended = code;
            },
        };
        using var limit = host.TimeLimit = new TimeLimit(host, TimeSpan.FromDays(100));
        if (hasResults)
        {
            host.LiftTimeLimit();
        }

        limit.Expire();
        Assert.Equal(hasResults ? null : ExitCode.LimitReached, ended);
        var message = Host.Utf8.GetString(error.ToArray());
        Assert.Equal(!hasResults, message.StartsWith("error D021", StringComparison.Ordinal));
    }
}
