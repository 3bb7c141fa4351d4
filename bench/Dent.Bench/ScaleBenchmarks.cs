using Dent.Numerics;
using Dent.Tests;
using static Dent.Bench.ModelBenchmarks;

namespace Dent.Bench;

/// <summary>How far exact analysis and the compositional bound reach.</summary>
internal static class ScaleBenchmarks
{
    private const int SecondsForTwentyRooms = 90;

    private static readonly string[] RoomAttacks =
    [
        FalsePositives,
        "FalsePositives(1, 5, 7)",
        "FalseNegatives(1, 2, 4)",
        "Periodic(1, 3)",
        "Freeze(s[1], 3, 6)",
        "ForgeReport(1, 3)",
    ];

    public static void Rooms(Tool tool, Scorecard scorecard)
    {
        var (one, thousand) = (Controller(1), Controller(1000));
        scorecard.Target("`Ctrl(1)` with 1,000 rooms declared", $"{thousand}; {thousand.Seconds / one.Seconds:0.00} × one room", "the same (1.2 ×)", thousand.Seconds <= 1.2 * one.Seconds);

        // Without reductions every position of the game is computed exactly too, so that time is not all exploring.
        var (six, plain) = (Exact(tool, 6), Exact(tool, 6, "--no-reduce"));
        Check(six.Output == plain.Output, "the reductions changed the result");
        scorecard.Target("6 rooms", $"{six}; {plain.Seconds / six.Seconds:0} × as fast as `--no-reduce` ({plain})", "20 ×, 300 MB", plain.Seconds >= 20 * six.Seconds && six.Megabytes < 300);
        var (single, eight) = (Exact(tool, 8, "--threads", "1"), Exact(tool, 8, "--threads", "2"));
        Check(single.Output == eight.Output, "the number of threads changed the result");
        scorecard.Target("8 rooms", $"{eight} on two threads; {single.Seconds / eight.Seconds:0.00} × as fast as on one", "1.5 ×, 2 GB", single.Seconds >= 1.5 * eight.Seconds && eight.Megabytes < 2000);
        scorecard.Note("8 rooms in two one-thread processes at once", $"{tool.TwoAtOnce("impact", Surveillance, "--attack", FalsePositives, "--set", "rooms=8", "--threads", "1"):0.00} × the work of one");

        Timing Controller(int rooms) => tool.Impact(Surveillance, FalsePositives, "--system", "Ctrl(1)", "--set", $"rooms={rooms}");
    }

    public static void Attacks(Tool tool, Scorecard scorecard)
    {
        foreach (var attack in RoomAttacks)
        {
            var run = tool.Impact(Surveillance, attack, "--set", "rooms=10");
            Check(run.Json.GetProperty("impact").GetProperty("exact").GetString() is not null, "the impact is not exact");
            scorecard.InVersions($"10 rooms, `{attack}`", run, tool.VersionSeconds, 300);
        }
    }

    public static void Largest(Tool tool, Scorecard scorecard)
    {
        foreach (var attack in RoomAttacks)
        {
            var run = tool.TimeUpTo(SecondsForTwentyRooms, "impact", Surveillance, "--attack", attack, "--set", "rooms=20", "--json");
            var unfinished = $"no answer in {SecondsForTwentyRooms} s, {run.Megabytes:0} MB; {run.Json.GetProperty("curve").GetArrayLength()} slots proven";
            scorecard.Note($"20 rooms, `{attack}`", run.Json.GetProperty("stopped_by").GetString() is null ? $"{run}" : unfinished);
        }
    }

    public static void UnequalRooms(Tool tool, Scorecard scorecard)
    {
        Timing Run(int rooms, params string[] flags) =>
            tool.Impact(Repository.BenchModel("unequal-rooms.dent"), "Spoof(s[1], presence, 2, 4)", ["--set", $"rooms={rooms}", .. flags]);

        var (three, plain) = (Run(3), Run(3, "--no-reduce"));
        Check(three.Output == plain.Output, "the reductions changed the result");
        scorecard.Note("3 rooms whose sensors all differ", $"{three}; {plain.Seconds / three.Seconds:0} × as fast as `--no-reduce` ({plain})");
        scorecard.Note("4 rooms whose sensors all differ", $"{Run(4)}");
        scorecard.InVersions("6 rooms whose sensors all differ, to 1e-9", Run(6, "--precision", "1e-9"), tool.VersionSeconds, 300);
    }

    public static void Bound(Tool tool, Scorecard scorecard)
    {
        Timing Run(int rooms) => tool.Time("bound", Surveillance, "--attack", FalsePositives, "--set", $"rooms={rooms}", "--json");
        var (hundred, thousand) = (Run(100), Run(1000));
        Check(thousand.Json.GetProperty("bound").GetProperty("exact").GetString() == "999999/1000000", "the bound is wrong");
        scorecard.Target("`bound`, 1,000 rooms", $"{thousand}; {thousand.Seconds / hundred.Seconds:0.0} × 100 rooms", "15 ×, 500 MB", thousand.Seconds <= 15 * hundred.Seconds && thousand.Megabytes < 500);
    }

    public static void Check(bool holds, string otherwise)
    {
        if (!holds)
        {
            throw new InvalidOperationException($"A time is worthless here: {otherwise}.");
        }
    }

    /// <summary>The exact limit, with the curve's second slot checked against its closed form.</summary>
    private static Timing Exact(Tool tool, int rooms, params string[] flags)
    {
        var run = tool.Impact(Surveillance, FalsePositives, ["--set", $"rooms={rooms}", .. flags]);
        Check(run.Json.GetProperty("curve")[1].GetProperty("exact").GetString() == new Rational(99, 100).Pow(2 * rooms).ToString(), "the second slot is wrong");
        return run;
    }
}
