namespace Dent.Control;

/// <summary>What ended an analysis before it had its answer.</summary>
public enum StopCause
{
    /// <summary>It needed more states than were allowed.</summary>
    States,

    /// <summary>Its time was up.</summary>
    Time,

    /// <summary>It needed more memory than there is.</summary>
    Memory,

    /// <summary>The model has a fault. Only an audit goes on after one, with its other attacks.</summary>
    Fault,
}

/// <summary>Why an analysis ended before it had its answer.</summary>
/// <param name="Cause">For programs.</param>
/// <param name="Reason">For people, as a clause.</param>
internal sealed record Stop(StopCause Cause, string Reason)
{
    public static Stop AtFault { get; } = new(StopCause.Fault, "an error in the model");
}
