using System.Text.Json.Nodes;
using Dent.Syntax;
using Dent.Tests.Syntax;
using Dent.Text;
using TextMateSharp.Internal.Grammars.Reader;
using TextMateSharp.Internal.Themes.Reader;
using TextMateSharp.Internal.Types;
using TextMateSharp.Registry;
using TextMateSharp.Themes;

namespace Dent.Tests.Editors;

/// <summary>The editor must cut a model into the same tokens as the lexer, and give each the scope of its kind.</summary>
public class TextMateGrammarTests
{
    private static readonly string Folder = Path.Combine(Repository.Root, "editors", "vscode");
    private static readonly JsonNode Contributions = JsonNode.Parse(File.ReadAllText(Path.Combine(Folder, "package.json")))!["contributes"]!;

    private static readonly string[] Functions =
        "sum count any all clamp round dither normal sqrt exp log sin cos sent".Split(' ');

    [Theory]
    [MemberData(nameof(GrammarTests.Examples), MemberType = typeof(GrammarTests))]
    public void TheExamplesAreTokenisedAsTheLexerDoes(string name) => AssertAgrees(File.ReadAllLines(Repository.Example(name)));

    [Fact]
    public void SoAreAllKeywordsAndAwkwardNumbersAndNames() => AssertAgrees(
        string.Join(" x ", Vocabulary.DeclarationKeywords),
        "next in step bool int number tick nil par if then else or and not true false min max abs floor ceil uniform",
        "hazard measure = detector",
        "measure + 1",
        "a!1. P || c!1.5.Q(1..3, 1e-6, x1 != 2E3) \\ { größe, 水位, stepper, nil_ } // if 1");

    [Fact]
    public void WordsThatAreNotReservedStandOutOnlyWhereTheyHaveTheirMeaning() => AssertAgrees(
        "function f(x: real) = let y = +x ^ 2 in y",
        "  draw d[i in 1..2] = sum(j in T : normal(0, j))",
        string.Join(" + ", Functions.Select(name => $"{name}(1) + {name} + {name}s(1) + my{name}(1)")),
        "const function = draw + let * real",
        "draw and let == outlet x = realm",
        "function! . let");

    [Fact]
    public void TheExtensionClaimsModelsAndKnowsTheirComments()
    {
        var language = Contributions["languages"]![0]!;
        var configuration = JsonNode.Parse(File.ReadAllText(Path.Combine(Folder, (string)language["configuration"]!)))!;

        Assert.Equal((".dent", "//"), ((string)language["extensions"]![0]!, (string)configuration["comments"]!["lineComment"]!));
    }

    private static void AssertAgrees(params string[] lines)
    {
        var grammar = new Registry(new Extension()).LoadGrammar((string)Contributions["grammars"]![0]!["scopeName"]!);
        foreach (var line in lines)
        {
            var expected = Lexer.Tokenize(new SourceText("line", line), 0, new DiagnosticBag()).SkipLast(1).Select(token => (line[token.Start..token.End], ScopeOf(token))).ToList();
            expected = [.. expected.Select((token, i) => (token.Item1, ScopeInContext(expected, i)))];
            if (line.IndexOf("//", StringComparison.Ordinal) is >= 0 and var comment)
            {
                expected.Add((line[comment..], "comment"));
            }

            var actual = grammar.TokenizeLine(line).Tokens
                .Where(token => token.Scopes.Count > 1)
                .Select(token => (line[token.StartIndex..Math.Min(line.Length, token.EndIndex)], token.Scopes[^1].Split('.')[0].Replace("entity", "variable", StringComparison.Ordinal)));
            Assert.Equal(expected, actual);
        }
    }

    /// <summary>A word that is not reserved stands out only where its neighbours give it its meaning.</summary>
    private static string ScopeInContext(List<(string Text, string Scope)> tokens, int i) => tokens[i..] switch
    {
        [var (word, _), (_, "variable"), ..] when i == 0 && Vocabulary.MayStartDeclaration(word) => "storage",
        [("let", _), (_, "variable"), ("=", _), ..] => "keyword",
        [("real", _), ..] when i > 0 && tokens[i - 1].Text == ":" => "support",
        [var (word, _), ("(", _), ..] when Functions.Contains(word) => "support",
        _ => tokens[i].Scope,
    };

    private static string ScopeOf(Token token) => token.Kind switch
    {
        TokenKind.Name => "variable",
        TokenKind.Number or TokenKind.True or TokenKind.False => "constant",
        TokenKind.Bool or TokenKind.UnboundedType or TokenKind.Function or TokenKind.Uniform => "support",
        >= TokenKind.OpenParenthesis and <= TokenKind.Dot => "punctuation",
        _ => token.IsDeclarationKeyword ? "storage" : "keyword",
    };

    private sealed class Extension : IRegistryOptions
    {
        public IRawGrammar GetGrammar(string scopeName)
        {
            using var reader = File.OpenText(Path.Combine(Folder, (string)Contributions["grammars"]![0]!["path"]!));
            return GrammarReader.ReadGrammarSync(reader);
        }

        public IRawTheme GetDefaultTheme()
        {
            using var reader = new StreamReader(new MemoryStream("{}"u8.ToArray()));
            return ThemeReader.ReadThemeSync(reader);
        }

        public IRawTheme GetTheme(string scopeName) => GetDefaultTheme();

        public ICollection<string> GetInjections(string scopeName) => [];
    }
}
