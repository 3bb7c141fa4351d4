using System.Text.Json;
using Dent.Tests;
using static Dent.Bench.ScaleBenchmarks;

namespace Dent.Bench;

/// <summary>Published plants, and small inputs of kinds that are hard for the metric.</summary>
internal static class PlantBenchmarks
{
    private const string CusumBias = "Bias(residual, 0.5, 1, inf)";
    private const string Ramp = "Ramp(lit, -0.5, 1, inf)";
    private const string Creep = "Creep(0, 1, 12)";
    private const string ManyReadingsBias = "Bias(r, 0.5, 1, inf)";

    public static string WatchedTank => Repository.Example("watched-tank.dent");

    private static string[] Walks =>
        ["distance", Repository.BenchModel("walk-a.tra"), Repository.BenchModel("walk-b.tra"), "--tau", "s", "--json"];

    public static void Plants(Tool tool, Scorecard scorecard)
    {
        var gauge = Repository.Example("drifting-gauge.dent");
        Case("Quadruple tank, `Bias(y1, -3, 1, 40)`", 20, Impact("quadruple-tank", "Bias(y1, -3, 1, 40)"), Is(1));
        Case("The same with -1.5, forced, 60 slots", 20, [.. Impact("quadruple-tank", "Bias(y1, -1.5, 1, 40)"), .. Forced(60)], Is(0));
        Case($"Drifting gauge, `{Ramp}`, forced, 40 slots", 20, [.. ImpactOn(gauge, Ramp), .. Forced(40)], Is(1));
        Case("The same with `seeHarm=false`", 20, [.. ImpactOn(gauge, Ramp), .. Forced(40), "--set", "seeHarm=false"], Is(0));
        Case(
            $"Watched tank, `{Creep}`, forced, 12 slots, to 1e-3",
            50,
            [.. ImpactOn(WatchedTank, Creep), .. Forced(12), "--precision", "1e-3"],
            value => value > 0.999);
        Case("Retransmission, `Jam(3, 4)`", 20, Impact("retransmission", "Jam(3, 4)"), Is(0.05868246678656444));
        Case("Retransmission, `RandomJam`", 50, Impact("retransmission", "RandomJam"), Is(0.9043254465379329));
        Case(
            $"CUSUM, `{CusumBias}`, forced, 20 slots, to 1e-6",
            300,
            [.. Impact("cusum", CusumBias), .. Forced(20), "--precision", "1e-6"],
            value => Math.Abs(value - 0.5856254699) <= 1e-6);
        Case("SWaT, `A36(3)`, forced, 15 slots, to 1e-6", 300, [.. Impact("swat", "A36(3)"), .. Forced(15), "--precision", "1e-6"], Is(0));
        Case(
            "A sensor with 25 readings, 2 slots, to 1e-3",
            20,
            [.. Impact("many-readings", ManyReadingsBias), "--horizon", "2", "--precision", "1e-3"],
            value => Math.Abs(value - (50366.0 / 234375)) <= 1e-3);
        Case("Two random walks of 21 states, all taus", 20, Walks, Is(0.1));

        void Case(string what, int versions, string[] arguments, Predicate<double> isRight)
        {
            var run = tool.Time(arguments);
            Check(isRight(ValueOf(run.Json)), $"the result of {what} is wrong");
            scorecard.InVersions(what, run, tool.VersionSeconds, versions);
        }
    }

    /// <summary>An interval must never be much dearer than the exact value.</summary>
    public static void Precision(Tool tool, Scorecard scorecard)
    {
        string[][] questions =
        [
            [.. Impact("many-readings", ManyReadingsBias), "--horizon", "2"],
            [.. Impact("cusum", CusumBias), .. Forced(20)],
            [.. ImpactOn(WatchedTank, Creep), .. Forced(12)],
            Impact("retransmission", "Jam(3, 4)"),
            Impact("quadruple-tank", "Bias(y1, -3, 1, 40)"),
            [.. ImpactOn(ModelBenchmarks.Surveillance, "FalseNegatives(1, 5, 7)"), "--set", "rooms=5"],
            Walks,
        ];
        var ratios = questions.Select(question =>
        {
            var exact = tool.Time(question).Seconds;
            return ((string[])["1e-3", "1e-9", "1e-15"]).Max(width => tool.Time([.. question, "--precision", width]).Seconds / exact);
        });
        var worst = ratios.Max();
        var what = $"`--precision` 1e-3, 1e-9 and 1e-15 on {questions.Length} of these inputs; the dearest";
        scorecard.Target(what, $"{worst:0.00} × the exact answer", "1.5 ×", worst <= 1.5);
    }

    private static Predicate<double> Is(double expected) => value => value == expected;

    private static string[] Impact(string model, string attack) => ImpactOn(Repository.BenchModel($"{model}.dent"), attack);

    private static string[] ImpactOn(string path, string attack) => ["impact", path, "--attack", attack, "--json"];

    private static string[] Forced(int slots) => ["--delivery", "forced", "--horizon", $"{slots}"];

    private static double ValueOf(JsonElement result) =>
        (result.TryGetProperty("impact", out var impact) ? impact : result.GetProperty("distance")).GetProperty("value").GetDouble();
}
