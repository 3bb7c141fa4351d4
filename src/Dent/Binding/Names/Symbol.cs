using Dent.Syntax;
using Dent.Text;

namespace Dent.Binding.Names;

/// <summary>Something that a name can stand for. Symbols compare by reference.</summary>
internal abstract class Symbol(string name, Location? declaredAt)
{
    public string Name => name;

    /// <summary>Its name in its declaration. Null for what comes with Dent.</summary>
    public Location? DeclaredAt => declaredAt;
}

/// <summary>What a declaration names.</summary>
internal sealed class DeclaredSymbol(Name name, DeclarationSyntax declaration) : Symbol(name.Text, name.Location)
{
    public DeclarationSyntax Declaration => declaration;

    /// <summary>Whether an earlier declaration has the name, so that nothing can refer to this one.</summary>
    public bool IsDuplicate { get; set; }
}

internal sealed class MemberSymbol(Name name, EnumDeclaration owner) : Symbol(name.Text, name.Location)
{
    public EnumDeclaration Owner => owner;
}

/// <summary>A parameter, an index, a received value or the name of a <c>let</c>.</summary>
internal sealed class VariableSymbol(Name name) : Symbol(name.Text, name.Location)
{
    /// <summary>The type of a parameter or an index.</summary>
    public TypeSyntax? Type { get; init; }

    /// <summary>The device that a received value comes from.</summary>
    public Symbol? Source { get; init; }
}

/// <summary>A function, type or value of the language, or an attack of the library.</summary>
internal sealed class BuiltInSymbol(Space space, string name, string? parameters, string summary) : Symbol(name, null)
{
    public Space Space => space;

    /// <summary>What goes between its parentheses, or null if it has none.</summary>
    public string? Parameters => parameters;

    public string Summary => summary;
}
