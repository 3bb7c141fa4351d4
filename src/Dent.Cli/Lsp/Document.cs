using System.Text;
using Dent.Analysis;
using Dent.Binding;
using Dent.Binding.Names;
using Dent.Control;
using Dent.Syntax;
using Dent.Text;

namespace Dent.Cli.Lsp;

/// <summary>One version of an open file. It is parsed, resolved or bound only when something needs that.</summary>
internal sealed class Document
{
    private readonly DiagnosticBag diagnostics = new();
    private readonly Lazy<ModelSyntax> syntax;
    private readonly Lazy<NameIndex> names;
    private readonly Lazy<PartialModel> model;

    // Why the text could not be parsed at all, if it could not.
    private IReadOnlyList<Diagnostic>? refusal;

    public Document(string uri, int? version, string text)
    {
        Uri = uri;
        Version = version;
        Source = new SourceText(System.Uri.UnescapeDataString(uri[(uri.LastIndexOf('/') + 1)..]), text);
        syntax = new(Parse);
        names = new(() => NameResolver.Resolve(Syntax));
        model = new(Bind);
    }

    /// <summary>Only a key: the text always comes from the editor, so it need not be a file's.</summary>
    public string Uri { get; }

    public int? Version { get; }

    public SourceText Source { get; }

    /// <summary>Constants can take any time to work out, and the next edit must not wait for them.</summary>
    public TimeSpan TimeToBind { get; init; } = TimeSpan.FromSeconds(3);

    public ModelSyntax Syntax => syntax.Value;

    public NameIndex Names => names.Value;

    public PartialModel Checked => model.Value;

    public Document With(string text) => new(Uri, Version, text);

    public Occurrence? NameAt(Position position) => Names.At(position.OffsetIn(Source));

    private ModelSyntax Parse()
    {
        try
        {
            // However many errors there are, the declarations after them are still wanted.
            diagnostics.GoesOnWhenFull = true;
            return Encoding.UTF8.GetByteCount(Source.Text) > Model.MaxBytes
                ? throw SourceReader.TooLarge(Source.Name, Model.MaxBytes)
                : Parser.ParseModel(Source, diagnostics);
        }
        catch (InvalidInputException fatal)
        {
            refusal = fatal.Diagnostics;
            return new ModelSyntax(Source, [], []);
        }
        finally
        {
            diagnostics.GoesOnWhenFull = false;
        }
    }

    private PartialModel Bind()
    {
        var parsed = Syntax;
        using var limit = Deadline.After(TimeToBind).Enforce();
        var bound = ModelBinder.BindPartly(parsed, diagnostics);
        return refusal is null ? bound : bound with { Diagnostics = refusal };
    }
}
