using Dent.Text;

namespace Dent.Syntax;

/// <summary>
/// A parsed file. A declaration with a syntax error is left out, and the names in it are in <paramref name="SkippedNames"/>,
/// so that the binder can check the others without calling those names unknown.
/// </summary>
internal sealed record ModelSyntax(SourceText Source, IReadOnlyList<DeclarationSyntax> Declarations, IReadOnlySet<string> SkippedNames);

/// <summary>A parameter, or the index of a family or of <c>par</c>.</summary>
internal sealed record VariableSyntax(Name Name, TypeSyntax Type);

internal abstract record DeclarationSyntax;

internal sealed record ConstantDeclaration(Name Name, ExpressionSyntax Value) : DeclarationSyntax;

internal sealed record EnumDeclaration(Name Name, IReadOnlyList<Name> Members) : DeclarationSyntax;

internal sealed record TypeDeclaration(Name Name, TypeSyntax Type) : DeclarationSyntax;

internal sealed record DeviceDeclaration(TokenKind Keyword, Name Name, VariableSyntax? Index, TypeSyntax? Type, ExpressionSyntax? Value, ExpressionSyntax? Next) : DeclarationSyntax;

internal sealed record ProcessDeclaration(TokenKind Keyword, Name Name, IReadOnlyList<VariableSyntax> Parameters, ProcessSyntax Body) : DeclarationSyntax;

internal sealed record FunctionDeclaration(Name Name, IReadOnlyList<VariableSyntax> Parameters, ExpressionSyntax Body) : DeclarationSyntax;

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
