using System.Text;
using Dent.Binding.Names;
using Dent.Syntax;
using Dent.Text;
using StreamJsonRpc;
using static Dent.Syntax.SyntaxErrors;

namespace Dent.Cli.Lsp;

/// <summary>
/// Renames a symbol only if the model keeps its meaning. To be sure of that it makes the edit, resolves the names
/// again, and compares.
/// </summary>
internal static class Renaming
{
    private const int RequestFailed = -32803;

    /// <exception cref="LocalRpcException">There is nothing to rename at the position.</exception>
    public static Occurrence Target(Document document, Position position) => document.NameAt(position) switch
    {
        null => throw Refusal("There is no name here."),
        { Symbol: null } unknown => throw Refusal($"{Quoted(unknown.Name.Text)} is not declared."),
        { Symbol: BuiltInSymbol shipped } => throw Refusal($"{Quoted(shipped.Name)} comes with Dent."),
        var found => found,
    };

    /// <exception cref="LocalRpcException">It cannot be done, for the reason in the message.</exception>
    public static WorkspaceEdit Rename(Document document, Position position, string newName)
    {
        var symbol = Target(document, position).Symbol!;
        var places = document.Names.Of(symbol).Select(each => each.Name.Location).ToList();
        if (newName != symbol.Name)
        {
            CheckName(symbol, newName);
            CheckCertain(document.Names, symbol.Name);
            CheckMeaning(document.Names, document.With(Replace(document.Source, places, newName)).Names, newName);
        }

        var edits = places.ConvertAll(at => new TextEdit(TextRange.Of(at), newName));
        return new WorkspaceEdit(new Dictionary<string, List<TextEdit>> { [document.Uri] = edits });
    }

    private static void CheckName(Symbol symbol, string name)
    {
        var hasLigature = name.Any(letter => Vocabulary.LettersOf(letter) is not null);
        if (name == "" || Lexer.LengthOfWord(name) < name.Length || hasLigature)
        {
            throw Refusal($"{Quoted(name)} is not a name. Use letters, digits and '_', and start with no digit.");
        }

        if (Vocabulary.KindOfWord(name) != TokenKind.Name)
        {
            throw Refusal($"{Quoted(name)} is a keyword, so it cannot be a name.");
        }

        Space[] spaces = symbol is DeclaredSymbol declared ? Spaces.Of(declared.Declaration) : [Space.Value];
        if (spaces.Append(Space.Process).Any(space => BuiltInSymbols.Find(space, name) is not null))
        {
            throw Refusal($"{Quoted(name)} is the name of something that comes with Dent.");
        }
    }

    private static void CheckCertain(NameIndex names, string name)
    {
        if (names.Occurrences.FirstOrDefault(each => each.IsAmbiguous && each.Name.Text == name) is { } unclear)
        {
            var line = unclear.Name.Location.Line;
            throw Refusal($"A syntax error hides which {Quoted(name)} line {line} means. Mend it first.");
        }
    }

    private static void CheckMeaning(NameIndex before, NameIndex after, string newName)
    {
        if (after.Clashes > before.Clashes)
        {
            throw Refusal($"{Quoted(newName)} is declared already.");
        }

        if (!before.Occurrences.Select(each => each.Role).SequenceEqual(after.Occurrences.Select(each => each.Role)))
        {
            throw Refusal($"With the name {Quoted(newName)}, the model would be read differently.");
        }

        var (oldMeanings, newMeanings) = (Meanings(before), Meanings(after));
        var changed = oldMeanings.AsSpan().CommonPrefixLength(newMeanings);
        if (changed < oldMeanings.Length)
        {
            var line = after.Occurrences[changed].Name.Location.Line;
            throw Refusal($"On line {line}, {Quoted(newName)} would then mean something else.");
        }

        CheckCertain(after, newName);
    }

    /// <summary>For each name, which name is the first with its symbol. A safe renaming changes none of that.</summary>
    private static int[] Meanings(NameIndex names)
    {
        const int Undeclared = -1;
        Dictionary<Symbol, int> firsts = [];
        return [.. names.Occurrences.Select((each, i) => each.Symbol is { } symbol ? FirstOf(symbol, i) : Undeclared)];

        int FirstOf(Symbol symbol, int current) => firsts.TryAdd(symbol, current) ? current : firsts[symbol];
    }

    private static string Replace(SourceText source, List<Location> places, string newName)
    {
        var text = new StringBuilder();
        var copied = 0;
        foreach (var at in places)
        {
            text.Append(source.Text, copied, at.Start - copied).Append(newName);
            copied = at.End;
        }

        return text.Append(source.Text.AsSpan(copied)).ToString();
    }

    private static LocalRpcException Refusal(string message) => new(message) { ErrorCode = RequestFailed };
}
