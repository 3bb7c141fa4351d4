using System.CommandLine;
using Dent.Analysis;
using Dent.Analysis.Bounding;
using Dent.Analysis.Explaining;
using Dent.Cli.Hosting;
using Dent.Cli.Reports;
using Dent.Cli.Views;

namespace Dent.Cli.Commands;

internal sealed class ImpactCommand : AttackCommand
{
    private const string OtherWays =
        "raise the limit, make the model smaller with --set, or judge fewer slots with --horizon.";

    public ImpactCommand()
        : base(
            "impact",
            "Say whether a system tolerates an attack and, if not, when the damage shows and how large it is",
            "impact")
    {
        AddSharedFlags();
    }

    public override IReadOnlyList<string> Examples =>
    [
        "dent impact surveillance.dent --attack \"FalsePositives(1, 2, 4)\"",
        "dent impact engine.dent --attack \"DropCommand(10)\" --horizon 20 --json",
        "dent impact drifting-gauge.dent --attack \"Ramp(lit, -0.5, 1, inf)\" --delivery forced --horizon 40",
        "dent impact engine.dent --attack \"Offset(3)\" --set grid=0.2 --max-impact 0.05",
        "dent impact engine.dent --attack \"DropCommand(10)\" --report engine.html --plot engine.svg",
    ];

    protected override Presentation Measure(ParseResult arguments, Host host, Question question)
    {
        var (model, system, attack, options, files) = question;
        var explanation = ProgressLine.While(host, progress =>
        {
            // A report shows a run too, which needs exact values.
            if (files.HasPage && options.Precision is null)
            {
                return ExplainAnalysis.Run(model.Bound, system, attack, options, progress, host.Cancellation);
            }

            var impact = ImpactAnalysis.Run(model.Bound, system, attack, options, progress, host.Cancellation);
            return new Explanation(impact, Activity: null, Run: null);
        });
        var mayBeBounded = explanation.Impact.Stop is not null
            && BoundAnalysis.HasSmallerParts(model.Bound, system, attack, options, host.Cancellation);
        var wording = Wording.Impact(system.Text, attack.Text).Under(options.Delivery, attack) with
        {
            AfterLimit = mayBeBounded ? $"{OnBound(options.Delivery)} Or {OtherWays}" : $"To get further, {OtherWays}",
        };
        return new(
            explanation.Impact,
            WriteText: () => MeasurementView.Write(host, explanation.Impact, wording, options.Horizon),
            WriteFiles: () =>
                ImpactReport.Write(files, explanation, model, system, attack, options, host.Cancellation));
    }

    private static string OnBound(Delivery delivery) => delivery == Delivery.Forced
        ? "`dent bound --delivery forced` gives an upper bound, for many attacks without building the whole system."
        : "`dent bound` gives an upper bound without building the whole system.";
}
