using System.Text.RegularExpressions;
using Dent.Text;

namespace Dent.Formats.Reading;

/// <summary>The parts of PRISM's combined export, each of which opens with a comment that is its title.</summary>
/// <param name="Transitions">The whole file, if it has no titles.</param>
/// <param name="Type">What the title of the transitions says that they are.</param>
/// <param name="Labels">The labels, if the file holds them.</param>
internal sealed partial record Sections(Location Transitions, Location? Type, Location? Labels)
{
    public static Sections Of(SourceText source)
    {
        var titles = TitlesIn(source).ToList();
        var transitions = titles.FindIndex(title => title.Name == "Transitions" && title.Type is not null);
        if (transitions < 0)
        {
            return new(new(source, 0, source.Text.Length), null, null);
        }

        var labels = titles.FindIndex(title => title.Name == "Labels");
        return new(Section(transitions), titles[transitions].Type, labels < 0 ? null : Section(labels));

        Location Section(int index)
        {
            // A second title of transitions ends nothing, so that two models in one file are an error.
            var next = titles.FindIndex(index + 1, title => index != transitions || title.Name != "Transitions");
            var end = next < 0 ? source.Text.Length : titles[next].Start;
            return new(source, titles[index].Start, end - titles[index].Start);
        }
    }

    private static IEnumerable<(int Start, string Name, Location? Type)> TitlesIn(SourceText source)
    {
        var scanner = new Scanner(source);
        while (scanner.NextLine())
        {
            var line = scanner.Rest;
            if (scanner.Sees('#') && Title().Match(source.Text, line.Start, line.Length) is { Success: true } title)
            {
                var type = title.Groups["type"];
                Location? place = type.Success ? new(source, type.Index, type.Length) : null;
                yield return (line.Start, title.Groups["name"].Value, place);
            }
        }
    }

    [GeneratedRegex("""
        ^\#\s* (
            (?<name>Transitions) \s* \( \s* (?<type>[^()\s]+)
          | (?<name>States|Labels|Observations) $
          | (?<name>Reward\sstructure|State\srewards|Transition\srewards) \b )
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Title();
}
