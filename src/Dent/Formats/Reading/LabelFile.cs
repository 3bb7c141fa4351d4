using Dent.Formats.Packing;
using Dent.Text;

namespace Dent.Formats.Reading;

/// <summary>
/// PRISM's <c>.lab</c>: a line that numbers the labels, then a line of numbers for each state that has any.
/// </summary>
internal static class LabelFile
{
    private static readonly string[] Extensions = [".lab", ".LAB", ".Lab", ".lAb", ".laB", ".LAb", ".LaB", ".lAB"];

    /// <summary>The path of the labels that go with a file of transitions, in whatever case and packing.</summary>
    public static string? Beside(string transitions, Func<string, bool> exists)
    {
        var bare = PackedNames.Bare(transitions);
        var paths = from ending in PackedNames.EndingsBeside(transitions)
                    from extension in Extensions
                    select Path.ChangeExtension(bare, extension) + ending;
        return paths.FirstOrDefault(exists);
    }

    public static void Read(Location section, Draft draft)
    {
        var scanner = new Scanner(section, "#");
        Dictionary<long, string> names = [];
        scanner.NextLine();
        do
        {
            var number = scanner.Whole("numbered labels, as in 0=\"init\"", "=");
            scanner.Expect('=');
            var name = scanner.Quoted() ?? throw scanner.Expected("a label in quotes");
            if (!names.TryAdd(number.Value, name))
            {
                throw ImportErrors.Expected(number.Place, "a number that no other label has");
            }
        }
        while (!scanner.AtLineEnd);

        while (scanner.NextLine())
        {
            var state = scanner.State(draft.StateCount, ":");
            scanner.Expect(':');
            while (!scanner.AtLineEnd)
            {
                var label = scanner.Whole("a label's number");
                var name = names.GetValueOrDefault(label.Value) ?? throw ImportErrors.UnknownLabel(label.Place);
                draft.AddLabel(state, name);
            }
        }
    }
}
