using Dent.Text;

namespace Dent.Metric;

/// <summary>Why an impact is 0. The names are those of the JSON.</summary>
internal enum ReasonKind
{
    /// <summary>The honest system is certainly deadlocked before the attack can act.</summary>
    HonestDeadlock,

    /// <summary>The attack uses no device in a way that the system could notice.</summary>
    CannotInteract,

    /// <summary>The system has nothing that could be seen.</summary>
    ShowsNothing,

    /// <summary>In no run does the attack interfere.</summary>
    NeverActs,

    /// <summary>The attack takes the plant where the honest system does not, and no observation shows it.</summary>
    UnobservedChange,

    /// <summary>None of the others was shown, which leaves what an impact of 0 always means.</summary>
    NoObservedChange,
}

/// <summary>What stands beside a verdict of tolerant.</summary>
/// <param name="Kind">Which reason it is.</param>
/// <param name="Remark">The reason as a warning, or as a note if it is no cause for doubt.</param>
internal sealed record ToleranceReason(ReasonKind Kind, Diagnostic Remark)
{
    /// <summary>The remark's message, which for this purpose must not start with a name from the model.</summary>
    public string Sentence => $"{char.ToUpperInvariant(Remark.Message[0])}{Remark.Message[1..]}.";
}
