using Dent.Systems;

namespace Dent.Formats;

/// <summary>
/// The labels of states in Storm's and PRISM's files. The constants describe the file, and not the system.
/// </summary>
internal static class StateLabels
{
    public const string Initial = "init";

    /// <summary>Both tools give a deadlocked state an unnamed loop and this label.</summary>
    public const string Deadlock = "deadlock";

    /// <summary>
    /// Neither format has initial distributions, so Dent writes an extra state whose one move leads to it.
    /// </summary>
    public const string Start = "dent_start";

    /// <summary>Storm gives this label, and an unnamed loop, to the states at which it stopped exploring.</summary>
    public const string Unexplored = "unexplored";

    public static bool IsReserved(string label) => label is Initial or Deadlock or Start;

    /// <summary>
    /// The hazards and then the detectors, under names that both tools accept. <c>spill[1]</c> becomes <c>spill_1</c>,
    /// and a name that is taken gets its kind in front.
    /// </summary>
    public static List<StateLabel> Of(LabelledSystem system) =>
        Accepted(("hazard", system.Hazards), ("detector", system.Detectors));

    /// <summary>Likewise for observations.</summary>
    public static List<StateLabel> OfObservations(IReadOnlyList<StateLabel> labels) => Accepted(("observe", labels));

    private static List<StateLabel> Accepted(params (string Kind, IReadOnlyList<StateLabel> Labels)[] groups)
    {
        HashSet<string> taken = [Initial, Deadlock, Start];
        StateLabel Renamed(StateLabel label, string kind)
        {
            var name = label.Name.Replace('[', '_').Replace("]", "", StringComparison.Ordinal);
            while (ActionNames.IsKeyword(name) || !taken.Add(ActionNames.AsIdentifier(name)))
            {
                name = $"{kind}_{name}";
            }

            return label with { Name = ActionNames.AsIdentifier(name) };
        }

        return [.. groups.SelectMany(group => group.Labels.Select(label => Renamed(label, group.Kind)))];
    }
}
