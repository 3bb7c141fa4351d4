using Dent.Analysis.Bounding;
using Dent.Cli.Hosting;

namespace Dent.Cli.Views;

/// <summary>A compositional bound, and the parts that it comes from.</summary>
internal static class BoundView
{
    private const int MostListed = 12;

    public static Wording WordingOf(ImpactBound result, string system, string attack) =>
        Wording.Impact(system, attack) with
        {
            Quantity = "bound",
            Unknown = $"The impact of {attack} on {system} is at most {Numbers.RoundedUp(result.Bound.Value.Upper)}",
            Meaning = result.Bound.IsOnlyBound
                ? "In every slot the impact on the whole system is at most the bound. It may be lower, even 0."
                : "The only part is the whole system, so the bound is the impact itself.",
            Onset = result.Bound.Window?.From == 1 ? "The attack may already show in" : "Nothing can show before",
            HasWindow = false,
            AfterLimit = "To get further, raise the limit, or judge fewer slots with --horizon.",
        };

    public static void Write(Host host, ImpactBound result, Wording wording, int? horizon)
    {
        MeasurementView.Write(host, result.Bound, wording, horizon);
        if (result.Parts.Count == 0)
        {
            return;
        }

        var writer = host.Output;
        writer.WriteLine();
        writer.WriteLine(host.OutputPalette.Strong("Parts"));
        foreach (var part in result.Parts.Take(MostListed))
        {
            var victims = part.Components.Count == 0 ? "nothing of the system" : List(part.Components);
            var summary = $"{victims} under {List(part.Attacks)}: impact {Numbers.Short(part.Impact.Value)}";
            TextLayout.WriteParagraph(writer, TerminalText.Safe(summary), "  - ");
            foreach (var tie in part.Ties.Take(MostListed))
            {
                TextLayout.WriteParagraph(writer, TerminalText.Safe(tie.Reason), "    ");
            }
        }

        if (result.Parts.Count > MostListed)
        {
            writer.WriteLine($"  - and {Numbers.Count(result.Parts.Count - MostListed)} more, which --json lists");
        }

        if (result.Untouched > 0)
        {
            writer.WriteLine();
            var untouched = result.Untouched == 1 ? "component" : $"{Numbers.Count(result.Untouched)} components";
            writer.WriteLine($"The attack cannot reach the other {untouched} except through these parts.");
        }
    }

    private static string List(IReadOnlyList<string> names)
    {
        var listed = string.Join(" || ", names.Take(MostListed));
        return names.Count > MostListed ? $"{listed} and {Numbers.Count(names.Count - MostListed)} more" : listed;
    }
}
