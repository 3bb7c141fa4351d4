using System.Diagnostics;
using Dent.Analysis;
using Dent.Metric;
using Dent.Numerics;
using Dent.Tests;

namespace Dent.Bench;

/// <summary>
/// What each of the metric's fast paths is worth: the same question with and without it, in this process, on a model of the
/// kind that it is for. A path that no longer gains anything should be deleted.
/// </summary>
internal static class FastPathBenchmarks
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(20);

    public static void Run(Scorecard scorecard)
    {
        AnalysisOptions exact = new(), forced = new() { Delivery = Delivery.Forced };
        var (retransmission, watchedTank) = (Load("retransmission"), Model.Load(PlantBenchmarks.WatchedTank));
        Compare("Judging the first slots while exploring", "quadruple tank", Load("quadruple-tank"), "Bias(y1, -3, 1, 40)", exact, new() { FirstEffort = int.MaxValue });
        Compare("Unrolling to the horizon", "8 rooms, 4 slots", Rooms(8), "FalsePositives(1, 2, 4)", exact with { Horizon = 4 }, new() { MostUnrolling = 0 });
        Compare("Leaving out dominated moves", "6 rooms", Rooms(6), "FalsePositives(1, 5, 7)", exact, new() { SkipsDominated = false });
        Compare("Two games in deep slots", "6 rooms", Rooms(6), "FalsePositives(1, 5, 7)", exact, new() { DeepSlot = int.MaxValue });
        Compare("One game if copying saves little", "retransmission", retransmission, "RandomJam", exact, new() { LeastSaving = 0 });
        Compare(
            "Keeping the challenger to one side",
            "6 unequal rooms",
            Model.Load(Repository.BenchModel("unequal-rooms.dent"), RoomCount(6)),
            "Spoof(s[1], presence, 2, 4)",
            new() { Precision = new Rational(1, 1_000_000_000) },
            new() { WideSlot = int.MaxValue });
        Compare("Screening in floating point", "watched tank", watchedTank, "Creep(0, 1, 12)", forced with { Horizon = 12 }, new() { SmallGame = int.MaxValue });
        Events(scorecard);

        void Compare(string path, string name, Model model, string attack, AnalysisOptions options, Tuning without)
        {
            // The first run has the code compiled.
            options = options with { Timeout = Patience };
            Time(model, attack, options);
            var (on, off) = (Time(model, attack, options), Time(model, attack, options with { Tuning = without }));
            var (kept, lost) = (on.Result.Value, off.Result.Value);
            ScaleBenchmarks.Check(on.Result.StoppedBy is null, $"{name} did not finish");
            ScaleBenchmarks.Check(kept.Lower <= lost.Upper && lost.Lower <= kept.Upper, $"the result for {name} depends on a fast path");
            var atLeast = off.Result.StoppedBy is null ? "" : "over ";
            scorecard.Note($"{path} ({name})", $"{on.Seconds:0.00} s; {atLeast}{off.Seconds / on.Seconds:0.0} × as long without");
        }
    }

    /// <summary>The chances of events seldom end a run sooner. They raise the lower bound that a limit leaves.</summary>
    private static void Events(Scorecard scorecard)
    {
        var options = new AnalysisOptions { Timeout = TimeSpan.FromSeconds(4) };
        var (with, without) = (LowerBound(Tuning.Default), LowerBound(new() { UsesEvents = false }));
        scorecard.Note("Chances of events (CUSUM, offered, stopped after 4 s)", $"at least {with:0.000}; at least {without:0.000} without");

        double LowerBound(Tuning tuning)
        {
            var result = Time(Load("cusum"), "Bias(residual, 0.25, 10, inf)", options with { Tuning = tuning }).Result;
            return Math.Floor(result.Value.Lower.ToDouble() * 1000) / 1000;
        }
    }

    private static (Measurement Result, double Seconds) Time(Model model, string attack, AnalysisOptions options)
    {
        GC.Collect();
        var clock = Stopwatch.StartNew();
        return (Analyzer.Impact(model, null, attack, options), clock.Elapsed.TotalSeconds);
    }

    private static Model Load(string name) => Model.Load(Repository.BenchModel($"{name}.dent"));

    private static Model Rooms(int count) => Model.Load(ModelBenchmarks.Surveillance, RoomCount(count));

    private static Dictionary<string, string> RoomCount(int count) => new() { ["rooms"] = $"{count}" };
}
