using System.Text;
using Dent.Analysis;
using Dent.Binding;
using Dent.Fuzz;
using Dent.Metric;
using Dent.Tests.Metric;

namespace Dent.Tests.Robustness;

/// <summary>The fuzzer's targets on seeded mutants.</summary>
public class MutationTests
{
    private static readonly AnalysisOptions Small = new() { MaxStates = 300, Horizon = 4, Threads = 1 };

    [Theory]
    [InlineData("parser", "model")]
    [InlineData("binder", "model")]
    [InlineData("aut", "aut")]
    [InlineData("drn", "drn")]
    [InlineData("prism", "prism")]
    public void AMutantIsReadOrRefused(string target, string language)
    {
        string[] originals = [.. Seeds(language), .. language == "model" ? Texts(Repository.Example(""), "*.dent") : []];

        Assert.All(originals, original => Assert.True(Feed(target, original), original));
        ForMutants(originals, 1500, mutant => Feed(target, mutant));
    }

    [Theory]
    [InlineData("umb")]
    [InlineData("packed")]
    public void AMutantOfABinaryFileIsReadOrRefused(string target)
    {
        const int Count = 3000;
        var paths = Directory.GetFiles(Path.Combine(Repository.Root, "fuzz", "seeds", target));
        byte[][] originals = [.. paths.Order(StringComparer.Ordinal).Select(File.ReadAllBytes)];
        Assert.All(originals, original => Assert.True(Targets.Feed(target, new MemoryStream(original))));

        var accepted = Enumerable.Range(0, Count).Count(seed =>
            Targets.Feed(target, new MemoryStream(WithBytesChanged(originals[seed % originals.Length], new(seed)))));

        Assert.InRange(accepted, Count / 20, Count * 9 / 10);
    }

    [Fact]
    public void AMutantThatBindsIsMeasuredOrRefused() => ForMutants(Seeds("model"), 200, mutant => Targets.Accepts(() =>
    {
        var model = Model.Parse(mutant, "input.dent");
        var findings = CheckAnalysis.Run(model.Bound, Small, null, TestContext.Current.CancellationToken);
        Targets.CheckPlaces(findings);
        foreach (var (system, attack) in from system in Ready(model, ProcessKind.System) from attack in Ready(model, ProcessKind.Attack) select (system, attack))
        {
            var (reduced, plain) = (Measure(Small), Measure(Small with { Reduce = false }));
            Assert.All(reduced.Curve.Zip(plain.Curve), slot => Assert.Equal(slot.Second, slot.First));
            Assert.All(Measure(Small with { Horizon = null }).Curve.Zip(plain.Curve), slot => Assert.Equal(slot.Second, slot.First));

            Measurement Measure(AnalysisOptions options) => Analyzer.Impact(model, system, attack, options, null, TestContext.Current.CancellationToken);
        }
    }));

    [Theory]
    [InlineData("|tau")]
    [InlineData("tau|")]
    [InlineData("dent__sp_")]
    public void ALabelIsNeverReadAsEmpty(string label) => Assert.True(Feed("aut", $"des (0,1,1)\n(0,{label},0)"));

    /// <summary>A tar is mostly padding, so the changes fall at or just after bytes that are in use.</summary>
    private static byte[] WithBytesChanged(byte[] original, Random random)
    {
        byte[] mutant = [.. original];
        int[] used = [.. Enumerable.Range(0, original.Length).Where(index => original[index] != 0)];
        for (var edits = random.Next(1, 4); edits > 0; edits--)
        {
            var index = Math.Min(used[random.Next(used.Length)] + random.Next(8), mutant.Length - 1);
            byte[] values = [0, 1, 0xFF, (byte)random.Next('0', '9' + 1), (byte)random.Next(256)];
            mutant[index] = values[random.Next(values.Length)];
        }

        return mutant;
    }

    private static IEnumerable<string> Ready(Model model, ProcessKind kind) =>
        model.Bound.Processes.Where(process => process.Kind == kind && process.Parameters.Count == 0).Select(process => process.Name);

    private static bool Feed(string target, string text) => Targets.Feed(target, new MemoryStream(Encoding.UTF8.GetBytes(text)));

    private static string[] Seeds(string language) => Texts(Path.Combine(Repository.Root, "fuzz", "seeds", language), "*");

    private static string[] Texts(string folder, string pattern) => [.. Directory.GetFiles(folder, pattern).Order(StringComparer.Ordinal).Select(File.ReadAllText)];

    private static void ForMutants(string[] originals, int count, Func<string, bool> accepts)
    {
        var (accepted, total) = (0, 0);
        MetricChecks.ForSeeds(count, seed => Mutator.Mutate(originals[seed % originals.Length], new Random(seed)), mutant => mutant, mutant =>
        {
            accepted += accepts(mutant) ? 1 : 0;
            total++;
        });

        // Mutants that all pass, or all fail, would show little.
        Assert.InRange(accepted, total / 10, total * 9 / 10);
    }
}
