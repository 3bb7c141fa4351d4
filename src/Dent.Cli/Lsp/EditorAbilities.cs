using System.Text.Json;

namespace Dent.Cli.Lsp;

/// <summary>What the editor said that it can show.</summary>
internal sealed record EditorAbilities(bool Markdown = false, bool Snippets = false, bool NestedOutline = false)
{
    public static EditorAbilities From(JsonElement capabilities)
    {
        var formats = Find("hover", "contentFormat");
        var hasMarkdown = formats.ValueKind == JsonValueKind.Array
            && formats.EnumerateArray().Any(format => format.ToString() == "markdown");
        return new EditorAbilities(
            hasMarkdown,
            Find("completion", "completionItem", "snippetSupport").ValueKind == JsonValueKind.True,
            Find("documentSymbol", "hierarchicalDocumentSymbolSupport").ValueKind == JsonValueKind.True);

        JsonElement Find(params string[] path) => path.Aggregate(Field(capabilities, "textDocument"), Field);
    }

    private static JsonElement Field(JsonElement parent, string key) =>
        parent.ValueKind == JsonValueKind.Object && parent.TryGetProperty(key, out var child) ? child : default;
}
