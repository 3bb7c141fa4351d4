namespace Dent.Tests.Syntax;

public class RecoveryTests
{
    [Theory]
    [InlineData("const level = 1 const a = ⟦levl⟧ + ⟦)⟧", "D201 D107", "Did you mean 'level'?")]
    [InlineData("process P = ⟦gauge⟧?x . tick^x ⟦nil⟧", "D201 D107", "no channel, sensor or actuator")]
    [InlineData("const a = 1 const b = a + ⟦)⟧ const c = ⟦d⟧", "D107 D201", "'d'")]
    [InlineData("const a = 1 + ⟦true⟧\n⟦conts⟧ b = 2", "D204 D107", "Did you mean 'const'?")]
    [InlineData("const a = 1 +\n⟦function⟧ f = ⟦true⟧ + 1", "D107 D204", "expected a value")]
    public void OneRunReportsAWrongNameOrTypeAndASyntaxError(string marked, string codes, string words) =>
        Assert.Contains(words, Marked.AssertErrors(marked, codes), StringComparison.Ordinal);

    [Theory]
    [InlineData("const n = 0 ⟦9⟧ type T = 1..n")]
    [InlineData("invariant 1 + 1 ⟦2⟧")]
    [InlineData("const a = iff ⟦true⟧ then 1 else 2")]
    [InlineData("enum E { a ⟦b⟧ } state s : E = b next a")]
    [InlineData("process P(a: int ⟦b⟧: int) = nil system S = P(1, 2)")]
    [InlineData("state s ⟦i⟧ in 1..2] : bool = true invariant s[1]")]
    [InlineData("function round(a: bool) = ⟦)⟧ invariant round(true)")]
    [InlineData("type real = ⟦)⟧ input i : real = 0")]
    public void ABrokenDeclarationCausesNoOtherError(string marked) => Marked.AssertErrors(marked, "D107");
}
