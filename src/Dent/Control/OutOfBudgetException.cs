namespace Dent.Control;

/// <summary>
/// Unwinds a stage that ran out of its <see cref="Budget"/>. Analyses catch it and return what is proven.
/// </summary>
internal sealed class OutOfBudgetException(Stop stop) : Exception(stop.Reason)
{
    public OutOfBudgetException(StopCause cause, string reason)
        : this(new Stop(cause, reason))
    {
    }

    public Stop Stop => stop;
}
