using Dent.Formats;
using Dent.Systems;
using Dent.Text;

namespace Dent.Tests.Formats;

/// <summary>Reads files from strings, and shows systems in a form that is easy to expect.</summary>
internal static class Imported
{
    public const string DrnHeader = "@type: MDP\n@parameters\n\n@reward_models\n\n@nr_states\n2\n@model\n";

    public static (TransitionSystem System, IReadOnlyList<Diagnostic> Warnings) Read(string text, ImportOptions? options = null, string? labels = null, string name = "file")
    {
        var beside = labels is null ? null : new SourceText("labels", labels);
        var (files, warnings) = Import.Of([new(name, text)], options ?? new(), _ => beside, new());
        return (files[0].System, warnings);
    }

    public static string Show(this TransitionSystem system) => string.Join("; ", Enumerable.Range(0, system.StateCount)
        .SelectMany(state => system.Moves(state).ToArray().Select(move => $"{state} {system.LabelNames[move.Label]} {system.Show(move.Target)}"))
        .Prepend($"from {string.Join(" or ", system.Initials.Select(system.Show))}"));

    private static string Show(this TransitionSystem system, int target) =>
        string.Join('+', system.Distributions[target].ToArray().Select(outcome => outcome.Probability.IsOne ? $"{outcome.State}" : $"{outcome.Probability}:{outcome.State}"));
}
