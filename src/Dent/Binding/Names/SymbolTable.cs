using Dent.Syntax;

namespace Dent.Binding.Names;

/// <summary>The symbols that can be named anywhere in a file, also those of its broken declarations.</summary>
internal sealed class SymbolTable
{
    private readonly Dictionary<(Space Space, string Name), Symbol> named = [];

    /// <summary>How many times a name was declared that was taken.</summary>
    public int Clashes { get; private set; }

    /// <summary>Gives the symbol its name, and says whether that was free.</summary>
    public bool Add(Symbol symbol, params ReadOnlySpan<Space> spaces)
    {
        var isFree = true;
        foreach (var space in spaces)
        {
            isFree &= named.TryAdd((space, symbol.Name), symbol);
        }

        Clashes += isFree ? 0 : 1;
        return isFree;
    }

    /// <summary>A model's own symbol goes before a built-in one.</summary>
    public Symbol? Find(Space space, string name) =>
        named.GetValueOrDefault((space, name)) ?? BuiltInSymbols.Find(space, name);

    /// <summary>All that the name could stand for, wherever it stood. No syntax names a watch or observation.</summary>
    public IEnumerable<Symbol> FindAll(string name)
    {
        Space[] spaces = [Space.Value, Space.Device, Space.Function, Space.Process, Space.Type];
        return spaces.Select(space => Find(space, name)).OfType<Symbol>().Distinct();
    }

    /// <summary>The symbols that can be written where a name has this role, variables aside.</summary>
    public IEnumerable<Symbol> Fitting(NameRole role) => role switch
    {
        NameRole.Value => In(Space.Value).Union(In(Space.Function)),
        NameRole.Function => In(Space.Function),
        NameRole.Type => In(Space.Type),
        NameRole.Process => In(Space.Process),
        NameRole.Channel => Devices(TokenKind.Channel),
        NameRole.Device => Devices(TokenKind.Channel, TokenKind.Sensor, TokenKind.Actuator),
        NameRole.Skipped => new[] { NameRole.Value, NameRole.Type, NameRole.Process, NameRole.Device }
            .SelectMany(Fitting)
            .Distinct(),
        _ => [],
    };

    private IEnumerable<Symbol> In(Space space)
    {
        var own = named.Where(entry => entry.Key.Space == space).Select(entry => entry.Value);
        return own.Concat(BuiltInSymbols.All.Where(symbol => Find(space, symbol.Name) == symbol));
    }

    private IEnumerable<Symbol> Devices(params TokenKind[] keywords) => In(Space.Device).Where(
        symbol => symbol is DeclaredSymbol { Declaration: DeviceDeclaration each } && keywords.Contains(each.Keyword));
}
