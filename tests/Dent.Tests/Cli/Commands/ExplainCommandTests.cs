using System.Text.Json;
using Dent.Numerics;

namespace Dent.Tests.Cli.Commands;

public sealed class ExplainCommandTests : IDisposable
{
    private static readonly string[] Swat = [Repository.BenchModel("swat.dent"), "--set", "dt=54", "--set", "grid=1", "--attack", "A21(25)"];

    private readonly Workspace workspace = new();

    public void Dispose() => workspace.Dispose();

    [Theory]
    [InlineData("0.4")]
    [InlineData("0.6")]
    public void ADeadlockIsJudgedFromAllOutcomesOfTheLastTick(string chance)
    {
        string[] command = [Model("may-burst"), "--set", $"p={chance}"];
        Assert.Equal("possible", Json(command).GetProperty("deadlock").GetString());
        Assert.Contains($"may go on to deadlock, first in slot 2 with chance {chance}.", Text(command), StringComparison.Ordinal);
    }

    [Fact]
    public void EachKindOfMismatchHasItsOwnShare()
    {
        var explanation = Json(Model("two-mismatches"));
        var kinds = explanation.GetProperty("kinds").EnumerateArray().Select(kind =>
            $"{kind.GetProperty("kind")} {kind.GetProperty("subject")} {kind.GetProperty("share").GetProperty("exact")} {kind.GetProperty("last_slot")}");
        Assert.Equal(["deadlock  7/20 1", "observation lit 1/4 1"], kinds);
        Assert.Equal(new Rational(7, 20), Probability(explanation));
        Assert.DoesNotContain("the whole impact", Text(Model("two-mismatches")), StringComparison.Ordinal);
    }

    [Fact]
    public void ATickThatWasMergedAwayIsStillShown()
    {
        Assert.Contains("the attacked system shows lit = 1, and the honest one shows lit = 0. Probability 0.3.", Text(Model("can-tick")), StringComparison.Ordinal);
        Assert.Contains("0.4 Slot 2: the attacked system shows boom = true", Text(Model("can-tick")), StringComparison.Ordinal);
    }

    [Fact]
    public void ADeadlockHasItsSlotsAndChances() =>
        Assert.Contains("end in deadlock, in slot 1 with chance 0.01, and else in slot 6.", Text(Model("late-deadlock")), StringComparison.Ordinal);

    [Fact]
    public void TheDefenderDoesNotGiveUpWhereItCouldMatch()
    {
        var explanation = Json(Model("gives-up-early"), "--attack", "Spoof(good, false, 1, inf)");
        Assert.Equal(1, explanation.GetProperty("mismatch").GetProperty("slot").GetInt32());
        Assert.True(Probability(explanation) <= new Rational(7, 16));
        Assert.Equal(2, explanation.GetProperty("kinds")[0].GetProperty("half_by").GetInt32());
    }

    [Fact]
    public void AMismatchBeforeTheWindowIsAccountedFor()
    {
        // To answer the attack's first output the honest system may go either way: one fails at once with chance 0.3, the other later for certain.
        workspace.Write("m.dent", """
            sensor coin : bool = { 0.3 : true, 0.7 : false }
            channel pick : 0..2
            channel a
            channel b
            channel c
            process Way = pick?w . if w == 0 then coin?x . (if x then nil else [ a! . tick . b! . nil ] nil)
              else if w == 1 then [ a! . tick . c! . nil ] nil else [ a! . tick . b! . nil ] nil
            system S = (Way || pick!0 . nil || pick!1 . nil) \ { pick }
            attack A = pick!2 . nil
            """);
        var text = Text("m.dent");
        Assert.Contains("Window slot 2", text, StringComparison.Ordinal);
        Assert.Contains("0.3 Slot 1: the attacked system outputs a!", text, StringComparison.Ordinal);
        Assert.Contains("comes sooner than the impact grows", text, StringComparison.Ordinal);
    }

    [Fact]
    public void ALongSlotIsFoldedAndEndsInItsOutput()
    {
        var text = Text(Model("long-slot"), "--attack", "Spoof(s, true, 1, 1)");
        Assert.Contains("… 11,982 more steps …", text, StringComparison.Ordinal);
        Assert.Contains("A(12000) outputs out! @5", text, StringComparison.Ordinal);
    }

    [Fact]
    public void APlantsRunFitsOnAPageUnlessAllIsAskedFor()
    {
        var lines = workspace.Dent(["explain", .. Swat]).Output.Split('\n');
        Assert.InRange(lines.Length, 30, 80);
        Assert.Contains("1..24  (the same in both systems)", lines);
        Assert.DoesNotContain(lines, line => line.Contains("stealthy", StringComparison.OrdinalIgnoreCase));
        Assert.Contains("Plc4(true) reads 900 from lit401", Text([.. Swat, "--all"]), StringComparison.Ordinal);
    }

    [Fact]
    public void TheReportDrawsBothRuns()
    {
        workspace.Dent(["explain", .. Swat, "--report", "page.html"]);
        var page = workspace.Read("page.html");
        Assert.Contains("The value of t101", page, StringComparison.Ordinal);
        Assert.Contains("How the impact divides", page, StringComparison.Ordinal);
    }

    private static string Model(string name) => Repository.Data($"explain/{name}.dent");

    private static Rational Probability(JsonElement explanation) => Rational.Parse(explanation.GetProperty("probability").GetProperty("exact").GetString()!);

    private string Text(params string[] arguments) => workspace.Dent(["explain", .. arguments]).Prose;

    private JsonElement Json(params string[] arguments) => JsonElement.Parse(workspace.Dent(["explain", .. arguments, "--json"]).Output).GetProperty("explanation");
}
