using System.Globalization;
using System.Text.RegularExpressions;
using Dent.Tests.Cli;
using Dent.Tests.Cli.Commands;

namespace Dent.Tests.Formats;

/// <summary>Exports for a risk. Those that need PRISM run where the variable <c>PRISM</c> names its program.</summary>
public sealed partial class PrismTests : IDisposable
{
    private readonly Workspace workspace = new();

    public void Dispose() => workspace.Dispose();

    [Fact]
    public void HazardsAndDetectorsLabelTheStatesThatEndASlot()
    {
        workspace.Write("m.dent", """
            sensor coin : 0..2 = uniform(0..2) channel c : 0..2 invariant true
            hazard got[i in 1..2] = sent(c, i) hazard init = false detector init = sent(c)
            system S = coin?x . c!x . nil
            """);
        var result = workspace.Dent("export", "m.dent", "--by", "risk", "--horizon", "1", "-o", "m.tra");
        Assert.Contains("got[1] is got_1, got[2] is got_2, init is hazard_init", result.Error);
        Assert.Equal(
            """
            0="init" 1="deadlock" 2="got_1" 3="got_2" 4="hazard_init" 5="hazard_invariant" 6="detector_init"
            0: 0
            4: 6
            5: 2 6
            6: 3 6
            7: 1

            """,
            workspace.Read("m.lab"));
        Assert.StartsWith("8 8 10\n0 0 1 0.33333333333333333", workspace.Read("m.tra"));
    }

    [Theory]
    [InlineData("watched-tank", "overflow", "cusum", "--attack", "Creep(0, 1, 12)", "--horizon", "12")]
    [InlineData("watched-tank", "overflow", "cusum", "--attack", "Seize(gauge, 2, 8) || Seize(valve, 3, 4)", "--inputs", "random")]
    [InlineData("engine", "worn", "ids", "--attack", "Offset(9)", "--set", "grid=0.2", "--inputs", "random", "--horizon", "18")]
    public void PrismFindsTheSameChances(string example, string hazard, string detector, params string[] flags)
    {
        var prism = Prism.Program;
        string[] question = [$"examples/{example}.dent", .. flags];
        Assert.Equal(0, workspace.Dent(["export", .. question, "--by", "risk", "-o", "m.tra"]).Code);
        var risk = workspace.Risk(question).At($"attacked.hazards.{hazard}");
        string[] properties =
        [
            .. from path in new[] { $"F \"{hazard}\"", $"!\"{detector}\" U \"{hazard}\"" }
               from end in (string[])["min", "max"]
               select $"P{end}=? [ {path} ]",
        ];
        var output = Prism.Run(
            prism, workspace, "-importmodel", "m.tra,lab", "-epsilon", "1e-12", "-pf", string.Join("; ", properties));
        var found = Result().Matches(output).Select(match => double.Parse(match.Value, CultureInfo.InvariantCulture));
        var expected = ((string[])["chance.least", "chance.most", "unwarned.least", "unwarned.most"]).Select(path => risk.At($"{path}.value").GetDouble());
        Assert.Equal(expected, found, (ours, theirs) => Math.Abs(ours - theirs) <= 1e-8 * ours);
    }

    [GeneratedRegex(@"(?<=^Result: )\S+", RegexOptions.Multiline)]
    private static partial Regex Result();
}
