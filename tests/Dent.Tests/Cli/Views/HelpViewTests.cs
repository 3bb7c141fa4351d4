using System.Text.RegularExpressions;
using Dent.Cli;
using Dent.Cli.Commands;

namespace Dent.Tests.Cli.Views;

public sealed class HelpViewTests : IDisposable
{
    private readonly Workspace workspace = new();

    // The language server is given no file.
    private static IEnumerable<ToolCommand> CommandsOnModels =>
        Tool.NewCommands().Where(each => each is not LspCommand);

    public void Dispose() => workspace.Dispose();

    [Fact]
    public void HelpSaysWhereTheModelsOfItsExamplesComeFrom() => Assert.All(CommandsOnModels, command =>
    {
        var models = command.Examples.SelectMany(example => example.Split(' ')).Where(word => word.EndsWith(".dent", StringComparison.Ordinal)).ToList();
        Assert.EndsWith($"  dent example {Path.GetFileNameWithoutExtension(models[0])} > {models[0]}\n", workspace.Dent(command.Name, "--help").Output);
        Assert.All(models, model => Assert.Equal(0, workspace.Dent("example", model).Code));
    });

    [Theory]
    [InlineData("distance a.aut a.aut", "--set k=1")]
    [InlineData("distance a.aut a.aut", "--environment hidden")]
    [InlineData("distance a.aut a.aut", "--no-reduce")]
    [InlineData("export a.aut --format dot", "--system S")]
    [InlineData("export a.aut --format dot", "--attack A")]
    [InlineData("export a.aut --format dot", "--set k=1")]
    [InlineData("export a.aut --format dot", "--environment hidden")]
    public void HelpMarksTheFlagsThatOnlyAModelTakes(string line, string given)
    {
        workspace.Write("a.aut", "des (0,0,1)\n");
        var (words, flag) = (line.Split(' '), given.Split(' '));
        Assert.Contains($"{flag[0]} does not go with", workspace.Dent([.. words, .. flag]).Error);
        Assert.Matches($@"{Regex.Escape(flag[0])}( \S+)? For a model: ", workspace.Dent(words[0], "--help").Prose);
    }
}
