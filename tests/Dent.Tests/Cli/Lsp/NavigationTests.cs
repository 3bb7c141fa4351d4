namespace Dent.Tests.Cli.Lsp;

public class NavigationTests
{
    [Theory]
    [InlineData("const ⟦x⟧ = 1 process P(x: int) = tick^x . nil const y = ⟦‸x⟧")]
    [InlineData("const x = 1 process P(⟦x⟧: int) = tick^⟦x‸⟧ . P(⟦x⟧) process Q = P(x)")]
    [InlineData("const x = 1 channel c : 0..1 process P = [ c?⟦‸x⟧ . c!⟦x⟧ . nil ] c!x . nil")]
    [InlineData("channel c : 0..1 process P = c?⟦‸x⟧ . c!⟦x⟧ . c?x . c!x . nil")]
    [InlineData("const a = let ⟦‸x⟧ = 1 in let x = ⟦x⟧ + 1 in x")]
    [InlineData("const ⟦‸i⟧ = 2 const a = sum(i in 1..⟦i⟧ : i) + ⟦i⟧")]
    [InlineData("channel c[i in 1..2] process P = par ⟦‸i⟧ in 1..2 { c[⟦i⟧]! . nil \\ { c[⟦i⟧] } }")]
    [InlineData("state s[⟦‸i⟧ in 1..2] : 0..2 = ⟦i⟧ next s[⟦i⟧] hazard h[i in 1..2] = s[i] > 0")]
    [InlineData("const c = 1 channel ⟦‸c⟧ : 0..1 hazard h = sent(⟦c⟧, c) attack A = Forge(⟦c⟧, c, 1, inf)")]
    [InlineData("state ⟦‸level⟧ : 0..1 = 0 observe level = ⟦level⟧")]
    [InlineData("const ⟦‸a⟧ = 1 const b = if false then ⟦a⟧ else nope(⟦a⟧) process P = Q(⟦a⟧)")]
    [InlineData("function ⟦round⟧(x: int) = x const round = ⟦‸round⟧(1) const b = round")]
    [InlineData("const z = (\r\n// 😀\r\nconst 𝑥 = 1 const ⟦a⟧ = 𝑥 + ) 2\r\nconst b = 𝑥 + ⟦‸a⟧ + ) ⟦a⟧")]
    [InlineData("const a = 1 +\nfunction ⟦f⟧(x: int) = x\nconst b = ⟦‸f⟧(1)")]
    [InlineData("channel c : 0..1 process P(⟦n⟧: int) = tick tick . c!⟦‸n⟧ . nil")]
    public void ReferencesFollowTheScopesAndStartAtTheDefinition(string marked)
    {
        var asked = marked.Replace("⟦", "").Replace("⟧", "");
        var references = Conversation.Ask(asked, "references")["result"]!.AsArray();

        Assert.Equal(marked.Replace("‸", ""), Conversation.Mark(asked.Replace("‸", ""), references));
        Assert.Equal(references[0]!.ToJsonString(), Conversation.Ask(asked, "definition")["result"]!.ToJsonString());
    }

    [Theory]
    [InlineData("// Not this.\n\n// One,\n// two.\nconst a = 2 * 3\nconst b = ‸a", "const a = 6\n\nOne,\ntwo.")]
    [InlineData("// The file.\nconst ‸a = true // Its own.", "const a = true\n\nIts own.")]
    [InlineData("const n = 2 state ‸s[i in 1..n] : 0..n = 0 const", "state s[i in 1..2] : 0..2")]
    [InlineData("const ‸a = 1 + 1\nsta", "const a = 2")]
    [InlineData("state ‸s : 0..9 = (", "state s : 0..9")]
    [InlineData("enum V { shut, open } const a = ‸open", "open : V")]
    [InlineData("sensor g : 0..2 * 2 = 0 process P = g?x . tick^‸x . nil // P's.", "x : 0..4")]
    [InlineData("const a = let x = 1 + 1 in ‸x", "let x = 2")]
    [InlineData("const a = sum(i in 1..3 : let x = i in ‸x)", "let x : number")]
    [InlineData("function ‸f(x: int) = x > 0", "function f(x: int) : bool")]
    [InlineData("attack A = ‸Spoof(", "attack Spoof(s, v, m, n)\n\nOffers the fake reading v in each slot.")]
    [InlineData("const a = ‸1", null)]
    public void HoverShowsTheTypeOrValueAndTheComment(string marked, string? shown) =>
        Assert.Equal(shown, (string?)Conversation.Ask(marked, "hover")["result"]?["contents"]!["value"]);

    [Fact]
    public void HoverUsesMarkdownWhereTheEditorCan()
    {
        const string Able = """{"textDocument":{"hover":{"contentFormat":["markdown"]}}}""";
        var contents = Conversation.Ask("const ‸a = 1 // b*c", "hover", capabilities: Able)["result"]!["contents"]!;

        Assert.Equal("```dent\nconst a = 1\n```\n\nb\\*c", (string?)contents["value"]);
    }

    [Fact]
    public void TheOutlineHasBrokenDeclarationsToo()
    {
        const string Text = "‸enum E { a, b }\nprocess P = tick .\ninvariant true\nconst\nhazard h = true";
        const string Able = """{"textDocument":{"documentSymbol":{"hierarchicalDocumentSymbolSupport":true}}}""";
        var nested = Conversation.Ask(Text, "documentSymbol", capabilities: Able)["result"]!.AsArray();
        var flat = Conversation.Ask(Text, "documentSymbol")["result"]!.AsArray();

        Assert.Equal(
            "⟦enum E { a, b }⟧\n⟦process P = tick .⟧\n⟦invariant true⟧\nconst\n⟦hazard h = true⟧",
            Conversation.Mark(Text[1..], nested));
        Assert.Equal(["E", "a", "b", "P", "invariant", "h"], flat.Select(entry => (string?)entry!["name"]));
    }
}
