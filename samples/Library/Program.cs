using Dent.Analysis;
using Dent.Control;
using Dent.Numerics;
using Dent.Systems;

// What does an attack damage? A creeping fake reading tries to overflow a tank before the alarm sounds.
var tank = Model.Load("examples/watched-tank.dent");
var options = new RiskAnalysisOptions { Horizon = 12, Exact = true };
var risk = Analyzer.Risk(tank, attack: "Creep(0, 1, 12)", options: options);
var overflow = risk.Attacked!.Hazards["overflow"];
Console.WriteLine($"honest risk {risk.Honest.Risk}, attacked risk about {risk.Attacked.Risk.Upper.ToDouble():F4}");
Console.WriteLine($"the tank can overflow from slot {overflow.FirstSlot} on");

// A limit does not throw. The result says which it was, and holds what is proven.
var cut = Analyzer.Risk(tank, attack: "Creep(0, 1, 12)", options: options with { MaxStates = 10 });
if (cut.StopCause == StopCause.States)
{
    Console.WriteLine($"with 10 states, the risk lies in {cut.Attacked!.Risk}");
}

// Can it be told apart? This has a constant overridden, progress on standard error, and a way to stop.
var rooms = Model.Load("examples/surveillance.dent", new Dictionary<string, string> { ["rooms"] = "1" });
var progress = new Progress<AnalysisProgress>(step => Console.Error.WriteLine($"{step.Stage}: {step.Count}"));
using var stop = new CancellationTokenSource(TimeSpan.FromMinutes(5));
var impact = Analyzer.Impact(rooms, "Sys", "FalseNegatives(1, 2, 4)", progress: progress, cancellation: stop.Token);
Console.WriteLine($"{impact.Verdict}: impact {impact.Value}, window {impact.Window}");
Console.WriteLine($"curve {string.Join(", ", impact.Curve)}");

// A distance needs no model. Here a coin is tossed in every slot until it shows heads.
static TransitionSystem Tosser(Rational heads) => new TransitionSystemBuilder()
    .Add(0, "tau", new Outcome(1, heads), new Outcome(2, 1 - heads))
    .Add(1, "heads", 3)
    .Add(2, "tick", 0)
    .Build(initial: 0);

var distance = Analyzer.Distance(Tosser(new Rational(1, 2)), Tosser(Rational.Parse("0.6")));
Console.WriteLine($"distance {distance.Value}, window {distance.Window}");
