namespace Dent.Tests.Cli.Sweeps;

/// <summary>
/// A counter that rises with the chance p in each slot, and an alarm after a run of false readings. In three slots the
/// counter passes 1 with the chance p², and the mean slot of the alarm is 1/p + 1/p² + … + 1/p^patience.
/// </summary>
internal static class RiskSweeping
{
    public static readonly string[] Attack = ["--attack", "Seize(s, 1, 3)"];

    public static Workspace NewWorkspace()
    {
        var workspace = new Workspace();
        File.Copy(Repository.Data("sweeps/version-3/model.dent"), workspace.PathOf("model.dent"));
        return workspace;
    }

    /// <summary>Takes flags with spaces between them, and then any whose values have spaces.</summary>
    public static ToolResult ByRisk(this Workspace workspace, string flags, params string[] more) =>
        workspace.Dent(["sweep", "model.dent", "--by", "risk", .. flags.Split(' '), .. more]);

    public static List<Dictionary<string, string>> Rows(string csv)
    {
        var lines = csv.TrimEnd('\n').Split('\n').Select(line => line.Split(',')).ToList();
        return [.. lines.Skip(1).Select(cells => lines[0].Zip(cells).ToDictionary())];
    }

    public static string[] Column(this ToolResult result, string name) =>
        [.. Rows(result.Output).Select(row => row[name])];
}
