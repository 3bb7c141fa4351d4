namespace Dent.Control;

internal enum StopCause
{
    States,
    Time,
    Memory,

    /// <summary>The model has a fault. Only an audit goes on after one, with its other attacks.</summary>
    Fault,
}

/// <summary>Why an analysis ended before it had its answer.</summary>
/// <param name="Cause">For programs.</param>
/// <param name="Reason">For people, as a clause.</param>
internal sealed record Stop(StopCause Cause, string Reason);
