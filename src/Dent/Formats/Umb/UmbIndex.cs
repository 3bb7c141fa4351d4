using System.Text;
using System.Text.Json;
using Dent.Text;

namespace Dent.Formats.Umb;

/// <summary>The <c>index.json</c> of a UMB archive, which says what kind of model it holds, and how large.</summary>
internal sealed class UmbIndex
{
    public const string FileName = "index.json";

    private const int Version = 1;
    private const int DoubleBits = 64;
    private const int RationalBits = 128;

    private readonly string file;

    private UmbIndex(JsonElement root, string file)
    {
        this.file = file;
        if (Whole(root, "format-version") is not Version and var version)
        {
            throw Malformed($"is of version {version} of UMB, and Dent reads version {Version}");
        }

        var system = Required(root, "transition-system", JsonValueKind.Object);
        CheckKind(system);
        IsChain = Whole(system, "#players") == 0;
        States = Whole(system, "#states") is > 0 and var states ? states : throw Malformed("needs at least 1 state");
        Initials = Whole(system, "#initial-states");
        Choices = Whole(system, "#choices");
        Branches = Whole(system, "#branches");
        ChoiceActions = Whole(system, "#choice-actions");
        BranchActions = Whole(system, "#branch-actions");
        Probabilities = ReadProbabilityType(system);
        Propositions = ReadPropositions(root);
    }

    public bool IsChain { get; }

    public long States { get; }

    public long Initials { get; }

    public long Choices { get; }

    public long Branches { get; }

    public long ChoiceActions { get; }

    public long BranchActions { get; }

    /// <summary>How a probability is stored. An LTS has none.</summary>
    public (bool IsRational, int Bytes)? Probabilities { get; }

    /// <summary>The labels of states: the folder of each, and what properties call it.</summary>
    public IReadOnlyList<(string Id, string Name)> Propositions { get; }

    public static UmbIndex Read(ArraySegment<byte> bytes, string file)
    {
        var mark = Encoding.UTF8.Preamble;
        try
        {
            using var document = JsonDocument.Parse(bytes.AsMemory(bytes.AsSpan().StartsWith(mark) ? mark.Length : 0));
            return new(document.RootElement, file);
        }
        catch (JsonException fault)
        {
            throw ImportErrors.BadMember(file, FileName, $"is not JSON from line {fault.LineNumber + 1} on");
        }
        catch (InvalidOperationException)
        {
            throw ImportErrors.BadMember(file, FileName, "has a string that is not UTF-8");
        }
    }

    private void CheckKind(JsonElement system)
    {
        var players = Whole(system, "#players");
        var refused = Required(system, "time", JsonValueKind.String).GetString() switch
        {
            "stochastic" => players == 0 ? "CTMC" : "CTMDP",
            "urgent-stochastic" => "Markov automaton",
            not "discrete" => throw Malformed("has an unknown kind of 'time'"),
            _ when players > 1 => "game",
            _ => Whole(system, "#observations") > 0 ? "POMDP" : null,
        };
        if (refused is not null)
        {
            throw ImportErrors.Unsupported(file, refused);
        }
    }

    private (bool, int)? ReadProbabilityType(JsonElement system)
    {
        if (Optional(system, "branch-probability-type", JsonValueKind.Object) is not { } type)
        {
            return null;
        }

        long? bits = Optional(type, "size", JsonValueKind.Number) is null ? null : Whole(type, "size");
        return (Required(type, "type", JsonValueKind.String).GetString(), bits) switch
        {
            ("double", null or DoubleBits) => (false, DoubleBits / 8),
            ("rational", null) => (true, RationalBits / 8),
            ("rational", > 0 and <= int.MaxValue) when bits % RationalBits == 0 => (true, (int)bits / 8),
            ("double-interval" or "rational-interval", _) => throw ImportErrors.Unsupported(file, "interval"),
            _ => throw Malformed("needs doubles of 64 bits or rationals of a multiple of 128 as probabilities"),
        };
    }

    private List<(string, string)> ReadPropositions(JsonElement root)
    {
        List<(string, string)> propositions = [];
        if (Optional(root, "annotations", JsonValueKind.Object) is { } groups
            && Optional(groups, "aps", JsonValueKind.Object) is { } group)
        {
            foreach (var each in group.EnumerateObject())
            {
                var alias = Optional(each.Value, "alias", JsonValueKind.String)?.GetString();
                propositions.Add((each.Name, alias ?? each.Name));
            }
        }

        return propositions;
    }

    private long Whole(JsonElement parent, string key) =>
        Required(parent, key, JsonValueKind.Number).TryGetInt64(out var value) && value >= 0
            ? value
            : throw Malformed($"needs a count as '{key}'");

    private JsonElement Required(JsonElement parent, string key, JsonValueKind kind) =>
        Optional(parent, key, kind) ?? throw Malformed($"has no '{key}'");

    private JsonElement? Optional(JsonElement parent, string key, JsonValueKind kind)
    {
        if (parent.ValueKind != JsonValueKind.Object
            || !parent.TryGetProperty(key, out var value)
            || value.ValueKind == JsonValueKind.Null)
        {
            return null;
        }

        return value.ValueKind == kind
            ? value
            : throw Malformed($"needs a JSON {kind.ToString().ToLowerInvariant()} as '{key}'");
    }

    private InvalidInputException Malformed(string problem) => ImportErrors.BadMember(file, FileName, problem);
}
