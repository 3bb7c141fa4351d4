using System.Diagnostics;
using Dent.Analysis;
using Dent.Numerics;
using Dent.Systems;
using Dent.Tests.Generators;
using Dent.Tests.Reference;

namespace Dent.Bench;

/// <summary>Dent against the obvious ways to compute the same numbers.</summary>
internal static class BaselineBenchmarks
{
    private const int Slots = 10;
    private const double ReferenceSeconds = 60;
    private const double Accuracy = 1e-9;

    /// <summary>
    /// Climbs a ladder of models until the reference needs over a minute for ten slots, and compares on the rung
    /// before. The reference follows the definition literally, so it cannot find a limit.
    /// </summary>
    public static void Reference(Scorecard scorecard)
    {
        (string System, int Rooms, int Last)[] ladder = [("Ctrl(1)", 1, 4), ("Sys", 1, 2), ("Sys", 1, 4), ("Sys", 1, 6), ("Sys", 1, 8), ("Sys", 2, 2), ("Sys", 2, 4)];
        (string Name, double Reference, double Product)? best = null;
        foreach (var (system, rooms, last) in ladder)
        {
            var attack = $"FalsePositives(1, 2, {last})";
            var model = Model.Load(ModelBenchmarks.Surveillance, new Dictionary<string, string> { ["rooms"] = $"{rooms}" });
            var clock = Stopwatch.StartNew();
            var states = ReferenceSemantics.Build(model.Bound, model.ChooseSystem(system).Definition, model.ChooseAttack(attack).Definition, false, int.MaxValue)!;
            var metric = new ReferenceMetric(states);
            var table = metric.Zero();
            for (var slot = 0; slot < Slots && clock.Elapsed.TotalSeconds < ReferenceSeconds; slot++)
            {
                table = metric.NextSlot(table);
            }

            var reference = clock.Elapsed.TotalSeconds;
            if (reference >= ReferenceSeconds)
            {
                break;
            }

            // Both sides are timed in this process, with their code compiled.
            var product = Enumerable.Range(0, 30).Min(_ =>
            {
                clock.Restart();
                var value = Analyzer.Impact(model, system, attack, new() { Horizon = Slots, Threads = 1 }).Value.Exact;
                ScaleBenchmarks.Check(value == metric.Lift(table, states.Initials[0], states.Initials[1]), "Dent and the reference disagree");
                return clock.Elapsed.TotalSeconds;
            });
            best = ($"`{system}`, {rooms} room{(rooms == 1 ? "" : "s")}, `{attack}` ({states.StateCount} states)", reference, product);
        }

        var (name, slow, fast) = best ?? throw new InvalidOperationException("The reference finished nothing.");
        scorecard.Target($"Ten slots of {name}", $"{fast:0.000} s; {slow / fast:0} × as fast as the reference ({slow:0.0} s)", "100 ×", slow >= 100 * fast);
    }

    public static void Chains(Tool tool, Scorecard scorecard)
    {
        Timing AllPairs(TransitionSystem chain, params string[] flags)
        {
            File.WriteAllText(tool.Scratch("chain.aut"), AsAut(chain));
            return tool.Time(["distance", "chain.aut", "--all-pairs", .. flags]);
        }

        var version = tool.VersionSeconds;
        var small = Enumerable.Range(1, 5).Select(seed => AllPairs(RandomSystems.Chain(seed, 20, successors: 3, labels: 3))).MaxBy(run => run.Seconds)!;
        scorecard.Target("All pairs of a 20-state chain, exactly; slowest of five", $"{small}; {small.Seconds / version:0.0} × `--version`", "20 ×", small.Seconds <= 20 * version);

        var chain = RandomSystems.Chain(1, 200, successors: 3, labels: 3);
        var large = AllPairs(chain, "--precision", "1e-9");
        scorecard.Target("All pairs of a 200-state chain to 1e-9", $"{large}", "1 GB", large.Megabytes < 1000);

        // Both sides are timed in this process, with their code compiled, and neither prints.
        double Seconds(Action work) => Enumerable.Range(0, 5).Min(_ =>
        {
            var clock = Stopwatch.StartNew();
            work();
            return clock.Elapsed.TotalSeconds;
        });
        var rounds = 0;
        var plain = Seconds(() => rounds = IterateValues(chain));
        var options = new AnalysisOptions { Precision = Rational.Parse("1e-9") };
        var product = Seconds(() => DistanceAnalysis.AllPairs(chain, options, options.NewBudget(null, default)));
        scorecard.Target("The same, without start-up and printing", $"{product:0.00} s; {plain / product:0.0} × as fast as value iteration ({rounds} rounds, {plain:0.0} s)", "5 ×", plain >= 5 * product);
    }

    /// <summary>
    /// Plain value iteration in doubles, on one thread, with Dent's own transport solver. It runs from 0 and from 1 until the
    /// two are within the accuracy, since a run from below alone cannot tell how near it is.
    /// A run from 0 alone, told when to stop, would take about half as long as this, and Dent has both cores.
    /// </summary>
    private static int IterateValues(TransitionSystem chain)
    {
        var count = chain.StateCount;
        Move[] moves = [.. Enumerable.Range(0, count).Select(state => chain.Moves(state)[0])];
        var targets = Array.ConvertAll(moves, move => chain.Target(move).ToArray());
        var masses = Array.ConvertAll(targets, target => Array.ConvertAll(target, outcome => Approximate.From(outcome.Probability)));
        var costs = new Approximate[targets.Max(target => target.Length * target.Length)];
        var transport = new Transport<Approximate>();
        double[] Round(double[] old)
        {
            var next = new double[old.Length];
            for (var left = 0; left < count; left++)
            {
                for (var right = left + 1; right < count; right++)
                {
                    var cells = 0;
                    foreach (var from in targets[left])
                    {
                        foreach (var to in targets[right])
                        {
                            costs[cells++] = new(old[(from.State * count) + to.State]);
                        }
                    }

                    next[(left * count) + right] = next[(right * count) + left] =
                        moves[left].Label != moves[right].Label ? 1 : transport.Solve(masses[left], masses[right], costs.AsSpan(0, cells), static () => { }).Value;
                }
            }

            return next;
        }

        double[] below = new double[count * count], above = [.. Enumerable.Range(0, count * count).Select(cell => cell / count == cell % count ? 0.0 : 1.0)];
        var rounds = 0;
        for (; above.Zip(below).Any(bounds => bounds.First - bounds.Second > Accuracy); rounds++)
        {
            (below, above) = (Round(below), Round(above));
        }

        return rounds;
    }

    public static string AsAut(TransitionSystem system)
    {
        var lines = Enumerable.Range(0, system.StateCount).SelectMany(state => system.Moves(state).ToArray().Select(move =>
        {
            var target = system.Target(move).ToArray();
            return $"({state},\"{system.LabelNames[move.Label]}\",{string.Concat(target[..^1].Select(outcome => $"{outcome.State} {outcome.Probability} "))}{target[^1].State})";
        })).ToList();
        return $"des (0,{lines.Count},{system.StateCount})\n{string.Join('\n', lines)}\n";
    }
}
