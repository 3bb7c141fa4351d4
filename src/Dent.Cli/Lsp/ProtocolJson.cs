using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.RegularExpressions;

namespace Dent.Cli.Lsp;

/// <summary>How the protocol's records are written as JSON. One that lacks a field it needs is refused.</summary>
internal static class ProtocolJson
{
    public static JsonSerializerOptions Options { get; } = NewOptions();

    public static JsonSerializerOptions NewOptions() => new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
        Converters = { new LenientStrings() },
    };

    /// <summary>An editor's buffer may hold half an emoji or bytes that are not UTF-8, and is still a model.</summary>
    private sealed class LenientStrings : JsonConverter<string>
    {
        public override string? Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
        {
            try
            {
                return reader.GetString();
            }
            catch (InvalidOperationException) when (reader.TokenType == JsonTokenType.String)
            {
                // Every escape of JSON means the same in a regular expression.
                return Regex.Unescape(Encoding.UTF8.GetString(reader.ValueSpan));
            }
        }

        public override void Write(Utf8JsonWriter writer, string value, JsonSerializerOptions options) =>
            writer.WriteStringValue(value);
    }
}
