using System.Diagnostics;
using Dent.Tests;
using static Dent.Bench.ScaleBenchmarks;

namespace Dent.Bench;

/// <summary><c>dent risk --runs</c>: beside a loop that is written for one model, on two threads, and over a long horizon.</summary>
internal static class SamplingBenchmarks
{
    private const int EngineRuns = 200_000;
    private const int EngineSlots = 300;
    private const double Chill = 1.5;

    public static void Run(Tool tool, Scorecard scorecard)
    {
        Engine(tool, scorecard);
        var swat = Repository.Example("swat.dent");
        var day = tool.Time("risk", swat, "--attack", "A21(1350)", "--horizon", "86400", "--runs", "1000", "--seed", "1", "--json");
        var versions = day.Seconds / tool.VersionSeconds;
        Check(Estimate(day, "over101") == 1, "SWaT does not overflow");
        scorecard.Target(
            "A day of SWaT: 86,400 slots, 1,000 runs of each system",
            $"{day}; {versions:0} × `--version`",
            "300 ×, 300 MB",
            versions <= 300 && day.Megabytes < 300);
    }

    private static void Engine(Tool tool, Scorecard scorecard)
    {
        string[] Command(int threads, string delivery = "forced", int runs = EngineRuns) =>
        [
            "risk", Repository.Example("stressed-engine.dent"), "--attack", FormattableString.Invariant($"Chill({Chill})"), "--delivery", delivery,
            "--horizon", $"{EngineSlots}", "--runs", $"{runs}", "--seed", "1", "--threads", $"{threads}", "--json",
        ];
        static string PerSlot(double seconds) => $"{seconds * 1e9 / (2.0 * EngineRuns * EngineSlots):0.0} ns a slot";

        var (one, (plainSeconds, plainWorn)) = (tool.Time(Command(threads: 1)), TimePlainLoop());
        Check(Math.Abs(Estimate(one, "worn") - plainWorn) < 0.01, "the plain loop is of another engine");
        scorecard.Target(
            $"Stressed engine, `Chill(1.5)`, {EngineRuns:N0} runs of each system, one thread",
            $"{one}; {PerSlot(one.Seconds)}, {one.Seconds / plainSeconds:0.0} × a plain loop ({PerSlot(plainSeconds)})",
            "5 ×",
            one.Seconds <= 5 * plainSeconds);

        var two = tool.Time(Command(threads: 2));
        var (gain, machineGain) = tool.Gains(Command(threads: 1), Command(threads: 2));
        Check(two.Output == one.Output, "threads change the estimate");
        scorecard.Target(
            "The same on two threads",
            $"{two}; {gain:0.00} × faster, where two processes gain {machineGain:0.00} ×",
            "1.7 ×, or what they gain",
            gain >= Math.Min(1.7, machineGain));

        var offered = tool.Time(Command(threads: 1, "offered"));
        scorecard.Note("The same on one thread, offered, so that a sixth of the slots have races", $"{offered}; {PerSlot(offered.Seconds)}");

        var few = tool.Time(Command(threads: 1, runs: EngineRuns / 20));
        scorecard.Target("The same with a twentieth of the runs", $"{few}", "nearly as much memory", one.Megabytes <= 1.2 * few.Megabytes);
    }

    private static double Estimate(Timing run, string hazard) => run.Json
        .GetProperty("attacked").GetProperty("hazards").GetProperty(hazard).GetProperty("chance").GetProperty("estimate").GetDouble();

    /// <summary>The median time for as many honest and attacked runs as the tool makes, and the attacked engine's chance of wear.</summary>
    private static (double Seconds, double Worn) TimePlainLoop() => Enumerable.Range(0, 3).Select(_ =>
    {
        // Without a seed this is the runtime's fastest generator.
        var (random, clock) = (new Random(), Stopwatch.StartNew());
        var (worn, warned, strain) = (0, 0, 0.0);
        for (var run = 0; run < 2 * EngineRuns; run++)
        {
            var result = PlainEngine(random, isAttacked: run % 2 == 1);
            (worn, warned, strain) = (worn + (result.IsWorn ? 1 : 0), warned + (result.HasWarned ? 1 : 0), strain + result.Strain);
        }

        Check(warned > worn && strain > 0, "the plain loop never warns");
        return (clock.Elapsed.TotalSeconds, (double)worn / EngineRuns);
    }).Order().ElementAt(1);

    private static (bool IsWorn, bool HasWarned, double Strain) PlainEngine(Random random, bool isAttacked)
    {
        var (temp, strain, stress, resting, hotSlots) = (95.0, 0.0, 0, 0, 0u);
        var (cool, cooled, hasWarned) = (false, false, false);
        for (var slot = 1; slot <= EngineSlots; slot++)
        {
            if (resting > 0)
            {
                cool = --resting > 0;
            }
            else
            {
                var error = isAttacked && slot is > 100 and <= 200 ? random.NextDouble() * Chill : 0;
                cool = temp - error >= 99.8;
                resting = cool ? 5 : 0;
            }

            var warning = temp > 101 && !cooled;
            hasWarned |= warning;
            strain += stress / 10.0;

            var (least, width) = cool ? (-1.2, 0.4) : warning ? (0.7, 0.5) : (0.3, 0.4);
            stress = slot < EngineSlots && uint.PopCount(hotSlots) > 3 ? Math.Min(10, stress + 1) : stress;
            hotSlots = ((hotSlots << 1) | (temp >= 100 ? 1u : 0)) & 0b111111;
            temp = Math.Clamp(temp + least + (width * random.NextDouble()), 0, 150);
            cooled = cool;
        }

        return (stress >= 5, hasWarned, strain);
    }
}
