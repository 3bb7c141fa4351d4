namespace Dent.Bench;

/// <summary>Reading must stay linear: ten times the input may cost little more than ten times the time and memory.</summary>
internal static class InputBenchmarks
{
    private const double Allowed = 12;

    public static void Growth(Tool tool, Scorecard scorecard)
    {
        Compare("Parsing and binding", "model.dent", 5_000, "declarations", Model, "check");
        Compare("Reading `.aut`", "ring.aut", 100_000, "states", Aut, "distance", "--states", "0", "1");
        Compare("Reading `.drn`", "ring.drn", 100_000, "states", Drn, "distance", "--states", "0", "1");
        Compare("Reading `.tra`", "ring.tra", 100_000, "states", Tra, "distance", "--states", "0", "1");

        void Compare(string what, string file, int size, string unit, Func<int, IEnumerable<string>> lines, string command, params string[] flags)
        {
            Timing Run(int count)
            {
                File.WriteAllLines(tool.Scratch(file), lines(count));
                return tool.Time([command, file, .. flags]);
            }

            var (usual, large) = (Run(size), Run(10 * size));
            var (time, memory) = (large.Seconds / usual.Seconds, large.Megabytes / usual.Megabytes);
            scorecard.Target($"{what}, {size:N0} to {10 * size:N0} {unit}", $"{large}; {time:0.0} × the time, {memory:0.0} × the memory", $"linear ({Allowed} ×)", time <= Allowed && memory <= Allowed);
        }
    }

    public static IEnumerable<string> Model(int count) => Enumerable.Range(0, count / 4).Select(i => $$"""
        const limit{{i}} = {{i}} + 1/3
        sensor s{{i}} : 0..9 = { 0.25 : 1, 0.75 : 2 }
        channel c{{i}} : bool
        process P{{i}}(n: int) = s{{i}}?x . if x + n > limit{{i}} then c{{i}}!true . tick . P{{i / 2}}(0) else [ c{{i}}?y . nil ] P{{i}}(x)
        """);

    // All states of these rings are equivalent, so reading them is nearly all the work.
    private static IEnumerable<string> Aut(int count) =>
        Enumerable.Range(0, count).Select(i => $"({i},\"a\",{(i + 1) % count} 1/4 {(i + 2) % count})").Prepend($"des (0,{count},{count})");

    private static IEnumerable<string> Drn(int count) => Enumerable.Range(0, count)
        .Select(i => $"state {i}{(i == 0 ? " init" : "")}\n\taction a\n\t\t{(i + 1) % count} : 0.25\n\t\t{(i + 2) % count} : 0.75")
        .Prepend($"@type: MDP\n@parameters\n\n@reward_models\n\n@nr_states\n{count}\n@model");

    private static IEnumerable<string> Tra(int count) =>
        Enumerable.Range(0, count).Select(i => $"{i} {(i + 1) % count} 0.25 a\n{i} {(i + 2) % count} 0.75 a").Prepend($"{count} {2 * count}");
}
