using System.Collections.Immutable;
using Dent.Syntax;

namespace Dent.Binding.Names;

/// <summary>What the grammar expects of a name where it stands.</summary>
internal enum NameRole
{
    Declaration,
    Value,
    Function,
    Type,
    Process,
    Channel,

    /// <summary>A channel, a sensor or an actuator.</summary>
    Device,

    /// <summary>It follows a syntax error, so only its spelling says what it names.</summary>
    Skipped,
}

/// <summary>Where a name stands: in which declaration, and among which variables.</summary>
internal sealed record Surroundings(DeclarationSyntax? Declaration, ImmutableDictionary<string, Symbol> Variables)
{
    public static Surroundings Of(DeclarationSyntax? declaration) => new(declaration, []);

    public Surroundings With(Symbol variable) => this with { Variables = Variables.SetItem(variable.Name, variable) };
}

/// <summary>One name in the text, and its symbol, which is null if there is none.</summary>
internal sealed record Occurrence(Name Name, NameRole Role, Symbol? Symbol, Surroundings Surroundings)
{
    /// <summary>Whether it is skipped, and several symbols have its spelling.</summary>
    public bool IsAmbiguous { get; init; }
}
