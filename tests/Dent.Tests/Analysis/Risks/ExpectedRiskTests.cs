using System.Text.Json;
using Dent.Numerics;
using Dent.Tests.Cli;
using static Dent.Tests.Cli.Commands.RiskDocuments;

namespace Dent.Tests.Analysis.Risks;

/// <summary>Values that come from outside: a separate exact implementation, and PRISM's published ones.</summary>
public sealed class ExpectedRiskTests : IDisposable
{
    private static readonly JsonElement[] Expected =
        [.. JsonElement.Parse(File.ReadAllText(Repository.Data("expected-risk.json"))).EnumerateArray()];

    private readonly Workspace workspace = new();

    public static MatrixTheoryData<int, bool> Rows => new(Enumerable.Range(0, Expected.Length), [false, true]);

    public void Dispose() => workspace.Dispose();

    [Theory]
    [MemberData(nameof(Rows))]
    public void EveryNumberIsTheExpectedOne(int index, bool exact)
    {
        var row = Expected[index];
        string Text(string key) => row.GetProperty(key).ToString();
        var added = row.GetProperty("add").EnumerateArray().Select(line => line.GetString()!.Split(' ', 2));
        var document = workspace.Risk(
        [
            $"examples/{Path.GetFileName(Text("model"))}",
            .. ((string[])["system", "attack", "horizon", "inputs"]).SelectMany(key => new[] { $"--{key}", Text(key) }),
            .. row.GetProperty("set").EnumerateObject().SelectMany(constant => new[] { "--set", $"{constant.Name}={constant.Value}" }),
            .. added.SelectMany(line => new[] { $"--{line[0]}", line[1] }),
            .. exact ? ["--exact"] : Array.Empty<string>(),
        ]);
        AssertMatches(row.GetProperty("honest"), document.GetProperty("honest"), exact);
        AssertMatches(row.GetProperty("attacked"), document.GetProperty("attacked"), exact);
    }

    /// <summary>PRISM's page gives the first digits, and cuts the rest off.</summary>
    [Theory]
    [InlineData(16, 2, "4.2333344e-4", "4.2333345e-4")]
    [InlineData(64, 5, "4.48205e-8", "4.48206e-8")]
    public void RetransmissionFailsAsOftenAsPublished(int chunks, int retries, string published, string next)
    {
        var document = workspace.Risk(Repository.BenchModel("retransmission.dent"), "--set", $"N={chunks}", "--set", $"MAX={retries}");
        foreach (var end in (string[])["least", "most"])
        {
            var chance = IntervalOf(document.At($"honest.hazards.failure.chance.{end}"));
            Assert.True(Rational.Parse(published) <= chance.Lower && chance.Upper < Rational.Parse(next), $"It is {chance.Lower.ToDouble()}.");
        }
    }

    private static void AssertMatches(JsonElement expected, JsonElement actual, bool exact)
    {
        switch (expected.ValueKind)
        {
            case JsonValueKind.Object:
                Assert.All(expected.EnumerateObject(), member => AssertMatches(member.Value, actual.GetProperty(member.Name), exact));
                break;
            case JsonValueKind.Array:
                AssertMatches(expected[0], actual.GetProperty("least"), exact);
                AssertMatches(expected[1], actual.GetProperty("most"), exact);
                break;
            case JsonValueKind.String when exact:
                Assert.Equal(expected.GetString(), actual.GetProperty("exact").GetString());
                break;
            case JsonValueKind.String:
                Risk.RiskChecks.AssertProves(Rational.Parse(expected.GetString()!), IntervalOf(actual));
                break;
            default:
                Assert.Equal(expected.GetRawText(), actual.GetRawText());
                break;
        }
    }
}
