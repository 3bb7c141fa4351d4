using System.Text.Json;
using Dent.Metric;
using Dent.Numerics;

namespace Dent.Tests.Cli.Commands;

/// <summary>Reads the JSON of the commands about risk.</summary>
internal static class RiskDocuments
{
    public static JsonElement Risk(this Workspace workspace, params string[] arguments)
    {
        var result = workspace.Dent(["risk", .. arguments, "--json"]);
        Assert.True(result.Code == 0, result.Error);
        return JsonElement.Parse(result.Output);
    }

    /// <summary>The member at a path such as <c>honest.hazards.overflow</c>.</summary>
    public static JsonElement At(this JsonElement document, string path) =>
        path.Split('.').Aggregate(document, (element, key) => element.GetProperty(key));

    public static string? ExactAt(this JsonElement document, string path) => document.At($"{path}.exact").GetString();

    public static Interval IntervalOf(JsonElement value)
    {
        Rational Bound(string key) => Rational.Parse(value.GetProperty("exact").GetString() ?? value.GetProperty(key).GetString()!);
        return new Interval(Bound("lower_exact"), Bound("upper_exact"));
    }
}
