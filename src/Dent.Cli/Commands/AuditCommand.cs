using System.CommandLine;
using System.Globalization;
using Dent.Analysis.Auditing;
using Dent.Cli.Hosting;
using Dent.Cli.Json;
using Dent.Cli.Options;
using Dent.Cli.Reports;
using Dent.Cli.Views;

namespace Dent.Cli.Commands;

internal sealed class AuditCommand : ToolCommand
{
    private readonly ModelFlags modelFlags = new();
    private readonly AnalysisFlags analysisFlags = new();
    private readonly Threshold threshold = Threshold.OnImpact();
    private readonly ReportFlags reportFlags = new();
    private readonly Option<string?> slots = Flag.Value("--slots", "M..N", "Attack in slots M to N, where N may be inf. The default is 1..inf");
    private readonly Option<string?> size = Flag.Value("--size", "1|2", "With 2, attack each pair of devices as well");
    private readonly Option<bool> channels = Flag.Switch("--channels", "Attack the private channels that carry a value as well");
    private readonly Option<bool> asJson = Flag.Json();

    public AuditCommand()
        : base("audit", "Rank the sensors and actuators by the impact of tampering with them, with no attack to write")
    {
        threshold.Option.Description = "Exit with code 1 if any impact is above P, for use in CI";
        analysisFlags.MaxStates.Description = "Give up on an attack rather than build more than N states, and exit with code 3";
        analysisFlags.Timeout.Description = "Give up on an attack after this long, and exit with code 3";
        analysisFlags.Delivery.Description =
            "As for dent impact. It changes no result here, since AnyValue has no races to win";
        modelFlags.AddTo(this, modelFlags.Attack);
        this.AddFlags([slots, size, channels, asJson, reportFlags.Report, reportFlags.Plot, threshold.Option], []);
        analysisFlags.AddTo(this);
    }

    public override IReadOnlyList<string> Examples =>
    [
        "dent audit voting.dent --size 2",
        "dent audit surveillance.dent --slots 2..4 --channels --horizon 10 --json",
    ];

    public override ExitCode Run(ParseResult arguments, Host host)
    {
        var options = analysisFlags.Read(arguments);
        var most = threshold.Read(arguments);
        var plan = ReadSlots(arguments.Text(slots)) with { Pairs = arguments.Choice(size, "1", "2") == "2", Channels = arguments.Has(channels) };
        if (plan.From > options.Horizon)
        {
            throw CommandErrors.Conflict($"the attacks would begin in slot {plan.From}, after --horizon {options.Horizon}", "Attack earlier, or judge more slots.");
        }

        var files = reportFlags.Prepare(arguments, host, arguments.GetRequiredValue(modelFlags.File));
        var model = modelFlags.Load(arguments, host);
        if (AuditAnalysis.HiddenName(model.Bound, plan) is { } hidden)
        {
            throw CommandErrors.Conflict($"the model's own '{hidden}' hides the one that an audit needs for its attacks", "Give it another name.");
        }

        var system = model.ChooseSystem(arguments.Text(modelFlags.System));
        var audit = ProgressLine.While(host, progress => AuditAnalysis.Run(
            model, system, plan, options, (done, total) => progress?.Show($"Auditing: {Numbers.Count(done)} of {Numbers.Count(total)} attacks"), host.Cancellation));
        if (arguments.Has(asJson))
        {
            AuditJson.Write(host, audit, options);
        }
        else
        {
            AuditView.Write(host, audit, options.Horizon);
        }

        host.Report([.. audit.Rows.SelectMany(row => row.Impact.Warnings.Concat(row.Faults)).DistinctBy(diagnostic => diagnostic.ToString())]);
        analysisFlags.ReportStatistics(arguments, host, [.. audit.Rows.SelectMany(row => row.Impact.Statistics.Select(stage => stage with { Stage = $"{row.Name}: {stage.Stage}" }))]);
        files.Write(() => AuditReport.Figure(audit, options.Horizon), () => AuditReport.Of(audit, options.Horizon, model));
        return audit.Rows.Any(row => row.Faults.Count > 0) ? ExitCode.BadInput : threshold.Judge(host, audit.Largest, most, "largest impact");
    }

    private static int? Slot(string text) => int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var slot) && slot > 0 ? slot : null;

    private AuditPlan ReadSlots(string? text) => text?.Split("..", StringSplitOptions.TrimEntries) switch
    {
        null => new AuditPlan(),
        [var first, var last] when Slot(first) is { } from && (last == "inf" || Slot(last) >= from) => new AuditPlan(from, Slot(last)),
        _ => throw CommandErrors.BadValue(slots.Name, text, "a first and a last slot, such as 2..4, 3..3 or 1..inf", "Slots count from 1, and the last cannot come before the first."),
    };
}
