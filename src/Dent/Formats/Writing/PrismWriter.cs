namespace Dent.Formats.Writing;

/// <summary>
/// Writes PRISM's explicit files for an MDP, without the opening comments that older versions refuse.
/// </summary>
internal static class PrismWriter
{
    private static readonly string[] LabelNames = [StateLabels.Initial, StateLabels.Deadlock, StateLabels.Start];

    public static void WriteTransitions(TextWriter writer, DecisionProcess process)
    {
        writer.Write($"{process.StateCount} {process.ChoiceCount} {process.TransitionCount}\n");
        for (var state = 0; state < process.StateCount; state++)
        {
            var choices = process.Choices(state);
            for (var index = 0; index < choices.Length; index++)
            {
                var action = process.Action(choices[index])?.Insert(0, " ");
                foreach (var (target, probability) in process.Target(choices[index]))
                {
                    writer.Write($"{state} {index} {target} {process.Decimal(probability)}{action}\n");
                }
            }
        }
    }

    /// <summary>
    /// A state's one variable is its number. PRISM makes up the same <c>x</c> without this file, but fails to for a
    /// single state.
    /// </summary>
    public static void WriteStates(TextWriter writer, DecisionProcess process)
    {
        writer.Write("(x)\n");
        for (var state = 0; state < process.StateCount; state++)
        {
            writer.Write($"{state}:({state})\n");
        }
    }

    public static void WriteLabels(TextWriter writer, DecisionProcess process)
    {
        var hasStart = process.LabelsOf(process.StateCount - 1).Contains(StateLabels.Start);
        var reserved = hasStart ? LabelNames : LabelNames[..^1];
        string[] declared = [.. reserved, .. process.OwnLabels.Select(label => label.Name)];
        writer.Write($"{string.Join(' ', declared.Select((name, number) => $"{number}=\"{name}\""))}\n");
        var numberOf = declared.Index().ToDictionary(label => label.Item, label => label.Index);
        for (var state = 0; state < process.StateCount; state++)
        {
            var numbers = string.Join(' ', process.LabelsOf(state).Select(label => numberOf[label]));
            if (numbers.Length > 0)
            {
                writer.Write($"{state}: {numbers}\n");
            }
        }
    }
}
