namespace Dent.Binding.Names;

/// <summary>The symbol that each name in a file stands for.</summary>
/// <param name="Symbols">What the file declares.</param>
/// <param name="Occurrences">Every name, in the order of the text.</param>
/// <param name="Clashes">How many declarations and parameters have a name that is taken.</param>
internal sealed record NameIndex(SymbolTable Symbols, IReadOnlyList<Occurrence> Occurrences, int Clashes)
{
    /// <summary>The name that holds the offset, or ends just before it.</summary>
    public Occurrence? At(int offset) =>
        Occurrences.FirstOrDefault(each => each.Name.Location.Start <= offset && offset <= each.Name.Location.End);

    public IEnumerable<Occurrence> Of(Symbol symbol) => Occurrences.Where(each => each.Symbol == symbol);
}
