using System.Text.RegularExpressions;
using Dent.Analysis;
using Dent.Analysis.Simulating;
using Dent.Cli;
using Dent.Cli.Hosting;
using Dent.Tests.Cli;

namespace Dent.Tests.Analysis.Simulating;

/// <summary>A run keeps neither its slots nor all that it has worked out, and is the same run for that.</summary>
public sealed class LongRunTests : IDisposable
{
    private const string Counters = """
        state n : 0..99999 = 0 next n + 1
        draw gust = uniform(0..2) + n
        state wind : 0..2 = 0 next gust - n
        sensor s : bool = { 1 / (n + 2) : true, 1 - 1 / (n + 2) : false }
        channel out : 0..99999
        channel late
        channel inner : 0..99999
        observe square = n * n
        process Count(i: int) = s?x . out!i . if i == 1500 then late! . tick . Count(i + 1) else tick . Count(i + 1)
        process Round(i: int, size: int) = out!i . tick . Round((i + 1) % size, size)
        process Tell(i: int) = inner!i . tick . Tell((i + 1) % 5)
        process Hear = inner?x . out!x . tick . Hear
        system Plain = Count(0)
        system Forked = tick . (Round(0, 7) || Round(0, 11) || Count(0))
        system Nested = Count(0) || (Tell(0) || Tell(2) || Hear) \ { inner }
        """;

    private readonly Workspace workspace = new();

    public void Dispose() => workspace.Dispose();

    [Theory]
    [InlineData("Plain", "Replay(s, 3, 5, inf)", Delivery.Forced)]
    [InlineData("Forked", "Freeze(s, 2, inf)", Delivery.Offered)]
    [InlineData("Nested", "AnyValue(s, 1, inf)", Delivery.Offered)]
    public void EmptyingTheCachesChangesNoRun(string system, string attack, Delivery delivery)
    {
        var model = Model.Parse(Counters);
        List<string> Run(int mostCached)
        {
            var run = SimulationAnalysis.Run(
                model.Bound,
                model.ChooseSystem(system),
                model.ChooseAttack(attack),
                new SimulationPlan(200, Seed: 3) { MostCached = mostCached },
                new() { Delivery = delivery },
                null,
                TestContext.Current.CancellationToken);
            Assert.Equal(200, run.Slots.Count);
            return [.. run.Slots.Select(Text)];
        }

        var untrimmed = Run(int.MaxValue);
        Assert.Equal(untrimmed, Run(mostCached: 0));
        Assert.Equal(untrimmed, Run(mostCached: 100));
    }

    [Fact]
    public void TheCachesStaySmall()
    {
        const int MostCached = 200;
        var model = Model.Parse(Counters);
        var run = new ModelRun(
            model.Bound, new() { HideEnvironment = true }, null, TestContext.Current.CancellationToken);
        var network = run.NetworkOf(model.ChooseSystem("Forked"), null);
        var walker = new RandomWalker(network, seed: 1, attackFirst: false, MostCached);
        for (var slot = 0; slot < 5 * MostCached; slot++)
        {
            while (walker.TakeStep() is not null)
            {
                Assert.False(walker.IsDead);
            }

            walker.Tick();
        }

        var tables = run.Tables;
        var labels = walker.Stepper.Labels.Meanings;
        int[] sizes = [tables.Terms.All.Count, tables.Probabilities.Count, tables.DrawnValues.Count, labels.Count];
        Assert.All(sizes, size => Assert.InRange(size, 0, 2 * MostCached));
    }

    [Fact]
    public void AColumnThatComesLateGetsANewHeader()
    {
        var lines = Simulate("--slots", "1700").Output.Split('\n');
        var headers = lines.Where(line => line.StartsWith("Slot", StringComparison.Ordinal)).ToList();
        var rows = lines.Where(line => Regex.IsMatch(line, @"^ *\d")).ToList();
        Assert.Equal([false, true], headers.Select(header => header.Contains("late", StringComparison.Ordinal)));
        Assert.Equal(Enumerable.Range(1, 1700).Select(slot => $"{slot,4}"), rows.Select(row => row[..4]));
        Assert.Equal(
            headers[1].IndexOf("late", StringComparison.Ordinal),
            rows[1500].IndexOf("signal", StringComparison.Ordinal));
    }

    [Fact]
    public void AShortRunIsOneTable() => Assert.Equal(1, Regex.Count(Simulate("--slots", "1000").Output, "Slot"));

    [Theory]
    [InlineData(Counters, "Plain", false)]
    [InlineData(Counters, "Plain", true)]
    [InlineData("state x : real = 0 next x + normal(0, 1)", "nil", false)]
    [InlineData("state x : real = 0 next x + normal(0, 1)", "nil", true)]
    public void ARunIsPrintedBeforeItEnds(string model, string system, bool asJson)
    {
        using var interruption = new CancellationTokenSource();
        using var output = new ImpatientReader(interruption);
        using MemoryStream input = new(Host.Utf8.GetBytes(model)), error = new();
        var host = new Host(input, output, error) { Cancellation = interruption.Token };
        string[] arguments = ["simulate", "-", "--system", system, "--slots", "1000000"];
        var code = Tool.Run(asJson ? [.. arguments, "--json"] : arguments, host);
        Assert.Equal((ExitCode.Interrupted, 0), (code, error.Length));
        Assert.InRange(output.Length, ImpatientReader.Enough, 100 * ImpatientReader.Enough);
    }

    private static string Text(SimulatedSlot slot) => string.Join(
        ' ',
        [
            .. slot.World.Select(entry => entry.Value),
            .. slot.Events.Select(each => $"{each.Process}:{each.Port.Name}={each.Value}/{each.Interference}"),
            .. slot.Observations.Select(entry => entry.Value),
        ]);

    private ToolResult Simulate(params string[] flags) =>
        workspace.DentWithInput(Counters, ["simulate", "-", "--system", "Plain", "--seed", "1", .. flags]);

    /// <summary>Presses Ctrl-C once it has seen some rows.</summary>
    private sealed class ImpatientReader(CancellationTokenSource interruption) : MemoryStream
    {
        public const int Enough = 2000;

        public override void Flush()
        {
            if (Length >= Enough)
            {
                interruption.Cancel();
            }
        }
    }
}
