using Dent.Cli.Lsp;

namespace Dent.Tests.Cli.Lsp;

public class DiagnosticTests
{
    [Theory]
    [InlineData("// 😀\r\nconst 𝑥 = ⟦y⟧\r\n⟦😀⟧ const b = ⟦nope⟧", "D201 D101 D201")]
    [InlineData("enum E { on } channel c : E process P = c?⟦on⟧ . nil const a = ⟦nope⟧", "D201 D223")]
    public void ErrorsAndWarningsHaveTheirPlaces(string marked, string codes)
    {
        var text = marked.Replace("⟦", "").Replace("⟧", "");
        var found = Conversation.About(text).Finish().LastDiagnostics;

        Assert.Equal(codes, string.Join(' ', found.Select(each => (string?)each!["code"])));
        Assert.All(found, each => Assert.Equal((string?)each!["code"] == "D223" ? 2 : 1, (int)each["severity"]!));
        var inOrder = found.OrderBy(each => (int)each!["range"]!["start"]!["line"]!)
            .ThenBy(each => (int)each!["range"]!["start"]!["character"]!);
        Assert.Equal(marked, Conversation.Mark(text, inOrder));
    }

    [Theory]
    [InlineData("(", 100_000, "D111")]
    [InlineData("-", 100_000, "D111")]
    [InlineData(";", 100, "D112")]
    public void AHopelessDeclarationLeavesTheNextInTheOutline(string piece, int count, string code)
    {
        var document = new Document("a", 1, $"const a = {string.Concat(Enumerable.Repeat(piece, count))}1 const b = 2");

        Assert.Equal(code, document.Checked.Diagnostics[^1].Code);
        Assert.Equal(["a", "b"], Outline.Of(document.Syntax).Select(entry => entry.Name));
    }

    [Fact]
    public void AFileOverTheLimitGetsOneError()
    {
        var found = Conversation.About(new string(' ', 11 << 20)).Finish().LastDiagnostics;

        Assert.Equal("D005", (string?)Assert.Single(found)!["code"]);
    }

    [Fact]
    public void SlowConstantsAreCutShort()
    {
        const string Text = "const a = nope const slow = sum(i in 1..1000000 : i) const b = slow";
        var document = new Document("a", 1, Text) { TimeToBind = TimeSpan.Zero };

        Assert.Equal(["D201", "D233"], document.Checked.Diagnostics.Select(each => each.Code));
        Assert.Equal("const b = slow", new Signatures(document.Checked).Of(document.Names.Occurrences[^2].Symbol!));
    }

    [Fact]
    public void EveryFeatureAnswersWhileAModelIsTyped()
    {
        var whole = File.ReadAllText(Repository.Example("watched-tank.dent"));
        for (var cut = 0; cut < whole.Length; cut += 7)
        {
            var nextLine = whole.IndexOf('\n', cut);
            var document = new Document("a", 1, whole[..cut] + whole[nextLine..]);
            var signatures = new Signatures(document.Checked);

            Assert.NotNull(document.Checked.Bound);
            Assert.All(Outline.Of(document.Syntax), entry => Assert.NotEmpty(entry.Name));
            Assert.All(document.Names.Occurrences.Where(each => each.Symbol is not null), each =>
                Assert.Contains(each.Name.Text, signatures.Of(each.Symbol!)));
            var completion = Completion.At(document, Position.Of(document.Source, cut), hasSnippets: true);
            Assert.All(completion.Items, item => Assert.NotEmpty(item.Label));
        }
    }
}
