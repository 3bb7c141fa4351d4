using Dent.Syntax;

namespace Dent.Cli.Lsp;

/// <summary>A file's declarations in the order of the text, the broken ones too.</summary>
internal static class Outline
{
    public static List<DocumentSymbol> Of(ModelSyntax syntax)
    {
        var kept = syntax.Broken.Select(broken => broken.Kept).OfType<DeclarationSyntax>();
        return [.. syntax.Declarations.Concat(kept).OrderBy(each => each.Extent.Start).Select(Entry)];
    }

    /// <summary>For an editor that cannot show entries inside entries.</summary>
    public static List<SymbolInformation> Flatten(IEnumerable<DocumentSymbol> outline, string uri)
    {
        return [.. outline.SelectMany(entry => Rows(entry, container: null))];

        IEnumerable<SymbolInformation> Rows(DocumentSymbol entry, string? container) => entry.Children
            .SelectMany(child => Rows(child, entry.Name))
            .Prepend(new SymbolInformation(entry.Name, entry.Kind, new FileRange(uri, entry.Range), container));
    }

    private static DocumentSymbol Entry(DeclarationSyntax declaration)
    {
        var keyword = Signatures.KeywordOf(declaration);
        var name = declaration.DeclaredName ?? new Name(keyword, declaration.Extent with { Length = keyword.Length });
        var members = (declaration as EnumDeclaration)?.Members ?? [];
        return new DocumentSymbol(
            name.Text,
            keyword,
            KindOf(declaration),
            TextRange.Of(declaration.Extent),
            TextRange.Of(name.Location),
            [.. members.Where(member => member.Text != "").Select(Entry)]);
    }

    private static DocumentSymbol Entry(Name member)
    {
        var range = TextRange.Of(member.Location);
        return new DocumentSymbol(member.Text, "", OutlineKind.EnumMember, range, range, []);
    }

    private static OutlineKind KindOf(DeclarationSyntax declaration) => declaration switch
    {
        ConstantDeclaration => OutlineKind.Constant,
        EnumDeclaration or TypeDeclaration => OutlineKind.Enum,
        DeviceDeclaration or DrawDeclaration => OutlineKind.Field,
        FunctionDeclaration => OutlineKind.Function,
        ProcessDeclaration => OutlineKind.Class,
        InvariantDeclaration => OutlineKind.Boolean,
        _ => OutlineKind.Property,
    };
}
