namespace Dent.Tests.Cli.Reports;

/// <summary>Commands that between them make every kind of page and figure.</summary>
internal static class Samples
{
    public const string Markup = "</title></style></pre></svg><script>document.title='run'</script><img src=x.png onerror=\"document.title='run'\"> &amp; ]]> <!-- x_{1}";

    public const string Controls = "\u001b[2J\u202e\uffff";

    public static readonly string[] Room = ["examples/surveillance.dent", "--system", "Ctrl(1)"];

    public static readonly string[] Creep =
        ["risk", "examples/watched-tank.dent", "--attack", "Creep(0, 1, 12)", "--horizon", "12"];

    private const string Extremes = """
        state n : 0..9 = 0
          next if n == 9 then 9 else n + { 1e-400 : 1, 1 - 1e-400 : 0 }
        state k : 0..1 = 0
          next if k == 1 then 1 else { 0.999 : 1, 0.001 : 0 }
        hazard rare[i in 1..100] = n >= i
        detector sure = k == 1
        measure cold = -40
        measure debt = -n / 3
        measure huge = n * 1e400
        system Idle = nil
        """;

    private const string Crowd = """
        state t : 0..400 = 0
          next min(400, t + 1)
        sensor s[i in 1..8] : bool = t > 50 * i
        hazard late = t == 400
        process Poll(i: int) = if i > 8 then tick . Poll(1) else s[i]?x . Poll(i + 1)
        system Plant = Poll(1)
        """;

    private static readonly string[] Runs = ["--runs", "100", "--seed", "1"];

    private static readonly string[] SampledCreep = ["sweep", .. Creep[1..], "--by", "risk", .. Runs];

    private static readonly string[] Alarm = ["examples/surveillance.dent", "--set", "rooms=2", "--set", "hold=1"];

    private static readonly string Long = string.Concat(Enumerable.Repeat("WideMeasurement", 8));

    private static readonly string LongNames = $$"""
        enum Mode { quiet{{Long}}, normal, loud, {{Long}}, über, 温度, m6, m7, m8 }
        const p = 0.25
        sensor s{{Long}} : bool = { p : true, 1 - p : false }
        channel c{{Long}} : bool
        process Relay(mode: Mode) = s{{Long}}?x . c{{Long}}!(x or mode == loud) . tick . Relay(mode)
        system {{Long}}System = Relay(normal)
        attack A{{Long}} = Spoof(s{{Long}}, true, 2, 3)
        """;

    private static readonly string[] ByMode = ["long.dent", "--system", $"Relay(mode{Long})"];

    private static readonly string Modes = $"mode{Long}=quiet{Long},normal,loud,{Long},über,温度,m6,m7,m8";

