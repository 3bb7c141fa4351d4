using System.Diagnostics;
using Dent.Text;

namespace Dent.Syntax;

/// <summary>A parsed file. The declarations that a syntax error cut short are apart from the whole ones.</summary>
internal sealed record ModelSyntax(
    SourceText Source, IReadOnlyList<DeclarationSyntax> Declarations, IReadOnlyList<BrokenDeclaration> Broken);

/// <summary>A parameter, or the index of a family or of <c>par</c>.</summary>
internal sealed record VariableSyntax(Name Name, TypeSyntax Type);

internal abstract record DeclarationSyntax
{
    /// <summary>From its keyword through its last token. The parser sets it for the declarations of a file.</summary>
    public Location Extent { get; set; }

    /// <summary>The name that follows the keyword. An invariant has none.</summary>
    public Name? DeclaredName => this switch
    {
        ConstantDeclaration constant => constant.Name,
        EnumDeclaration members => members.Name,
        TypeDeclaration type => type.Name,
        DeviceDeclaration device => device.Name,
        ProcessDeclaration process => process.Name,
        FunctionDeclaration function => function.Name,
        DrawDeclaration draw => draw.Name,
        ObservationDeclaration observation => observation.Name,
        WatchDeclaration watch => watch.Name,
        InvariantDeclaration => null,
        _ => throw new UnreachableException($"{GetType().Name} is a new kind of declaration."),
    };
}

internal sealed record ConstantDeclaration(Name Name, ExpressionSyntax Value) : DeclarationSyntax;

internal sealed record EnumDeclaration(Name Name, IReadOnlyList<Name> Members) : DeclarationSyntax;

internal sealed record TypeDeclaration(Name Name, TypeSyntax Type) : DeclarationSyntax;

internal sealed record DeviceDeclaration(
    TokenKind Keyword,
    Name Name,
    VariableSyntax? Index,
    TypeSyntax? Type,
    ExpressionSyntax? Value,
    ExpressionSyntax? Next)
    : DeclarationSyntax;

internal sealed record ProcessDeclaration(
    TokenKind Keyword, Name Name, IReadOnlyList<VariableSyntax> Parameters, ProcessSyntax Body)
    : DeclarationSyntax;

internal sealed record FunctionDeclaration(Name Name, IReadOnlyList<VariableSyntax> Parameters, ExpressionSyntax Body)
    : DeclarationSyntax;

internal sealed record DrawDeclaration(Name Name, VariableSyntax? Index, ExpressionSyntax Value) : DeclarationSyntax;

internal sealed record InvariantDeclaration(ExpressionSyntax Condition) : DeclarationSyntax;

internal sealed record ObservationDeclaration(Name Name, ExpressionSyntax Value) : DeclarationSyntax;

internal enum WatchKind
{
    /// <summary>A condition that must not come about.</summary>
    Hazard,

    /// <summary>A condition that counts as a warning.</summary>
    Detector,

    /// <summary>A number to follow.</summary>
    Measure,
}

/// <summary>A hazard, a detector or a measure, or a family of them.</summary>
internal sealed record WatchDeclaration(WatchKind Kind, Name Name, VariableSyntax? Index, ExpressionSyntax Value)
    : DeclarationSyntax;
