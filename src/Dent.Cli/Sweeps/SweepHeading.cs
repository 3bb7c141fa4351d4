using System.Text.Json;
using System.Text.Json.Nodes;
using Dent.Analysis;
using Dent.Analysis.Estimating;
using Dent.Analysis.Sweeps;
using Dent.Numerics;
using Dent.Text;

namespace Dent.Cli.Sweeps;

/// <summary>
/// The first line of a <see cref="SweepRecord"/>. Users keep these files, so every version must stay readable.
/// </summary>
internal sealed record SweepHeading(SweepIdentity Identity, Shard Shard)
{
    private const string Format = "dent-sweep";

    // Version 1 has no delivery, and its readers would take a forced sweep for an offered one. So a forced sweep is of
    // version 2, and an offered one stays of version 1, which they can still read. A sweep by risk has other rows.
    private const int OfferedVersion = 1;
    private const int ForcedVersion = 2;
    private const int RiskVersion = 3;
    private const int LatestVersion = RiskVersion;

    private int Version => Identity switch
    {
        { Risk: not null } => RiskVersion,
        { Delivery: Delivery.Offered } => OfferedVersion,
        _ => ForcedVersion,
    };

    /// <exception cref="InvalidInputException">The line is no heading, or one of a later version.</exception>
    public static SweepHeading Parse(string line, string record)
    {
        int version;
        try
        {
            using var document = JsonDocument.Parse(line);
            var root = document.RootElement;
            version = Text(root.GetProperty("format")) == Format ? root.GetProperty("version").GetInt32() : 0;
            if (version is >= OfferedVersion and <= LatestVersion)
            {
                return Parse(root, version);
            }
        }
        catch (Exception fault) when (fault is JsonException or InvalidOperationException or KeyNotFoundException
            or FormatException or InvalidInputException)
        {
            version = 0;
        }

        throw version > LatestVersion ? SweepFaults.NewerRecord(record, version) : SweepFaults.BadRecord(record);
    }

    public string ToJson()
    {
        var json = new JsonObject
        {
            ["format"] = Format,
            ["version"] = Version,
            ["model"] = Identity.Model,
            ["set"] = ToArray(Identity.Constants),
            ["system"] = Identity.System,
            ["attack"] = Identity.Attack,
            ["delivery"] = Identity.Delivery.Name(),
            ["environment"] = Identity.HideEnvironment ? "hidden" : "shared",
            ["horizon"] = Identity.Horizon,
            ["precision"] = Identity.Precision?.ToString(),
            ["over"] = ToArray(Identity.Grid.Axes.Select(axis => axis.ToString())),
            ["shard"] = Shard.ToString(),
        };
        if (Identity.Risk is { } risk)
        {
            json["by"] = Identity.By;
            json["inputs"] = risk.Inputs;
            json["exact"] = risk.IsExact;
            json["only"] = ToArray(risk.Only);
            json["declarations"] = ToArray(risk.Declarations);
            json["reduce"] = risk.Reduce;
            json["columns"] = ToArray(risk.Columns.Select(column => column.Path));
        }

        if (Identity.Risk?.Sampling is { } sampling)
        {
            json["runs"] = sampling.Runs;
            json["seed"] = sampling.Seed;
            json["confidence"] = sampling.Confidence.ToString();
        }

        return json.ToJsonString();
    }

    private static JsonArray ToArray(IEnumerable<string> texts) => new([.. texts.Select(text => (JsonNode)text)]);

    private static SweepHeading Parse(JsonElement root, int version)
    {
        var axes = List(root, "over").Select(axis =>
            axis.Split('=') is [var name, var values] && SweepAxis.Word().IsMatch(name)
            ? AxisBinder.BindAlone(name, values)
            : throw new FormatException());
        var risk = version == RiskVersion ? ParseRisk(root) : null;
        var identity = new SweepIdentity(
            Text(root.GetProperty("model")),
            List(root, "set"),
            Text(root.GetProperty("system")),
            risk is null ? Text(root.GetProperty("attack")) : root.GetProperty("attack").GetString(),
            ParseDelivery(root, version),
            Text(root.GetProperty("environment")) == "hidden",
            root.GetProperty("horizon") is { ValueKind: not JsonValueKind.Null } horizon ? horizon.GetInt32() : null,
            root.GetProperty("precision").GetString() is { } precision ? Rational.Parse(precision) : null,
            new SweepGrid([.. axes]));
        return new(
            identity with { Risk = risk }, Shard.Parse(Text(root.GetProperty("shard"))) ?? throw new FormatException());
    }

    private static RiskIdentity ParseRisk(JsonElement root)
    {
        var inputs = Text(root.GetProperty("inputs"));
        if (Text(root.GetProperty("by")) != "risk" || inputs is not ("open" or "random"))
        {
            throw new FormatException();
        }

        return new(
            inputs == "random",
            root.GetProperty("exact").GetBoolean(),
            List(root, "only"),
            List(root, "declarations"),
            root.GetProperty("reduce").GetBoolean(),
            [.. List(root, "columns").Select(path => RiskColumn.Parse(path) ?? throw new FormatException())])
        {
            Sampling = root.TryGetProperty("runs", out _) ? ParseSampling(root) : null,
        };
    }

    private static SamplingOptions ParseSampling(JsonElement root) =>
        new(root.GetProperty("runs").GetInt32(), root.GetProperty("seed").GetUInt64())
        {
            Confidence = Rational.Parse(Text(root.GetProperty("confidence"))),
        };

    private static List<string> List(JsonElement root, string key) =>
        [.. root.GetProperty(key).EnumerateArray().Select(Text)];

    private static Delivery ParseDelivery(JsonElement root, int version) =>
        (root.TryGetProperty("delivery", out var delivery) ? Text(delivery) : null, version) switch
        {
            (null, OfferedVersion) or ("offered", _) => Delivery.Offered,
            ("forced", > OfferedVersion) => Delivery.Forced,
            _ => throw new FormatException(),
        };

    private static string Text(JsonElement element) => element.GetString() ?? throw new FormatException();
}