    public static IReadOnlyDictionary<string, string[]> Commands { get; } = new Dictionary<string, string[]>
    {
        ["endless"] = ["impact", .. Alarm, "--attack", "FalsePositives(1, 2, 4)"],
        ["stealthy"] = ["explain", "examples/engine.dent", "--attack", "DropCommand(10)", "--set", "grid=0.2"],
        ["tolerant"] = ["impact", .. Room, "--attack", "FalsePositives(2, 2, 4)"],
        ["limit"] = ["impact", .. Room, "--attack", "FalsePositives(1, 2, 40)", "--max-states", "60"],
        ["nothing"] = ["impact", .. Alarm, "--attack", "FalsePositives(1, 2, 4)", "--max-states", "1"],
        ["horizon"] = ["impact", .. Room, "--attack", "Periodic(1, 3)", "--horizon", "12"],
        ["interval"] = ["impact", .. Alarm, "--attack", "FalsePositives(1, 2, 4)", "--precision", "0.05"],
        ["near-one"] = ["impact", .. Room, "--attack", "FalsePositives(1, 2, 41)", "--set", "fp=1e-10"],
        ["certain"] = ["impact", .. Room, "--attack", "FalsePositives(1, 2, 4) || tick^5 . [ s[1]!absence . nil ] nil || tick^6 . c[1]!on . nil"],
        ["late"] = ["impact", "long.dent", "--attack", $"tick^8999 . c{Long}!true . nil", "--system", "nil"],
        ["markup"] = ["impact", "-", "--system", $"Ctrl(1) // {Markup}{Controls}", "--attack", "FalsePositives(1, 2, 3)"],
        ["long"] = ["impact", "long.dent"],
        ["audit"] = ["audit", "examples/voting.dent", "--size", "2"],
        ["audit-near-one"] = ["audit", .. Alarm, "--slots", "2..4", "--channels"],
        ["audit-limit"] = ["audit", "examples/voting.dent", "--max-states", "60"],
        ["audit-long"] = ["audit", "long.dent", "--slots", "1..2"],
        ["line"] = ["sweep", .. Room, "--attack", "FalsePositives(1, m, 6)", "--over", "m=-1..7"],
        ["line-decades"] = ["sweep", "long.dent", "--over", "p=0.0001,0.001,0.01,0.1,1"],
        ["line-words"] = ["sweep", .. ByMode, "--over", Modes],
        ["line-one"] = ["sweep", "long.dent", "--over", "p=1/3", "--precision", "0.01"],
        ["map"] = ["sweep", .. Room, "--attack", "FalsePositives(1, m, 5)", "--over", "m=0..6", "--over", "fp=0,0.01,0.1,1/3"],
        ["map-dense"] = ["sweep", .. ByMode, "--over", "p=0..1 step 0.008", "--over", $"mode{Long}=normal,loud"],
        ["map-words"] = ["sweep", .. ByMode, "--over", Modes, "--over", "p=0.5,0.75", "--shard", "1/2"],
        ["risk"] = Creep,
        ["risk-all-time"] =
            ["risk", "examples/watched-tank.dent", "--attack", "Seize(valve, 2, 6)", "--inputs", "random"],
        ["risk-limit"] = [.. Creep, "--max-states", "500"],
        ["risk-nothing"] = [.. Creep, "--max-states", "1"],
        ["risk-one-slot"] = ["risk", "examples/watched-tank.dent", "--hazard", "now=level > 0", "--horizon", "1"],
        ["risk-words"] = ["risk", "examples/voting.dent", "--attack", "Seize(switch[1], 1, inf)", "--horizon", "10"],
        ["risk-invariant"] =
            ["risk", "examples/early-deadlock.dent", "--system", "Whole", "--attack", "Seize(s, 1, 1)"],
        ["risk-extremes"] = ["risk", "extremes.dent", "--horizon", "6"],
        ["risk-crowd"] = ["risk", "crowd.dent", "--attack", "Spoof(s[7], true, 5, 90)", "--horizon", "500"],
        ["risk-long"] = ["risk", "long.dent", "--hazard", $"h{Long}=sent(c{Long}, true)", "--horizon", "3"],
        ["estimate"] = [.. Creep, .. Runs],
        ["estimate-one-run"] = ["risk", "examples/watched-tank.dent", "--horizon", "1", "--runs", "1", "--seed", "1"],
        ["estimate-long"] =
            ["risk", "crowd.dent", "--attack", "Spoof(s[7], true, 5, 900)", "--horizon", "4001", .. Runs],
        ["estimate-trade-off"] = [.. SampledCreep, "--over", "threshold=1..4"],
        ["estimate-map"] = [.. SampledCreep, "--over", "threshold=1..3", "--over", "slack=0..2"],
    };

    /// <summary>Runs a sample, which leaves <c>page.html</c> and <c>figure.svg</c> in the workspace.</summary>
    public static ToolResult Make(Workspace workspace, string name)
    {
        workspace.Write("long.dent", LongNames);
        workspace.Write("extremes.dent", Extremes);
        workspace.Write("crowd.dent", Crowd);
        var input = $"// {Markup}{Controls}\n{workspace.Read("examples/surveillance.dent")}";
        var result = workspace.DentWithInput(input, [.. Commands[name], "--report", "page.html", "--plot", "figure.svg"]);
        Assert.True(File.Exists(workspace.PathOf("page.html")), result.Error);
        return result;
    }
}
