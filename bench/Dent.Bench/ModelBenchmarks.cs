using Dent.Tests;

namespace Dent.Bench;

/// <summary>The everyday commands on the examples.</summary>
internal static class ModelBenchmarks
{
    public const string FalsePositives = "FalsePositives(1, 2, 4)";

    public static string Surveillance => Repository.Example("surveillance.dent");

    public static void Startup(Tool tool, Scorecard scorecard)
    {
        var (version, three) = (tool.VersionSeconds, tool.Impact(Surveillance, FalsePositives));
        scorecard.Note("`dent --version`", $"{version:0.000} s");
        scorecard.Target("3 rooms", $"{three}; {three.Seconds / version:0.0} × `--version`", "10 ×, 200 MB", three.Seconds <= 10 * version && three.Megabytes < 200);
        var five = tool.Impact(Surveillance, FalsePositives, "--set", "rooms=5");
        scorecard.Target("5 rooms", $"{five}", "2 GB", five.Megabytes < 2000);
        scorecard.Note("`Ctrl(1)` under `FalsePositives(1, 9000, 9002)`", $"{tool.Impact(Surveillance, "FalsePositives(1, 9000, 9002)", "--system", "Ctrl(1)")}");
    }

    public static void Physics(Tool tool, Scorecard scorecard)
    {
        var (version, engine) = (tool.VersionSeconds, tool.Impact(Repository.Example("engine.dent"), "DropCommand(10)"));
        scorecard.Target("Engine under `DropCommand(10)`", $"{engine}; {engine.Seconds / version:0.0} × `--version`", "30 ×, 500 MB", engine.Seconds <= 30 * version && engine.Megabytes < 500);
        Refine(tool, scorecard, "Engine", "engine.dent", "DropCommand(10)", ["0.1", "0.05", "0.025", "0.0125"]);

        // The tank has about as many states on a fine grid as on a coarse one, since less of its flow is rounded at
        // random. Only the transitions that were explored count, and a run that settles early leaves the rest out.
        Refine(tool, scorecard, "Tank", "tank.dent", "Spoof(gauge, 700, 1, 9)", ["10", "5", "2"]);
    }

    public static void Answers(Tool tool, Scorecard scorecard)
    {
        foreach (var (name, arguments) in new (string, string[])[]
        {
            ("3 rooms", [Surveillance, "--attack", FalsePositives]),
            ("8 rooms", [Surveillance, "--attack", FalsePositives, "--set", "rooms=8"]),
            ("the engine", [Repository.Example("engine.dent"), "--attack", "DropCommand(10)"]),
        })
        {
            var ratio = tool.Time(["explain", .. arguments]).Seconds / tool.Time(["impact", .. arguments]).Seconds;
            scorecard.Target($"`explain` on {name}", $"{ratio:0.00} × `impact`", "2 ×", ratio <= 2);
        }

        static string[] Sweep(int rooms, int points, int threads) =>
            ["sweep", Surveillance, "--attack", FalsePositives, "--set", $"rooms={rooms}", "--over", $"fp=0.0001..{points / 10_000m} step 0.0001", "--threads", $"{threads}"];
        foreach (var rooms in new[] { 2, 3 })
        {
            var (one, two) = (tool.Time(Sweep(rooms, 100, 1)), tool.Time(Sweep(rooms, 100, 2)));
            scorecard.Target($"Sweep of 100 points, {rooms} rooms", $"{two} on two threads; {one.Seconds / two.Seconds:0.00} × as fast as on one", "1.6 ×", one.Seconds >= 1.6 * two.Seconds);
        }

        scorecard.Note("The 2-room sweep in two one-thread processes at once", $"{tool.TwoAtOnce(Sweep(2, 100, 1)):0.00} × the work of one");
        var (usual, longer) = (tool.Time(Sweep(1, 500, 2)), tool.Time(Sweep(1, 5000, 2)));
        scorecard.Target("Sweep of 5,000 points, 1 room", $"{longer}; {longer.Megabytes / usual.Megabytes:0.00} × the memory of 500", "no growth (1.2 ×)", longer.Megabytes <= 1.2 * usual.Megabytes);
    }

    private static void Refine(Tool tool, Scorecard scorecard, string name, string file, string attack, string[] grids)
    {
        Timing[] runs = [.. grids.Select(grid => tool.Impact(Repository.Example(file), attack, "--set", $"grid={grid}", "--stats"))];
        for (var i = 1; i < runs.Length; i++)
        {
            var (time, moves) = (runs[i].Seconds / runs[i - 1].Seconds, (double)runs[i].Count("moves") / runs[i - 1].Count("moves"));
            scorecard.Target($"{name}, `grid` {grids[i - 1]} to {grids[i]}", $"{runs[i]}; {time:0.0} × the time for {moves:0.0} × the transitions", "no more than the transitions", time <= moves);
        }
    }
}
