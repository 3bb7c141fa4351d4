using System.Text.Json;
using Dent.Text;

namespace Dent.Cli.Lsp;

// The parts of the Language Server Protocol 3.17 that Dent uses. The properties have the protocol's names.

/// <summary>Both count from 0, and characters are UTF-16 code units, as in a .NET string.</summary>
internal sealed record Position(int Line, int Character)
{
    public static Position Of(SourceText source, int offset)
    {
        var line = source.LineOf(offset);
        return new Position(line - 1, offset - source.StartOfLine(line));
    }

    /// <summary>A position beyond the end of its line, or of the text, stands for that end.</summary>
    public int OffsetIn(SourceText source)
    {
        if (Line >= source.LineCount)
        {
            return source.Text.Length;
        }

        var line = Math.Max(Line, 0) + 1;
        return source.StartOfLine(line) + Math.Clamp(Character, 0, source.Line(line).Length);
    }
}

internal sealed record TextRange(Position Start, Position End)
{
    public static TextRange Of(Location at) => new(Position.Of(at.Source, at.Start), Position.Of(at.Source, at.End));
}

internal sealed record FileRange(string Uri, TextRange Range);

internal sealed record TextEdit(TextRange Range, string NewText);

internal sealed record Markup(string Kind, string Value);

internal sealed record InitializeParams(JsonElement? Capabilities = null);

internal sealed record DocumentId(string Uri, int? Version = null);

internal sealed record DocumentItem(string Uri, string Text, int? Version = null);

internal sealed record OpenParams(DocumentItem TextDocument);

internal sealed record ContentChange(string Text, TextRange? Range = null);

internal sealed record ChangeParams(DocumentId TextDocument, IReadOnlyList<ContentChange> ContentChanges);

internal sealed record DocumentParams(DocumentId TextDocument);

internal sealed record PositionParams(DocumentId TextDocument, Position Position);

internal sealed record ReferenceContext(bool IncludeDeclaration = true);

internal sealed record ReferenceParams(DocumentId TextDocument, Position Position, ReferenceContext? Context = null);

internal sealed record RenameParams(DocumentId TextDocument, Position Position, string NewName);

internal sealed record EditorDiagnostic(TextRange Range, int Severity, string Code, string Source, string Message);

internal sealed record PublishedDiagnostics(string Uri, int? Version, IReadOnlyList<EditorDiagnostic> Diagnostics);

internal sealed record Hover(Markup Contents, TextRange Range);

internal sealed record WorkspaceEdit(IReadOnlyDictionary<string, List<TextEdit>> Changes);

internal sealed record CompletionItem(string Label, CompletionKind Kind)
{
    public string? Detail { get; init; }

    public string? Documentation { get; init; }

    public string? InsertText { get; init; }

    /// <summary>2 says that the text to insert is a snippet.</summary>
    public int? InsertTextFormat => InsertText is null ? null : 2;
}

internal sealed record CompletionList(bool IsIncomplete, IReadOnlyList<CompletionItem> Items);

internal sealed record DocumentSymbol(
    string Name,
    string Detail,
    OutlineKind Kind,
    TextRange Range,
    TextRange SelectionRange,
    IReadOnlyList<DocumentSymbol> Children);

internal sealed record SymbolInformation(string Name, OutlineKind Kind, FileRange Location, string? ContainerName);

internal enum CompletionKind
{
    Function = 3,
    Field = 5,
    Variable = 6,
    Class = 7,
    Enum = 13,
    Keyword = 14,
    EnumMember = 20,
    Constant = 21,
}

internal enum OutlineKind
{
    Class = 5,
    Property = 7,
    Field = 8,
    Enum = 10,
    Function = 12,
    Constant = 14,
    Boolean = 17,
    EnumMember = 22,
}
