using Dent.Analysis;
using Dent.Formats;
using Dent.Text;

namespace Dent.Tests.Formats;

public class LabellingTests
{
    private static readonly ImportOptions ByLabels = new() { ByLabels = true };

    [Theory]
    [InlineData("r r(d1) r1 r!on r[1]?off", "r", null, "tau tau r1 tau tau")]
    [InlineData("r(d1) r(d2) tau(1)", "r(d1)", null, "tau r(d2) tau(1)")]
    [InlineData("b|a a|a(1) a|c|b", "a", null, "b tau b|c")]
    [InlineData("time time(3) time!4 timer", null, "time", "tick tick(3) tick(!4) timer")]
    [InlineData("time(1) time(2)", null, "time(1)", "tick time(2)")]
    [InlineData("time tick", "tick", "time", "tick tau")]
    [InlineData("a tick(1)", "tau", "tick", "a tick(1)")]
    public void ANameCoversItsActionWithAnyArguments(string actions, string? tau, string? tick, string expected)
    {
        var (system, warnings) = Imported.Read(Loops(actions), new() { Tau = tau is null ? [] : [tau], Tick = tick });

        Assert.Equal(expected.Split(' '), system.Moves(0).ToArray().Select(move => system.LabelNames[move.Label]));
        Assert.Empty(warnings);
    }

    [Theory]
    [InlineData("time", "from 0; 0 tick 0", 0)]
    [InlineData("time tick", "from 0; 0 untimed tick 0", 1)]
    public void TickStaysTimeUnlessSomeFileHasBoth(string actions, string expected, int notes)
    {
        var (files, warnings) = Import.Of(
            [new("a", Loops(actions)), new("b", Loops("tick"))], new() { Tick = "time" }, _ => null, new());

        Assert.Equal(expected, files[1].System.Show());
        Assert.Equal(Enumerable.Repeat("D418", notes), warnings.Select(warning => warning.Code));
    }

    [Theory]
    [InlineData("sned", null, "D413", "Did you mean 'send'?")]
    [InlineData("", null, "D413", "The actions are tau, send, time.")]
    [InlineData("send", "tim", "D413", "Did you mean 'time'?")]
    [InlineData("time", "time", "D414", null)]
    [InlineData("send", "tau", "D414", null)]
    public void RefusesNamesThatDoNotFit(string tau, string? tick, string code, string? help)
    {
        var fault = Assert.Single(Assert.Throws<InvalidInputException>(() => Imported.Read(Loops("send(1) time"), new() { Tau = [tau], Tick = tick })).Diagnostics);

        Assert.Equal((code, help), (fault.Code, fault.Help));
    }

    [Fact]
    public void ActionsOfOneDistributionMayDifferIfTheyAreHidden() =>
        Assert.Equal("from 0; 0 tau 1/2:0+1/2:1", Imported.Read("2 2\n0 0 0.5 a\n0 1 0.5", new() { Tau = ["a"] }).System.Show());

    [Fact]
    public void ByLabelsEveryStateShowsItsSet()
    {
        const string Labels = "0=\"init\" 1=\"deadlock\" 2=\"tick\" 3=\"tau\" 4=\"tau, tick\"\n0: 0\n1: 1 2\n2: 2 3 2\n3: 4";

        var (system, warnings) = Imported.Read("4 2\n0 1 1 go\n1 1 1", ByLabels, Labels);

        Assert.Equal("from 0; 0 {} 1; 1 {tick} 1; 2 {tau, tick} 2; 3 {tau%2C%20tick} 3", system.Show());
        Assert.Empty(warnings);
    }

    [Fact]
    public void SetsMatchByNameAcrossFiles()
    {
        var prism = Imported.Read("3 2\n0 1 0.5\n0 2 0.5", ByLabels, "0=\"b\" 1=\"a\" 2=\"init\"\n0: 2\n1: 0 1\n2: 0").System;
        var storm = Imported.Read(Imported.DrnHeader + "state 0 init\naction 0\n1 : 1\nstate 1 a b\naction 0\n1 : 1", ByLabels).System;

        Assert.Equal("1/2", Analyzer.Distance(prism, storm, cancellation: TestContext.Current.CancellationToken).Value.ToString());
    }

    [Theory]
    [InlineData(false, "0=\"init\" 1=\"a\"\n0: 0 1", "no visible action")]
    [InlineData(true, "0=\"init\" 1=\"a\"\n0: 0", "no labels")]
    [InlineData(true, null, "no labels")]
    public void WarnsWhenNothingCanBeSeen(bool byLabels, string? labels, string expected) =>
        Assert.StartsWith($"warning D417: 'file' has {expected}", Assert.Single(Imported.Read("2 1\n0 1 1", new() { ByLabels = byLabels }, labels).Warnings).ToString());

    private static string Loops(string actions) => $"des (0,{actions.Split(' ').Length},1)\n{string.Concat(actions.Split(' ').Select(action => $"(0,\"{action}\",0)\n"))}";
}
