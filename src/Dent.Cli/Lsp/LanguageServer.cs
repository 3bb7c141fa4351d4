using Dent.Text;
using StreamJsonRpc;

namespace Dent.Cli.Lsp;

/// <summary>The protocol's methods. They run one at a time, and answer null about a file that is not open.</summary>
internal sealed class LanguageServer(OpenDocuments documents)
{
    public const string InitializeMethod = "initialize";
    public const string ShutdownMethod = "shutdown";

    // With the whole text in each change, one that is lost does no lasting harm.
    private const int WholeText = 1;

    private EditorAbilities editor = new();

    [JsonRpcMethod(InitializeMethod, UseSingleObjectParameterDeserialization = true)]
    public object Initialize(InitializeParams request)
    {
        editor = EditorAbilities.From(request.Capabilities ?? default);
        var capabilities = new
        {
            positionEncoding = "utf-16",
            textDocumentSync = new { openClose = true, change = WholeText },
            hoverProvider = true,
            definitionProvider = true,
            referencesProvider = true,
            renameProvider = new { prepareProvider = true },
            completionProvider = new { resolveProvider = false },
            documentSymbolProvider = true,
        };
        return new { capabilities, serverInfo = new { name = "dent", version = Tool.Version } };
    }

    [JsonRpcMethod(ShutdownMethod)]
    public void Shutdown() => documents.WaitUntilChecked();

    [JsonRpcMethod("textDocument/didOpen", UseSingleObjectParameterDeserialization = true)]
    public void Open(OpenParams notice)
    {
        var (uri, text, version) = notice.TextDocument;
        documents.Put(new Document(uri, version, text));
    }

    [JsonRpcMethod("textDocument/didChange", UseSingleObjectParameterDeserialization = true)]
    public void Change(ChangeParams notice)
    {
        if (documents.Find(notice.TextDocument) is { } old)
        {
            var changed = notice.ContentChanges.Aggregate(old.Source, Apply);
            documents.Put(new Document(old.Uri, notice.TextDocument.Version, changed.Text));
        }
    }

    [JsonRpcMethod("textDocument/didClose", UseSingleObjectParameterDeserialization = true)]
    public void Close(DocumentParams notice) => documents.Close(notice.TextDocument);

    [JsonRpcMethod("textDocument/hover", UseSingleObjectParameterDeserialization = true)]
    public Hover? Describe(PositionParams request)
    {
        var document = documents.Find(request.TextDocument);
        if (document?.NameAt(request.Position) is not { Symbol: { } symbol } found)
        {
            return null;
        }

        var (signature, comment) = (new Signatures(document.Checked).Of(symbol), Comments.On(symbol));
        var contents = editor.Markdown
            ? new Markup("markdown", $"```dent\n{signature}\n```\n\n{Comments.AsMarkdown(comment ?? "")}".TrimEnd())
            : new Markup("plaintext", $"{signature}\n\n{comment}".TrimEnd());
        return new Hover(contents, TextRange.Of(found.Name.Location));
    }

    [JsonRpcMethod("textDocument/definition", UseSingleObjectParameterDeserialization = true)]
    public FileRange? FindDefinition(PositionParams request) =>
        documents.Find(request.TextDocument)?.NameAt(request.Position)?.Symbol?.DeclaredAt is { } at
            ? new FileRange(request.TextDocument.Uri, TextRange.Of(at))
            : null;

    [JsonRpcMethod("textDocument/references", UseSingleObjectParameterDeserialization = true)]
    public List<FileRange>? FindReferences(ReferenceParams request)
    {
        var document = documents.Find(request.TextDocument);
        if (document?.NameAt(request.Position)?.Symbol is not { } symbol)
        {
            return null;
        }

        var places = document.Names.Of(symbol).Select(each => each.Name.Location);
        var wanted = request.Context is { IncludeDeclaration: false }
            ? places.Where(at => at != symbol.DeclaredAt)
            : places;
        return [.. wanted.Select(at => new FileRange(document.Uri, TextRange.Of(at)))];
    }

    [JsonRpcMethod("textDocument/prepareRename", UseSingleObjectParameterDeserialization = true)]
    public TextRange? PrepareRename(PositionParams request) => documents.Find(request.TextDocument) is { } document
        ? TextRange.Of(Renaming.Target(document, request.Position).Name.Location)
        : null;

    [JsonRpcMethod("textDocument/rename", UseSingleObjectParameterDeserialization = true)]
    public WorkspaceEdit? Rename(RenameParams request) => documents.Find(request.TextDocument) is { } document
        ? Renaming.Rename(document, request.Position, request.NewName)
        : null;

    [JsonRpcMethod("textDocument/completion", UseSingleObjectParameterDeserialization = true)]
    public CompletionList? Complete(PositionParams request) => documents.Find(request.TextDocument) is { } document
        ? Completion.At(document, request.Position, editor.Snippets)
        : null;

    [JsonRpcMethod("textDocument/documentSymbol", UseSingleObjectParameterDeserialization = true)]
    public IReadOnlyList<object>? ListSymbols(DocumentParams request)
    {
        if (documents.Find(request.TextDocument) is not { } document)
        {
            return null;
        }

        var outline = Outline.Of(document.Syntax);
        return editor.NestedOutline ? outline : Outline.Flatten(outline, document.Uri);
    }

    private static SourceText Apply(SourceText source, ContentChange change)
    {
        var start = change.Range?.Start.OffsetIn(source) ?? 0;
        var end = Math.Max(start, change.Range?.End.OffsetIn(source) ?? source.Text.Length);
        return new(source.Name, string.Concat(source.Text.AsSpan(0, start), change.Text, source.Text.AsSpan(end)));
    }
}
