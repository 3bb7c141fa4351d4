using System.CommandLine;
using System.Diagnostics;
using Dent.Analysis;
using Dent.Cli.Hosting;
using Dent.Cli.Views;
using Dent.Control;

namespace Dent.Cli.Options;

/// <summary>
/// The flags that make up <see cref="AnalysisOptions"/>.
/// A command adds those that it obeys; the rest read as not given.
/// </summary>
internal sealed class AnalysisFlags
{
    private const int MostSlots = 1_000_000;
    private const int MostThreads = 1024;

    public Option<string?> Environment { get; } = Flag.Value(
        "--environment",
        "shared|hidden",
        "Whether both runs face the same inputs (shared, the default) or a tick hides them");

    public Option<string?> Delivery { get; } = Flag.Value(
        "--delivery",
        "offered|forced",
        "Whether the system may pass the attack by (offered, the default) or the attack wins its races");

    public Option<string?> Horizon { get; } =
        Flag.Value("--horizon", "K", "Judge slots 1..K only, in place of all time");

    public Option<string?> Precision { get; } =
        Flag.Value("--precision", "E", "Accept a proven interval no wider than E in place of the exact value");

    public Option<string?> MaxStates { get; } =
        Flag.Value("--max-states", "N", "Stop with exit code 3 rather than build more than N states");

    public Option<string?> Timeout { get; } = Flag.Value(
        TimeoutFlag.Name, "TIME", "Stop with exit code 3 after this long: seconds, or as in 30s, 5m or 2h");

    public Option<string?> Threads { get; } =
        Flag.Value("--threads", "N", "Use N threads. The default is one for each core; results are the same");

    public Option<bool> NoReduce { get; } =
        Flag.Switch("--no-reduce", "Build every state, with no reductions; results are the same");

    public Option<bool> Stats { get; } =
        Flag.Switch("--stats", "Print the size, time and memory of each stage on standard error");

    /// <summary>Adds those that a command obeys which asks about risk alone.</summary>
    public void AddForRisk(Command command)
    {
        Delivery.Description = "Whether the attack wins its races (forced, the default) or the system may pass it by";
        AddTo(command, Environment, Precision);
    }

    public void AddTo(Command command, params IReadOnlyList<Option> except) =>
        command.AddFlags(
            [Delivery, Environment, Horizon, Precision, MaxStates, Timeout, Threads, NoReduce, Stats], except);

    /// <param name="arguments">The command line.</param>
    /// <param name="usualDelivery">What holds without <c>--delivery</c>.</param>
    public AnalysisOptions Read(ParseResult arguments, Delivery usualDelivery = Analysis.Delivery.Offered) => new()
    {
        HideEnvironment = arguments.Choice(Environment, "shared", "hidden") == "hidden",
        Delivery = arguments.Choice(Delivery, "offered", "forced") switch
        {
            null => usualDelivery,
            "forced" => Analysis.Delivery.Forced,
            _ => Analysis.Delivery.Offered,
        },
        Horizon = arguments.Whole(Horizon, 1, MostSlots),
        Precision = arguments.Number(
            Precision, "a number above 0 and at most 1, such as 1e-9", value => value.Sign > 0 && value <= 1),
        MaxStates = arguments.Whole(MaxStates, 1),
        Timeout = TimeoutFlag.Read(arguments),
        Started = Stopwatch.GetTimestamp(),
        Threads = arguments.Whole(Threads, 1, MostThreads),
        Reduce = !arguments.Has(NoReduce),
    };

    /// <summary>Prints the statistics if <c>--stats</c> asks for them.</summary>
    public void ReportStatistics(ParseResult arguments, Host host, IReadOnlyList<StageStatistics> stages)
    {
        if (arguments.Has(Stats))
        {
            host.Output.Flush();
            StatisticsView.Write(host.Error, stages);
        }
    }
}
