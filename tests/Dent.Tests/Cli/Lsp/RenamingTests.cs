using Dent.Analysis;
using Dent.Binding.Names;
using Dent.Cli.Lsp;
using Dent.Tests.Syntax;

namespace Dent.Tests.Cli.Lsp;

public class RenamingTests
{
    [Theory]
    [InlineData("const ‸a = 1", "tick", "keyword")]
    [InlineData("const ‸a = 1", "2a", "not a name")]
    [InlineData("const ‸a = 1", "", "not a name")]
    [InlineData("process ‸P = nil", "Spoof", "comes with Dent")]
    [InlineData("function ‸f(x: int) = x", "sqrt", "comes with Dent")]
    [InlineData("attack A = ‸Spoof(s, 1, 1, 1)", "Fake", "comes with Dent")]
    [InlineData("const a = ‸b", "c", "not declared")]
    [InlineData("const a = ‸1", "c", "no name")]
    [InlineData("const ‸a = 1 state b : bool = true", "b", "declared already")]
    [InlineData("function f(‸a: int, b: int) = 1", "b", "declared already")]
    [InlineData("const ‸a = 1\nfunction f(x: int) = x + a", "x", "line 2")]
    [InlineData("const a = 1\nfunction f(‸x: int) = x + a", "a", "line 2")]
    [InlineData("const ‸c = 1 channel c\nprocess P = tick tick . c! . nil", "d", "syntax error")]
    public void ItRefusesWhatWouldChangeTheModel(string marked, string newName, string reason) =>
        Assert.Contains(reason, (string?)Conversation.Ask(marked, "rename", newName)["error"]?["message"]);

    [Theory]
    [InlineData("const ⟦‸a⟧ = 1 channel b : 0..⟦a⟧")]
    [InlineData("const b = 1 function f(⟦‸a⟧: int) = ⟦a⟧")]
    [InlineData("const x = (\nconst ⟦‸a⟧ = 1\nconst y = * ⟦a⟧ // a")]
    public void ItEditsEveryUse(string marked)
    {
        var asked = marked.Replace("⟦", "").Replace("⟧", "");
        var edits = Conversation.Ask(asked, "rename", "b")["result"]!["changes"]![Conversation.Uri]!.AsArray();

        Assert.Equal(marked.Replace("‸", ""), Conversation.Mark(asked.Replace("‸", ""), edits));
        Assert.All(edits, edit => Assert.Equal("b", (string?)edit!["newText"]));
    }

    // The binder looks names up by itself, so this holds the two to the same rules.
    [Theory]
    [MemberData(nameof(GrammarTests.Examples), MemberType = typeof(GrammarTests))]
    public void AnExampleStillBindsWhenEverySymbolHasANameOfItsOwn(string example)
    {
        var text = File.ReadAllText(Repository.Example(example));
        var names = new Document("a", 1, text).Names;
        Assert.All(names.Occurrences, each => Assert.NotNull(each.Symbol));

        var own = names.Occurrences.Where(each => each.Symbol is not BuiltInSymbol);
        foreach (var (name, _, symbol, _) in own.Reverse())
        {
            text = text.Insert(name.Location.End, $"_{symbol!.DeclaredAt!.Value.Start}");
        }

        Assert.Empty(Model.Parse(text).Warnings);
    }
}
