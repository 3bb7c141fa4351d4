namespace Dent.Formats.Packing;

/// <summary>What packing does to the name of a file.</summary>
internal static class PackedNames
{
    private static readonly string[] Endings = [".gz", ".xz", ".tar", ".tgz", ".txz"];

    /// <summary>The endings to try for a file that goes with this one, with its own first.</summary>
    public static IEnumerable<string> EndingsBeside(string name) =>
        new[] { name[Bare(name).Length..], "", ".gz", ".xz" }.Distinct();

    /// <summary><c>m.tra</c> for <c>m.tra.gz</c>.</summary>
    public static string Bare(string name)
    {
        while (Array.Find(Endings, each => name.EndsWith(each, StringComparison.OrdinalIgnoreCase)) is { } ending)
        {
            name = name[..^ending.Length];
        }

        return name;
    }
}
