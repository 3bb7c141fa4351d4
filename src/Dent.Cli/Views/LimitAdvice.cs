using Dent.Analysis;
using Dent.Binding;

namespace Dent.Cli.Views;

/// <summary>What else a user can ask, whom a limit has stopped.</summary>
internal static class LimitAdvice
{
    /// <summary>For the commands that try every attack on a device.</summary>
    public const string ToSampleOneAttack =
        "For a model too large to analyse exactly, `dent risk --runs N --horizon K` estimates the risk of one attack "
        + "that you name with --attack. It says nothing of other attacks.";

    /// <summary>For a limit that stopped the runs themselves.</summary>
    public const string ForRuns = "Raise the limit, or ask for fewer runs or fewer slots.";

    public const string ForNoRun = "Raise the limit, or ask for fewer slots.";

    /// <summary>Null for an attack with <c>Seize</c> or <c>AnyValue</c> in it, which cannot be sampled.</summary>
    public static string? ToSample(ProcessExpression? attack) =>
        attack is not null && attack.Reaches(process => process is BoundTamper)
            ? null
            : "For a model too large to analyse exactly, `dent risk --runs N --horizon K` estimates the risk from "
                + "random runs.";

    /// <summary>On forced delivery and on random runs, as far as they might help. Null if neither does.</summary>
    public static string? OtherQuestions(Delivery delivery, ProcessExpression? attack)
    {
        string?[] advice = [delivery.AdviceAfterLimit(attack), ToSample(attack)];
        return string.Join(' ', advice.OfType<string>()) is { Length: > 0 } text ? text : null;
    }
}
