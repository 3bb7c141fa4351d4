using System.CommandLine;
using Dent.Cli.Hosting;
using Dent.Metric;
using Dent.Numerics;

namespace Dent.Cli.Options;

/// <summary>
/// <c>--max-impact</c> or <c>--max-risk</c>, and the exit code of a result.
/// A build passes or fails only on what is proven.
/// </summary>
internal sealed class Threshold
{
    private Threshold(string name, string subject) =>
        Option = Flag.Value(name, "P", $"Exit with code 1 if the {subject} is above P, for use in CI");

    public Option<string?> Option { get; }

    public static Threshold OnImpact() => new("--max-impact", "result");

    public static Threshold OnRisk() => new("--max-risk", "chance of a hazard before any alarm");

    public Rational? Read(ParseResult arguments) =>
        arguments.Number(Option, "a number from 0 to 1, such as 0.05", value => value.Sign >= 0 && value <= 1);

    public ExitCode Judge(Host host, Measurement measurement, Rational? threshold, string quantity) =>
        Judge(host, measurement.Value, wasStopped: measurement.StoppedBy is not null, threshold, quantity);

    public ExitCode Judge(Host host, Interval value, bool wasStopped, Rational? threshold, string quantity)
    {
        if (threshold is not { } most)
        {
            return wasStopped ? ExitCode.LimitReached : ExitCode.Finished;
        }

        if (value.Upper <= most)
        {
            return ExitCode.Finished;
        }

        var exceeded = value.Lower > most;
        host.Output.Flush();
        host.Error.WriteLine(exceeded
            ? $"The {quantity} is above {Option.Name} {most.ToLiteral()}."
            : $"It is not proven whether the {quantity} is above {Option.Name} {most.ToLiteral()}.");
        return exceeded ? ExitCode.ThresholdExceeded : ExitCode.LimitReached;
    }
}
