namespace Dent.Formats.Writing;

/// <summary>Writes Storm's direct encoding. Storm depends on the exact tabs and spaces.</summary>
internal static class DrnWriter
{
    public const string Signature = "// Exported by Dent";

    public static void Write(TextWriter writer, DecisionProcess process)
    {
        writer.Write($"{Signature}\n@type: MDP\n@parameters\n\n@reward_models\n\n");
        writer.Write($"@nr_states\n{process.StateCount}\n@nr_choices\n{process.ChoiceCount}\n@model\n");
        for (var state = 0; state < process.StateCount; state++)
        {
            writer.Write($"{string.Join(' ', process.LabelsOf(state).Prepend($"state {state}"))}\n");
            foreach (var choice in process.Choices(state))
            {
                writer.Write($"\taction {process.Action(choice) ?? ActionNames.Unnamed}\n");
                foreach (var (target, probability) in process.Target(choice))
                {
                    writer.Write($"\t\t{target} : {process.DecimalOrFraction(probability)}\n");
                }
            }
        }
    }
}
