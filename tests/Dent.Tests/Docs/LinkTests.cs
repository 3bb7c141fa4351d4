using System.Text.RegularExpressions;

namespace Dent.Tests.Docs;

public sealed partial class LinkTests
{
    [Theory]
    [MemberData(nameof(TranscriptTests.Pages), MemberType = typeof(TranscriptTests))]
    public void EveryLinkWithinTheProjectLeadsSomewhere(string page)
    {
        var path = Path.Combine(Repository.Root, page);
        var links = Link().Matches(ProseOf(path));
        Assert.Empty(links.Where(link => !Exists(path, link)).Select(link => link.Value));
    }

    private static bool Exists(string page, Match link)
    {
        var (file, anchor) = (link.Groups["file"].Value, link.Groups["anchor"].Value);
        var target = file == "" ? page : Path.Combine(Path.GetDirectoryName(page)!, file);
        return File.Exists(target) && (anchor == "" || AnchorsIn(target).Contains(anchor));
    }

    // GitHub drops a heading's punctuation, and joins its words with hyphens.
    private static IEnumerable<string> AnchorsIn(string page) => Heading().Matches(ProseOf(page))
        .Select(heading => Punctuation().Replace(heading.Groups["title"].Value, ""))
        .Select(title => title.Replace(' ', '-').ToLowerInvariant());

    private static string ProseOf(string page) => CodeBlock().Replace(File.ReadAllText(page), "");

    [GeneratedRegex(@"\]\((?<file>[\w./-]*)(#(?<anchor>[^)]*))?\)")]
    private static partial Regex Link();

    [GeneratedRegex(@"^#+ (?<title>.*)", RegexOptions.Multiline)]
    private static partial Regex Heading();

    [GeneratedRegex(@"[^\w -]")]
    private static partial Regex Punctuation();

    [GeneratedRegex("^```.*?^```", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex CodeBlock();
}
