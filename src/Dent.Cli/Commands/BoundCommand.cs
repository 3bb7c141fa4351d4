using System.CommandLine;
using Dent.Analysis.Bounding;
using Dent.Analysis.Explaining;
using Dent.Cli.Hosting;
using Dent.Cli.Json;
using Dent.Cli.Plots;
using Dent.Cli.Views;

namespace Dent.Cli.Commands;

internal sealed class BoundCommand : AttackCommand
{
    public BoundCommand()
        : base(
            "bound",
            "Give an upper bound on the impact from the attacked parts alone, for systems too large to analyse whole",
            "bound")
    {
        AddSharedFlags(except: ReportFlags.Report);
    }

    public override IReadOnlyList<string> Examples =>
        ["dent bound surveillance.dent --attack \"FalsePositives(1, 2, 4)\" --set rooms=1000"];

    protected override Presentation Measure(ParseResult arguments, Host host, Question question)
    {
        var (model, system, attack, options, files) = question;
        var result = ProgressLine.While(host, progress =>
            BoundAnalysis.Run(model.Bound, system, attack, options, progress, host.Cancellation));
        var wording = BoundView.WordingOf(result, system.Text, attack.Text).Under(options.Delivery, attack);
        return new(
            result.Bound,
            WriteText: () => BoundView.Write(host, result, wording, options.Horizon),
            WriteFiles: () => files.Write(() => new CurveFigure(
                result.Bound, wording, options.Horizon,
                ActivityAnalysis.Run(model.Bound, system, attack, options, host.Cancellation))),
            WriteMoreJson: json => BoundJson.Write(json, result));
    }
}
