using Dent.Bench;

// Usage: [--tool PATH] [SECTION...]. Without --tool it packs and installs this checkout, as a user would.
(string Name, Action<Tool, Scorecard> Run)[] sections =
[
    ("startup", ModelBenchmarks.Startup),
    ("reference", (_, scorecard) => BaselineBenchmarks.Reference(scorecard)),
    ("chains", BaselineBenchmarks.Chains),
    ("plants", PlantBenchmarks.Plants),
    ("risk", RiskBenchmarks.Plants),
    ("growth", RiskBenchmarks.Growth),
    ("sampling", SamplingBenchmarks.Run),
    ("precision", PlantBenchmarks.Precision),
    ("physics", ModelBenchmarks.Physics),
    ("rooms", ScaleBenchmarks.Rooms),
    ("attacks", ScaleBenchmarks.Attacks),
    ("largest", ScaleBenchmarks.Largest),
    ("unequal", ScaleBenchmarks.UnequalRooms),
    ("bound", ScaleBenchmarks.Bound),
    ("answers", ModelBenchmarks.Answers),
    ("input", InputBenchmarks.Growth),
    ("editor", EditorBenchmarks.Run),
    ("limits", LimitBenchmarks.Run),
    ("paths", (_, scorecard) => FastPathBenchmarks.Run(scorecard)),
];

var (path, wanted) = args is ["--tool", var given, .. var rest] ? (given, rest) : (null, args);
if (wanted.Except(sections.Select(section => section.Name)).FirstOrDefault() is { } unknown)
{
    Console.Error.WriteLine($"There is no section '{unknown}'. The sections are {string.Join(", ", sections.Select(section => section.Name))}.");
    return 2;
}

using var tool = new Tool(path);
var scorecard = new Scorecard();
foreach (var (_, run) in sections.Where(section => wanted.Length == 0 || wanted.Contains(section.Name)))
{
    run(tool, scorecard);
}

return scorecard.Missed == 0 ? 0 : 1;
