using System.Text.RegularExpressions;

namespace Dent.Tests;

public partial class ArchitectureTests
{
    private static readonly string[] Stages = ["Text", "Control", "Numerics", "Systems", "Metric", "Risk", "Formats", "Syntax", "Binding", "Semantics", "Sampling", "Analysis"];

    private static readonly string Library = Path.Combine(Repository.Root, "src", "Dent");

    public static TheoryData<string> EachStage => [.. Stages];

    [Fact]
    public void EveryFolderOfTheLibraryIsAStage() =>
        Assert.Equal(Stages.Order(), Directory.GetDirectories(Library).Select(Path.GetFileName).Except(["bin", "obj"]).Order());

    [Theory]
    [MemberData(nameof(EachStage))]
    public void AStageUsesOnlyThoseBeforeItAndNoConsole(string stage)
    {
        string[] forbidden = [.. Stages[(Array.IndexOf(Stages, stage) + 1)..], "Cli", "Console"];
        foreach (var file in Directory.EnumerateFiles(Path.Combine(Library, stage), "*.cs", SearchOption.AllDirectories))
        {
            var code = Comment().Replace(File.ReadAllText(file), "");
            var used = Qualifier().Matches(code).Select(match => match.Groups["name"].Value).Intersect(forbidden);
            Assert.True(!used.Any(), $"{Path.GetRelativePath(Library, file)} uses {string.Join(", ", used)}.");
            Assert.Contains($"namespace Dent.{Path.GetRelativePath(Library, Path.GetDirectoryName(file)!).Replace(Path.DirectorySeparatorChar, '.')};", code, StringComparison.Ordinal);
        }
    }

    // The formatter never breaks a line, so nothing else would notice one that says too much.
    [Fact]
    public void NoLineOfTheSourceIsWiderThan120Columns()
    {
        var wide = Directory.EnumerateFiles(Path.Combine(Repository.Root, "src"), "*.cs", SearchOption.AllDirectories)
            .Select(file => Path.GetRelativePath(Repository.Root, file))
            .Where(file => !file.Split(Path.DirectorySeparatorChar).Contains("obj"))
            .Where(file => File.ReadLines(Path.Combine(Repository.Root, file)).Any(line => line.Length > 120));
        Assert.Empty(wide);
    }

    [GeneratedRegex("//.*")]
    private static partial Regex Comment();

    // Inside the namespace Dent, another stage can be named with or without that prefix.
    [GeneratedRegex(@"\bDent\.(?<name>\w+)|(?<![\w.])(?<name>\w+)\.[A-Z]")]
    private static partial Regex Qualifier();
}
