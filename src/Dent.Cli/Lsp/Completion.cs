using System.Text;
using Dent.Binding.Names;
using Dent.Syntax;
using Dent.Text;

namespace Dent.Cli.Lsp;

/// <summary>
/// What can be typed at a place. It puts a name there and parses again, which tells what the grammar expects and which
/// variables are in scope.
/// </summary>
internal static class Completion
{
    private const string StandIn = "_";
    private const int MostItems = 1000;

    private static readonly string[] ValueWords = ["true", "false", "not", "if", Vocabulary.Let];
    private static readonly string[] ProcessWords = ["nil", "tick", "par", "if", Vocabulary.Let];
    private static readonly string[] JoiningWords = ["then", "else", "and", "or", "in", "step", "next"];

    public static CompletionList At(Document document, Position position, bool hasSnippets)
    {
        var (text, offset) = (document.Source.Text, position.OffsetIn(document.Source));
        var word = WordAround(document.Source, offset);
        if (IsInComment(word) || word.Text is [>= '0' and <= '9', ..])
        {
            return new CompletionList(IsIncomplete: false, []);
        }

        var names = document.With(string.Concat(text.AsSpan(0, word.Start), StandIn, text.AsSpan(word.End))).Names;
        if (names.At(word.Start) is not { } place)
        {
            return new CompletionList(IsIncomplete: false, []);
        }

        var startsDeclaration = place.Role == NameRole.Skipped && word.Column == 1;
        var keywords = startsDeclaration ? Vocabulary.DeclarationKeywords : KeywordsFor(place.Role);
        List<Symbol> symbols = startsDeclaration ? [] : [.. SymbolsFor(place, names.Symbols)];

        // The editor picks from the list as the user types on. A long list is narrowed here, and asked for again.
        var isLong = symbols.Count > MostItems;
        var typed = isLong ? text[word.Start..offset] : "";
        var shown = symbols.Where(symbol => symbol.Name.StartsWith(typed, StringComparison.OrdinalIgnoreCase));
        var addsArguments = hasSnippets && !text.AsSpan(word.End).StartsWith('(');
        var items = shown.Take(MostItems).Select(symbol => Item(symbol, addsArguments));
        return new(isLong, [.. items, .. keywords.Select(each => new CompletionItem(each, CompletionKind.Keyword))]);
    }

    private static Location WordAround(SourceText source, int offset)
    {
        var (text, start, end) = (source.Text, offset, offset);
        while (LengthOfLastLetter(text.AsSpan(0, start)) is > 0 and var length)
        {
            start -= length;
        }

        while (end < text.Length && Rune.TryGetRuneAt(text, end, out var next) && Lexer.ContinuesWord(next))
        {
            end += next.Utf16SequenceLength;
        }

        return new Location(source, start, end - start);
    }

    private static int LengthOfLastLetter(ReadOnlySpan<char> text)
    {
        Rune.DecodeLastFromUtf16(text, out var last, out var length);
        return Lexer.ContinuesWord(last) ? length : 0;
    }

    private static bool IsInComment(Location at) => at.Source.Line(at.Line)[..(at.Column - 1)].IndexOf("//") >= 0;

    private static string[] KeywordsFor(NameRole role) => role switch
    {
        NameRole.Value => ValueWords,
        NameRole.Process => ProcessWords,
        NameRole.Skipped =>
            [.. JoiningWords.Union(ValueWords).Union(ProcessWords).Union(Vocabulary.DeclarationKeywords)],
        _ => [],
    };

    private static IEnumerable<Symbol> SymbolsFor(Occurrence place, SymbolTable table)
    {
        var (declaration, variables) = place.Surroundings;
        var fitting = table.Fitting(place.Role);
        return place.Role switch
        {
            NameRole.Value or NameRole.Skipped => variables.Values.Where(variable => variable.Name != "")
                .Concat(fitting.Where(symbol => !variables.ContainsKey(symbol.Name) && IsInReach(symbol))),

            // A process may also start with an action, and a type with the first value of a range.
            NameRole.Process => fitting.Concat(table.Fitting(NameRole.Device)),
            NameRole.Type => fitting.Concat(variables.Values).Concat(table.Fitting(NameRole.Value).Where(IsConstant)),
            _ => fitting,
        };

        bool IsInReach(Symbol symbol) => (symbol as DeclaredSymbol)?.Declaration switch
        {
            _ when symbol == BuiltInSymbols.Forever => declaration is ProcessDeclaration,
            DeviceDeclaration or DrawDeclaration when place.Role == NameRole.Value =>
                declaration is not (ProcessDeclaration or ConstantDeclaration or TypeDeclaration),
            _ => true,
        };
    }

    private static bool IsConstant(Symbol symbol) => symbol is DeclaredSymbol { Declaration: ConstantDeclaration };

    private static CompletionItem Item(Symbol symbol, bool addsArguments)
    {
        var fields = ParametersOf(symbol).Select((parameter, i) => $"${{{i + 1}:{parameter}}}").ToList();
        return new CompletionItem(symbol.Name, KindOf(symbol))
        {
            Detail = Signatures.AsWritten.Of(symbol),
            Documentation = Comments.On(symbol),
            InsertText = addsArguments && fields.Count > 0 ? $"{symbol.Name}({string.Join(", ", fields)})" : null,
        };
    }

    private static IEnumerable<string> ParametersOf(Symbol symbol) => symbol switch
    {
        BuiltInSymbol { Parameters: { } parameters } => parameters.Split(", "),
        DeclaredSymbol { Declaration: ProcessDeclaration called } => called.Parameters.Select(each => each.Name.Text),
        DeclaredSymbol { Declaration: FunctionDeclaration called } => called.Parameters.Select(each => each.Name.Text),
        _ => [],
    };

    private static CompletionKind KindOf(Symbol symbol) => symbol switch
    {
        VariableSymbol => CompletionKind.Variable,
        MemberSymbol => CompletionKind.EnumMember,
        DeclaredSymbol declared => KindOf(Spaces.Of(declared.Declaration)[0]),
        _ => KindOf(((BuiltInSymbol)symbol).Space),
    };

    private static CompletionKind KindOf(Space space) => space switch
    {
        Space.Value => CompletionKind.Constant,
        Space.Type => CompletionKind.Enum,
        Space.Function => CompletionKind.Function,
        Space.Process => CompletionKind.Class,
        _ => CompletionKind.Field,
    };
}
