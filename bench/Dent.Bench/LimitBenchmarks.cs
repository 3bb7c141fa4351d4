using Dent.Tests;

namespace Dent.Bench;

/// <summary>A run must end soon after its time limit, and a long simulation must not pile anything up.</summary>
internal static class LimitBenchmarks
{
    private const int Limit = 4;
    private const double MostOverrun = 1;
    private const double MostGrowth = 1.25;

    private const string Sums = """
        function f(x: int) = sum(i in 1..1000 : (x * i) % 7)
        function g(x: int) = sum(i in 1..400 : f(x + i))
        function h(x: int) = sum(i in 1..400 : g(x * 1000000 + i * 1000))
        state n : 0..9 = 0 next (n + h(n + 1)) % 10
        sensor s : 0..9 = n
        channel out : 0..9
        hazard big = n > 8
        system S = s?x . out!x . tick . S
        """;

    private const string Counter = """
        state n : 0..999999 = 0 next n + 1
        channel out : 0..999999
        observe square = n * n
        process Count(i: int) = out!i . tick . Count(i + 1)
        system S = Count(0)
        """;

    public static void Run(Tool tool, Scorecard scorecard)
    {
        Overruns(tool, scorecard);
        File.WriteAllText(tool.Scratch("counter.dent"), Counter);
        Timing Simulate(int slots) =>
            tool.TimeUpTo(600, "simulate", "counter.dent", "--slots", $"{slots}", "--seed", "1");
        var (few, many, most) = (Simulate(1000), Simulate(100_000), Simulate(1_000_000));
        scorecard.Target(
            "Simulating a counter for 1,000, 100,000 and 1,000,000 slots",
            $"{few.Megabytes:0}, {many.Megabytes:0} and {most.Megabytes:0} MB",
            "levels off",
            most.Megabytes <= MostGrowth * many.Megabytes);
    }

    private static void Overruns(Tool tool, Scorecard scorecard)
    {
        var (rooms, tanks) = (Repository.Example("surveillance.dent"), Repository.BenchModel("three-tanks.dent"));
        string[] frozen = [rooms, "--attack", "par i in 1..rooms { Freeze(s[i], 2, inf) }"];
        File.WriteAllText(tool.Scratch("sums.dent"), Sums);
        Case("ten frozen rooms", ["impact", .. frozen, "--set", "rooms=10"]);
        Case("a replay in twenty rooms", "impact", rooms, "--set", "rooms=20", "--attack", "Replay(s[1], 3, 5, inf)");
        Case("ten frozen rooms", ["explain", .. frozen, "--set", "rooms=10"]);
        Case("one point of ten frozen rooms", ["sweep", .. frozen, "--over", "rooms=10"]);
        Case("three tanks", "risk", tanks, "--set", "top=100");
        Case("three tanks", "protect", tanks, "--max-risk", "0.1");
        Case("random runs of three tanks", "risk", tanks, "--runs", "1e9", "--horizon", "1000");
        Case("nested sums", "impact", "sums.dent", "--attack", "Freeze(s, 2, inf)");
        Case("random runs of nested sums", "risk", "sums.dent", "--runs", "1000", "--horizon", "1000");
        Case("nested sums", "audit", "sums.dent");
        Case("nested sums", "simulate", "sums.dent");
        Case("nested sums", "check", "sums.dent");
        Case("nested sums", "export", "sums.dent", "--format", "aut");

        void Case(string what, params string[] arguments)
        {
            var overrun = tool.TimeUpTo(Limit, arguments).Seconds - Limit;
            scorecard.Target(
                $"`{arguments[0]} --timeout {Limit}`, {what}",
                $"{overrun:0.00} s over",
                $"{MostOverrun} s",
                overrun <= MostOverrun);
        }
    }
}
