using System.CommandLine;
using Dent.Analysis;
using Dent.Cli.Hosting;
using Dent.Cli.Json;
using Dent.Cli.Options;
using Dent.Cli.Views;
using Dent.Text;

namespace Dent.Cli.Commands;

internal sealed class CheckCommand : ToolCommand
{
    private readonly ModelFlags modelFlags = new();
    private readonly AnalysisFlags analysisFlags = new();
    private readonly Option<bool> asJson = Flag.Json();

    public CheckCommand()
        : base("check", "Say whether a model is well formed, and list its systems, attacks and constants")
    {
        modelFlags.AddTo(this, except: [modelFlags.System, modelFlags.Attack]);
        analysisFlags.MaxStates.Description = "Search at most N states of each system for errors";
        analysisFlags.Timeout.Description = "Search for errors for at most this long";
        Add(asJson);
        Add(analysisFlags.MaxStates);
        Add(analysisFlags.Timeout);
    }

    public override IReadOnlyList<string> Examples =>
        ["dent check surveillance.dent", "dent check surveillance.dent --set rooms=5 --set fp=1/20"];

    public override ExitCode Run(ParseResult arguments, Host host)
    {
        var options = analysisFlags.Read(arguments);
        var model = modelFlags.Load(arguments, host);
        var findings = ProgressLine.While(host, progress =>
            CheckAnalysis.Run(model.Bound, options, progress, host.Cancellation));
        if (findings.Any(finding => finding.Severity == Severity.Error))
        {
            throw new InvalidInputException(findings);
        }

        if (arguments.Has(asJson))
        {
            ModelJson.Write(host, model);
        }
        else
        {
            ModelView.Write(host, model);
        }

        host.Report(findings);
        return ExitCode.Finished;
    }
}
