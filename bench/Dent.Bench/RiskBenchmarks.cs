using System.Globalization;
using System.Text.RegularExpressions;
using Dent.Tests;
using static Dent.Bench.ScaleBenchmarks;

namespace Dent.Bench;

/// <summary><c>dent risk</c>: beside PRISM, on a published plant, and as the states grow.</summary>
internal static class RiskBenchmarks
{
    private const int Top = 200;
    private const double UnwarnedByPrism = 1.4700863965507453e-4;

    public static void Plants(Tool tool, Scorecard scorecard)
    {
        var tank = tool.Time(
            "risk", PlantBenchmarks.WatchedTank, "--set", $"top={Top}", "--attack", "Seize(gauge, 1, inf)", "--inputs", "random", "--horizon", "70", "--json");
        var unwarned = tank.Json.GetProperty("attacked").GetProperty("hazards").GetProperty("overflow").GetProperty("unwarned");
        Check(IsUnwarnedChance(unwarned.GetProperty("most").GetProperty("value").GetDouble()), "the risk of the watched tank is wrong");
        const string What = "Watched tank, `top=200`, `Seize(gauge, 1, inf)`, 70 slots: all answers";
        if (TimePrism(tool) is var (engine, prism))
        {
            var share = tank.Seconds / prism.Seconds;
            scorecard.Target(What, $"{tank}; {share:0.00} × PRISM's fastest engine for one chance ({engine}: {prism})", "0.33 ×", share <= 1.0 / 3);
        }
        else
        {
            scorecard.Note(What, $"{tank}; not compared, since the variable `PRISM` is not set");
        }

        var swat = tool.Time("risk", Repository.BenchModel("swat.dent"), "--set", "dt=54", "--set", "grid=1", "--attack", "A21(25)", "--json");
        Check(swat.Json.GetProperty("attacked").GetProperty("hazards").GetProperty("over101").GetProperty("first_slot").GetInt32() == 38, "SWaT overflows in another slot");
        scorecard.InVersions("SWaT, `A21(25)`, `dt=54`, `grid=1`, six hazards, all time", swat, tool.VersionSeconds, 30);
    }

    /// <summary>Time is measured against transitions × slots, and memory against transitions.</summary>
    public static void Growth(Tool tool, Scorecard scorecard)
    {
        (double Nanoseconds, double Bytes)? first = null;
        foreach (var (size, slots) in new[] { (37, 50), (80, 50), (80, 200), (138, 50) })
        {
            var run = tool.Time("risk", Repository.BenchModel("three-tanks.dent"), "--set", $"top={size}", "--horizon", $"{slots}", "--json", "--stats");
            var edges = run.Count("edges");
            var (nanoseconds, bytes) = (run.Seconds * 1e9 / edges / slots, run.Megabytes * 1e6 / edges);
            first ??= (nanoseconds, bytes);
            scorecard.Target(
                $"Three tanks: {run.Count("states"):N0} states, {edges:N0} transitions, {slots} slots",
                $"{run}; {nanoseconds:0.0} ns a transition and slot, {bytes:0} bytes a transition",
                "linear (1.5 × the first), 4 GB",
                nanoseconds <= 1.5 * first.Value.Nanoseconds && bytes <= 1.5 * first.Value.Bytes && run.Megabytes <= 4000);
        }
    }

    private static bool IsUnwarnedChance(double value) => Math.Abs(value - UnwarnedByPrism) <= 1e-9 * UnwarnedByPrism;

    /// <summary>The hybrid and the symbolic engine take over a minute, so they are left out.</summary>
    private static (string Engine, Timing Run)? TimePrism(Tool tool)
    {
        if (Environment.GetEnvironmentVariable("PRISM") is not { } prism)
        {
            return null;
        }

        // PRISM has no way to say "any value", so the attacker's choice is a command for each. Three steps make a slot.
        var choices = Enumerable.Range(0, Top + 1).Select(reading => $"  [] phase = 0 & !alarm -> (x' = {reading}) & (phase' = 1);");
        var template = File.ReadAllText(Repository.BenchModel("watched-tank.prism"));
        File.WriteAllText(tool.Scratch("tank.prism"), template.Replace("  // CHOICES", string.Join('\n', choices), StringComparison.Ordinal));
        return ((string[])["sparse", "explicit"]).Select(engine =>
        {
            var run = tool.TimeProgram(prism, "tank.prism", $"-{engine}", "-pf", "Pmax=? [ !\"alarm\" U<=208 \"overflow\" ]");
            var result = Regex.Match(run.Output, @"Result: (\S+)").Groups[1].Value;
            Check(IsUnwarnedChance(double.Parse(result, CultureInfo.InvariantCulture)), "PRISM finds another chance");
            return (engine, run);
        }).MinBy(each => each.run.Seconds);
    }
}
