using System.Text;
using Dent.Cli.Views;
using Wcwidth;

namespace Dent.Tests.Cli.Views;

public class TerminalTextTests
{
    [Theory]
    [InlineData("level", 5)]
    [InlineData("水位", 4)]
    [InlineData("e\u0301", 1)]
    [InlineData("😀", 2)]
    [InlineData("⌚", 2)]
    [InlineData("🟢", 2)]
    [InlineData("≈ 1 − █▏…", 9)]
    [InlineData("\e[31mred\e[0m", 3)]
    public void WidthIsTheColumnsThatATerminalGives(string text, int columns) =>
        Assert.Equal(columns, TerminalText.Width(text));

    [Fact]
    public void TheShortcutForCommonSignsAgreesWithTheLibrary()
    {
        var shown = Enumerable.Range(0, 0x3000)
            .Select(value => new Rune(value))
            .Where(rune => TerminalText.Safe(rune.ToString()) == rune.ToString());
        Assert.All(shown, rune => Assert.Equal(UnicodeCalculator.GetWidth(rune), TerminalText.Width(rune.ToString())));
    }
}
