namespace Dent.Semantics.Rules;

/// <summary>
/// Knows whose turn it is under forced delivery. The rules would look at all components for that, after every step.
/// This remembers the ports that have no step of a rank, and asks about the others one at a time.
/// </summary>
/// <param name="highestAt">The highest rank among the steps of the components that wait at a port.</param>
internal sealed class Referee(Func<int, Rank> highestAt)
{
    private readonly Agenda mayBeUrgent = new();
    private readonly Agenda mayBeOrdinary = new();

    /// <summary>Call it for each port at which a component begins to wait.</summary>
    public void Wake(int port)
    {
        mayBeUrgent.Add(port);
        mayBeOrdinary.Add(port);
    }

    public void Clear()
    {
        mayBeUrgent.Clear();
        mayBeOrdinary.Clear();
    }

    /// <summary>What <see cref="Precedence.Highest"/> would say of the whole state.</summary>
    public Rank Turn() =>
        Has(mayBeUrgent, Rank.Urgent) ? Rank.Urgent
        : Has(mayBeOrdinary, Rank.Ordinary) ? Rank.Ordinary
        : Rank.Last;

    private bool Has(Agenda candidates, Rank rank)
    {
        while (candidates.Count > 0)
        {
            var last = candidates.Count - 1;
            if (highestAt(candidates[last]) == rank)
            {
                return true;
            }

            candidates.RemoveAt(last);
        }

        return false;
    }
}
