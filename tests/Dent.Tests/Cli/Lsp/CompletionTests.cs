namespace Dent.Tests.Cli.Lsp;

public class CompletionTests
{
    private const string Plant = "const k = 1 enum V { open } state level : 0..9 = 0 sensor gauge : 0..9 = level\n";

    [Theory]
    [InlineData("process P(n: int) = gauge?x . if ‸", "n x k open min", "level gauge P V tick")]
    [InlineData("process P = [ gauge?x . nil ] tick^‸ . nil", "k", "x")]
    [InlineData("process P = tick . ‸\nfunction f = 1", "P Spoof gauge nil", "k level Offer")]
    [InlineData("attack A = Spoof(‸", "gauge", "k level")]
    [InlineData("attack A = Spoof(gauge, 1, 1, in‸)", "inf k", "gauge")]
    [InlineData("hazard h = le‸v > 1", "level", "gauge inf")]
    [InlineData("input i : ‸", "V bool k", "level")]
    [InlineData("sta‸", "state hazard", "k nil")]
    [InlineData("process P(n: int) = tick tick . gauge?x . if ‸", "n x then", "")]
    [InlineData("const ‸", "", "k const")]
    [InlineData("const a = // ‸", "", "k")]
    [InlineData("const a = 1‸", "", "k")]
    public void ItOffersWhatFitsThePlace(string marked, string offered, string left)
    {
        var items = Conversation.Ask(Plant + marked, "completion")["result"]!["items"]!.AsArray();
        var labels = items.Select(item => (string)item!["label"]!).ToList();

        Assert.Empty(offered.Split(' ', StringSplitOptions.RemoveEmptyEntries).Except(labels));
        Assert.Empty(left.Split(' ').Intersect(labels));
    }

    [Theory]
    [InlineData("attack A = Sp‸", "true", "Spoof(${1:s}, ${2:v}, ${3:m}, ${4:n})")]
    [InlineData("attack A = Sp‸(gauge)", "true", null)]
    [InlineData("attack A = Sp‸", "false", null)]
    public void ALibraryAttackComesWithItsParameters(string marked, string hasSnippets, string? inserted)
    {
        var able = """{"textDocument":{"completion":{"completionItem":{"snippetSupport":""" + hasSnippets + "}}}}";
        var items = Conversation.Ask(marked, "completion", capabilities: able)["result"]!["items"]!.AsArray();
        var spoof = items.Single(item => (string?)item!["label"] == "Spoof")!;

        Assert.Equal("attack Spoof(s, v, m, n)", (string?)spoof["detail"]);
        Assert.Equal(inserted, (string?)spoof["insertText"]);
    }

    [Fact]
    public void ALongListIsNarrowedToWhatIsTyped()
    {
        var many = string.Concat(Enumerable.Range(0, 3000).Select(i => $"const c{i} = 0\n"));
        var list = Conversation.Ask(many + "const a = c2999‸", "completion")["result"]!;

        Assert.True((bool)list["isIncomplete"]!);
        Assert.Equal("c2999", (string?)list["items"]![0]!["label"]);
    }
}
