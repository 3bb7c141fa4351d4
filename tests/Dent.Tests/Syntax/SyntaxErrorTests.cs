using Dent.Analysis;
using Dent.Syntax;
using Dent.Text;

namespace Dent.Tests.Syntax;

public class SyntaxErrorTests
{
    [Theory]
    [InlineData("const a = 1 ⟦@⟧ 2", "D101", "'@'")]
    [InlineData("const a = ⟦\u001B⟧", "D101", "character U+001B")]
    [InlineData("const a = ⟦😀⟧", "D101", "U+1F600")]
    [InlineData("const a = ⟦−⟧1", "D102", "'−' (U+2212) is not part of the language Type '-'")]
    [InlineData("system S = nil ⟦∥⟧ nil", "D102", "Type '||'")]
    [InlineData("system S = nil ⟦|⟧ nil", "D102", "Type '||'")]
    [InlineData("const a = 1 ⟦≤⟧ 2 ⟦∧⟧ ⟦¬⟧ 1 ⟦≠⟧ 2", "D102 D102 D102 D102", "Type '<='")]
    [InlineData("channel c system S = ⟦⌊⟧ c! . nil ⟦⌋⟧ nil", "D102 D102", "Type ']'")]
    [InlineData("const a = true ⟦&&⟧ false", "D102", "Type 'and'")]
    [InlineData("const a = min⟦（⟧1)", "D102", "Type '('")]
    [InlineData("const a = ⟦ﬂ⟧oor(1)", "D102", "Type 'fl'")]
    [InlineData("enum E { on } const a = ⟦“⟧on⟦”⟧", "D103 D103", "U+201C")]
    [InlineData("⟦#⟧ it's a comment; really\nconst a = 1", "D104", "'//'")]
    [InlineData("const a = ⟦/*⟧ one;\n two */ 1", "D104", "'//'")]
    [InlineData("const a = 1⟦;⟧ const b = a⟦;⟧", "D105 D105", "Remove it")]
    [InlineData("const a = ⟦0,5⟧", "D106", "'0.5'")]
    [InlineData("sensor s : bool = { ⟦0,9⟧ : true, 0,1 : false }", "D106", "'0.9'")]
    [InlineData("type T = 0..1 step ⟦0,1⟧", "D106", "'0.1'")]
    [InlineData("const a = ⟦.⟧5", "D107", "0.5")]
    [InlineData("const a =⟦⟧\n\n", "D107", "expected a value")]
    [InlineData("const a = ⟦const⟧ b = 1", "D107", "the keyword 'const'")]
    [InlineData("⟦proces⟧ P = nil system S = P", "D107", "Did you mean 'process'?")]
    [InlineData("channel c : bool system S = c!true ⟦||⟧ nil", "D107", "'. nil'")]
    [InlineData("channel c system S = c! ⟦system⟧ T = nil", "D107", "'. nil'")]
    [InlineData("channel c : 0..1 system S = c?⟦1⟧ . nil", "D107", "Receive into a variable")]
    [InlineData("channel c system S = [ c! . nil ]⟦⟧", "D107", "if only 'nil'")]
    [InlineData("system S = if true then nil⟦⟧", "D107", "'else nil'")]
    [InlineData("system S(n: int) = tick^n ⟦-⟧ 1 . nil", "D107", "tick^(n - 1)")]
    [InlineData("system S = S ⟦.⟧ nil", "D107", "Only 'tick' or an action")]
    [InlineData("input i : bool = true ⟦next⟧ false", "D107", "Only a 'state'")]
    [InlineData("state x : ⟦[⟧0..1] = 0", "D107", "0..5")]
    [InlineData("const ⟦step⟧ = 1 const b = step + 1", "D108", "'step' is a keyword")]
    [InlineData("state ⟦state⟧ : bool = true next not state invariant state", "D108", "'state' is a keyword")]
    [InlineData("enum E { ⟦min⟧, ⟦input⟧ } const a = min", "D108 D108", "'input' is a keyword")]
    [InlineData("channel c : bool system S(⟦type⟧: bool) = c?⟦next⟧ . c!next . nil", "D108 D108", "'next' is a keyword")]
    [InlineData("const a = if 1 ⟦=⟧ 2 then 1 else 2", "D109", "Type '=='")]
    [InlineData("const a = true ⟦||⟧ false", "D109", "Type 'or'")]
    [InlineData("const a = ⟦!⟧true", "D109", "Type 'not'")]
    [InlineData("const a = ⟦1e999999999⟧", "D110", "10,000 digits")]
    [InlineData("const ⟦int⟧ N = 3 const M = N", "D116", "Type 'const N = 3'")]
    [InlineData("const ⟦double⟧ p = 1 - 0.5⟦;⟧", "D116 D105", "Type 'const p = 1 - 0.5'")]
    [InlineData("const ⟦bool⟧ b = true", "D116", "Type 'const b = true'")]
    [InlineData("const N : ⟦int⟧ = 3", "D116", "Type 'const N = 3'")]
    [InlineData("const int ⟦N⟧⟦;⟧ const M = N", "D117 D105", "--set N=VALUE")]
    [InlineData("const ⟦N⟧ hazard h = true", "D117", "Type 'const N = VALUE'")]
    [InlineData("process P = nil system S = P ⟦+⟧ P", "D118", "'P || Q'")]
    [InlineData("process P = nil system S = if true then tick . P ⟦+⟧ P else P", "D118", "'if x then P else Q'")]
    [InlineData("process P = nil system S = P ⟦[]⟧ P", "D118", "'P || Q'")]
    [InlineData("system S = nil ⟦|||⟧ nil", "D102", "Type '||' instead.")]
    [InlineData("system S = nil ⟦&⟧ nil", "D102", "'||' between processes")]
    [InlineData("system S = nil⟦,⟧ nil", "D109", "Type '||'")]
    [InlineData("const a = true ⟦?⟧ 1 : 2", "D107", "'if c then a else b'")]
    [InlineData("⟦formula⟧ f = 1", "D107", "'function f = ...'")]
    [InlineData("⟦int⟧ N = 3", "D107", "'const N = ...'")]
    [InlineData("⟦N⟧ = 3", "D107", "'const N = ...'")]
    public void AMistakeIsNamedOnce(string marked, string codes, string words) => Assert.Contains(words, Marked.AssertErrors(marked, codes), StringComparison.Ordinal);

