using Dent.Control;
using Dent.Formats.Reading;
using Dent.Systems;
using Dent.Text;

namespace Dent.Formats;

/// <summary>The system of one file, with the doubts that matter only to some questions about it.</summary>
/// <param name="Name">What the user called the file.</param>
/// <param name="System">Its states and moves.</param>
/// <param name="Repairs">What became of its rounded numbers.</param>
/// <param name="IsStartAssumed">Whether it starts in state 0 only for want of a <c>.lab</c>.</param>
internal sealed record ImportedFile(string Name, TransitionSystem System, Repairs Repairs, bool IsStartAssumed)
{
    /// <summary>
    /// For a question about the initial state. Tools write only the states that it reaches, so if state 0 does not
    /// reach them all, it is probably the wrong start.
    /// </summary>
    public IEnumerable<Diagnostic> StartWarnings(Budget budget)
    {
        if (!IsStartAssumed)
        {
            return [];
        }

        var reached = ReachedPart.From(System, 0, budget).States.Count;
        return reached < System.StateCount ? [ImportErrors.AssumedStart(Name, reached, System.StateCount)] : [];
    }

    /// <summary>For a question about any of its distances.</summary>
    public IEnumerable<Diagnostic> RoundingWarnings() =>
        Repairs.FirstDoubt is { } place ? [ImportErrors.MayBeRounding(place, "a distance")] : [];
}
