using System.CommandLine;
using System.Text.Json;
using Dent.Analysis;
using Dent.Binding;
using Dent.Cli.Hosting;
using Dent.Cli.Json;
using Dent.Cli.Options;
using Dent.Cli.Reports;
using Dent.Metric;

namespace Dent.Cli.Commands;

/// <summary>The flags and the frame of the commands that measure one attack on one system.</summary>
/// <param name="name">The command's name.</param>
/// <param name="description">Its line in the help.</param>
/// <param name="quantity">What it measures, as JSON and <c>--max-impact</c> call it.</param>
internal abstract class AttackCommand(string name, string description, string quantity) : ToolCommand(name, description)
{
    private readonly ModelFlags modelFlags = new();
    private readonly Threshold threshold = Threshold.OnImpact();
    private readonly Option<bool> asJson = Flag.Json();

    protected AnalysisFlags AnalysisFlags { get; } = new();

    protected ReportFlags ReportFlags { get; } = new();

    public sealed override ExitCode Run(ParseResult arguments, Host host)
    {
        var options = AnalysisFlags.Read(arguments);
        var most = threshold.Read(arguments);
        var files = ReportFlags.Prepare(arguments, host, arguments.GetRequiredValue(modelFlags.File));
        var model = modelFlags.Load(arguments, host);
        var (system, attack) = modelFlags.Choose(arguments, model);
        var answer = Measure(arguments, host, new Question(model, system, attack, options, files));
        if (arguments.Has(asJson))
        {
            JsonView.WriteDocument(host, json =>
            {
                json.WriteString("system", system.Text);
                json.WriteString("attack", attack.Text);
                json.WriteString("delivery", options.Delivery.Name());
                json.WriteMeasurement(quantity, answer.Measurement, options);
                json.WriteReason(answer.Measurement);
                answer.WriteMoreJson?.Invoke(json);
            });
        }
        else
        {
            answer.WriteText();
        }

        // Warnings come last, where the reader's eye is once the answer has scrolled by.
        host.Report(answer.Measurement.Warnings);
        AnalysisFlags.ReportStatistics(arguments, host, answer.Measurement.Statistics);
        answer.WriteFiles();
        return threshold.Judge(host, answer.Measurement, most, quantity);
    }

    protected void AddSharedFlags(params IReadOnlyList<Option> except)
    {
        modelFlags.AddTo(this, except);
        this.AddFlags([asJson, ReportFlags.Report, ReportFlags.Plot, threshold.Option], except);
        AnalysisFlags.AddTo(this, except);
    }

    /// <summary>Runs the analysis, and writes nothing yet.</summary>
    protected abstract Presentation Measure(ParseResult arguments, Host host, Question question);

    /// <summary>What the flags ask for.</summary>
    protected sealed record Question(
        Model Model, ProcessExpression System, ProcessExpression Attack, AnalysisOptions Options, ReportFiles Files);

    /// <summary>A result, and the ways to show it.</summary>
    protected sealed record Presentation(
        Measurement Measurement, Action WriteText, Action WriteFiles, Action<Utf8JsonWriter>? WriteMoreJson = null);
}
