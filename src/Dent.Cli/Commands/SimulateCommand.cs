using System.CommandLine;
using Dent.Analysis;
using Dent.Analysis.Simulating;
using Dent.Cli.Hosting;
using Dent.Cli.Json;
using Dent.Cli.Options;
using Dent.Cli.Views;

namespace Dent.Cli.Commands;

internal sealed class SimulateCommand : ToolCommand
{
    private const int DefaultSlots = 20;
    private const int MostSlots = 1_000_000;

    private readonly ModelFlags modelFlags = new();
    private readonly AnalysisFlags analysisFlags = new();
    private readonly Option<string?> slots =
        Flag.Value("--slots", "N", $"Run for N slots. The default is {DefaultSlots}");
    private readonly Option<string?> seed =
        Flag.Value("--seed", "S", "A whole number that fixes the run. The default is a fresh one, which is printed");
    private readonly Option<bool> attackFirst =
        Flag.Switch("--attack-first", "Let the attack act whenever it can, in place of taking its chance");
    private readonly Option<bool> asJson = Flag.Json();

    public SimulateCommand()
        : base("simulate", "Show one random run as a table by slot, to debug a model")
    {
        modelFlags.Attack.Description =
            "An attack to run beside the system: any process. Without it the system runs alone";
        modelFlags.AddTo(this);
        this.AddFlags([slots, seed, analysisFlags.Delivery, attackFirst, asJson, analysisFlags.Timeout], []);
    }

    public override IReadOnlyList<string> Examples =>
    [
        "dent simulate engine.dent --slots 30 --seed 7",
        "dent simulate tank.dent --attack \"Spoof(gauge, 700, 1, inf)\" --attack-first",
    ];

    public override ExitCode Run(ParseResult arguments, Host host)
    {
        var options = analysisFlags.Read(arguments);
        var slotCount = arguments.Whole(slots, 1, MostSlots) ?? DefaultSlots;
        var plan = new SimulationPlan(slotCount, SamplingFlags.ReadSeed(arguments, seed), arguments.Has(attackFirst))
        {
            IsBrief = !arguments.Has(asJson),
        };
        if (plan.AttackFirst && !arguments.Has(modelFlags.Attack))
        {
            throw CommandErrors.Missing($"{attackFirst.Name} needs an attack", "Name one with --attack.");
        }

        if (plan.AttackFirst && options.Delivery == Delivery.Forced)
        {
            throw CommandErrors.Conflict(
                $"{attackFirst.Name} does not go with --delivery forced",
                $"Keep one. With {attackFirst.Name} a forged command comes before the system's own, "
                    + "and with forced delivery after it.");
        }

        var model = modelFlags.Load(arguments, host);
        var (system, attack) = modelFlags.ChooseWithOptionalAttack(arguments, model);
        var isJson = arguments.Has(asJson);
        var simulation = ProgressLine.While(host, line =>
        {
            // JSON pauses in the middle of a line, which the progress would erase.
            var progress = isJson && host.OutputIsTerminal ? null : line;
            var run = new SimulationAnalysis(model.Bound, system, attack, plan, options, progress, host.Cancellation);
            host.LiftTimeLimit();
            if (isJson)
            {
                return SimulationJson.Write(host, run, system.Text, attack?.Text, plan, options.Delivery);
            }

            var title = SimulationView.Title(system.Text, attack?.Text, plan, options.Delivery);
            return SimulationView.Write(host, run, title, plan, progress);
        });
        host.Report(simulation.Warnings);
        if (simulation.Fault is { } fault)
        {
            host.Report([fault]);
            return ExitCode.BadInput;
        }

        host.Report(simulation.StoppedBy is { } limit ? [CommandErrors.Stopped(limit)] : []);
        return simulation.StoppedBy is null ? ExitCode.Finished : ExitCode.LimitReached;
    }
}
