using System.Text.Json;
using StreamJsonRpc;

namespace Dent.Cli.Lsp;

/// <summary>What kind of message some JSON is. The method is null unless it is a well-formed request.</summary>
internal sealed record Envelope(RequestId Id, string? Method = null, bool HasParameters = false)
{
    public bool IsResponse { get; private init; }

    /// <exception cref="JsonException">The bytes are not JSON.</exception>
    /// <exception cref="InvalidOperationException">The method or the id is not valid Unicode.</exception>
    public static Envelope Of(byte[] body)
    {
        using var document = JsonDocument.Parse(body);
        var root = document.RootElement;
        if (root.ValueKind != JsonValueKind.Object)
        {
            return new Envelope(RequestId.Null);
        }

        var id = IdOf(Field("id"));
        var (method, version) = (Field("method"), Field("jsonrpc"));
        var isWellFormed = method.ValueKind == JsonValueKind.String
            && version.ValueKind == JsonValueKind.String
            && version.ValueEquals("2.0")
            && !id.IsNull;
        var isResponse = root.TryGetProperty("result", out _) || root.TryGetProperty("error", out _);
        return isWellFormed && method.GetString() is { Length: > 0 } name
            ? new Envelope(id, name, Field("params").ValueKind == JsonValueKind.Object)
            : new Envelope(id) { IsResponse = isResponse };

        JsonElement Field(string key) => root.TryGetProperty(key, out var value) ? value : default;
    }

    private static RequestId IdOf(JsonElement id) => id.ValueKind switch
    {
        JsonValueKind.Undefined => RequestId.NotSpecified,
        JsonValueKind.String => new RequestId(id.GetString()),
        JsonValueKind.Number when id.TryGetInt64(out var number) => new RequestId(number),
        _ => RequestId.Null,
    };
}