    [Fact]
    public void OtherLanguagesWordsAreStillNames() => Assert.Equal(
        ["double", "formula", "mdp"],
        Model.Parse("const double = 1 const formula = double const mdp = 2").Bound.Constants.Select(each => each.Name));

    [Fact]
    public void ErrorsInDifferentDeclarationsAreAllReported() => Marked.AssertErrors(
        """
        const a = (1 + ⟦)⟧
        const b = a + ⟦c⟧
        process P = tick ⟦nil⟧
        system S = P || ⟦Other⟧
        sensor s : bool = ⟦1⟧ ⟦;⟧
        """,
        "D107 D201 D107 D201 D204 D105");

    [Fact]
    public void AnEqualsSignStillEndsATypeThatEndsInAConditional() =>
        Assert.Equal("0..2", Model.Parse("state x : 0..if true then 2 else 3 = 1").Bound.Devices[0].Type!.Name);

    [Theory]
    [InlineData("\n")]
    [InlineData("\r")]
    [InlineData("\r\n")]
    public void AnErrorStartsWithItsPlace(string lineEnd)
    {
        var error = Assert.Throws<InvalidInputException>(() => Model.Parse($"// first{lineEnd}{lineEnd}const a = b", "m.dent"));

        Assert.StartsWith("m.dent:3:11: error D201: ", error.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("; ")]
    [InlineData("const =\n")]
    [InlineData("invariant unknown ")]
    public void ReportingStopsAtACap(string mistake)
    {
        var errors = Assert.Throws<InvalidInputException>(() => Model.Parse(string.Concat(Enumerable.Repeat(mistake, 1000)))).Diagnostics;

        Assert.Equal(DiagnosticBag.Capacity + 1, errors.Count);
        Assert.Equal("D112", errors[^1].Code);
    }
}
