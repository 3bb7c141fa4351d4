using Dent.Analysis;
using Dent.Binding;
using Dent.Syntax;
using Dent.Text;

namespace Dent.Tests.Syntax;

public class LimitTests
{
    private const int Long = 100_000;
    private const string Devices = "channel a state x : 0..1 = 0 state f[i in 0..1] : 0..1 = 0 ";

    public static TheoryData<string, string, string, string> Nestings => new()
    {
        { "const k = ", "(", "1", ")" },
        { "observe o = ", "x + (", "x", ")" },
        { "observe o = ", "x - (", "x", ")" },
        { "observe o = ", "-(", "x", ")" },
        { "observe o = ", "abs(", "x", ")" },
        { "observe o = ", "f[", "x", "]" },
        { "observe o = ", "if x == 0 then ", "x", " else 1" },
        { "observe o = ", "let y = x in ", "y", "" },
        { "observe o = ", "x ^ ", "x", "" },
        { "observe o = ", "sum(i in 1..1 : ", "x", ")" },
        { "sensor s : 0..1 = ", "{ 1 : ", "x", " }" },
        { "system S = ", "(", "nil", ")" },
        { "system S = ", "(nil || ", "nil", ") \\ { a }" },
        { "system S = ", "[ a! . ", "nil", " ] nil" },
        { "system S = ", "if true then ", "nil", " else nil" },
        { "system S = ", "par i in 1..1 { ", "nil", " }" },
    };

    [Theory]
    [MemberData(nameof(Nestings))]
    public void NestingWorksUpToTheLimitOnASmallStack(string head, string open, string core, string close)
    {
        string Nest(int depth) => Devices + head + Repeat(open, depth) + core + Repeat(close, depth);

        Assert.Null(OnSmallStack(() => Model.Parse(Nest(Parser.MaxNesting))));
        Assert.Equal("D111", CodeOf(() => Model.Parse(Nest(Parser.MaxNesting + 1))));
    }

    [Theory]
    [InlineData("observe o = ", "-", "x")]
    [InlineData("const k = ", "not ", "true")]
    [InlineData("observe o = ", "x % ", "2")]
    [InlineData("system S = ", "(", "")]
    public void ALongRunOfWhatNestsIsRefused(string head, string part, string end) =>
        Assert.Equal("D111", CodeOf(() => Model.Parse(Devices + head + Repeat(part, Long) + end)));

    [Theory]
    [InlineData("system S = ", "a! . tick . ", "nil")]
    [InlineData("system S = ", "nil || ", "nil")]
    [InlineData("system S = ", "[ a! . nil ] ", "nil")]
    [InlineData("system S = ", "if true then nil else ", "nil")]
    [InlineData("system S = nil", " \\ { a }", "")]
    [InlineData("system S = ", "let k = 1 in ", "nil")]
    [InlineData("observe o = ", "if x == 0 then 1 else ", "x")]
    [InlineData("observe o = ", "x - x + ", "x")]
    [InlineData("observe o = ", "x / x * ", "x")]
    [InlineData("invariant ", "x == 0 or ", "true")]
    public void ALongFlatRunIsNotNesting(string head, string part, string end) =>
        Assert.Null(OnSmallStack(() => Model.Parse(Devices + head + Repeat(part, Long / 5) + end)));

    [Fact]
    public void ALongChainOfConstantsIsWorkedOut()
    {
        var text = string.Concat(Enumerable.Range(0, Long).Select(i => $"const k{i} = k{i + 1} + 1\n"));

        Assert.Null(OnSmallStack(() => Assert.Equal(Long, Model.Parse($"{text} const k{Long} = 0").Bound.Constants[0].Value)));
    }

    [Fact]
    public void AChainOfFunctionsWorksUpToTheLimitOnASmallStack()
    {
        static string Chain(int length) => $"const k = f{length}(0) function f1(x: int) = x + 1\n" + string.Concat(
            Enumerable.Range(2, length - 1).Select(i => $"function f{i}(x: int) = f{i - 1}(x) + 1\n"));

        Assert.Null(OnSmallStack(() => Assert.Equal(1000, Model.Parse(Chain(1000)).Bound.Constants[0].Value)));
        Assert.Equal("D232", CodeOf(() => Model.Parse(Chain(1001))));
    }

    [Fact]
    public void SumsThatAreTooLargeToWriteOutAreRefused() =>
        Assert.Equal("D115", CodeOf(() => Model.Parse("const k = sum(i in 1..1e6 : sum(j in 1..1e3 : 1))")));

    [Fact]
    public void HonestyIsCheckedThroughALongChainOfCalls()
    {
        var text = string.Concat(Enumerable.Range(0, Long / 5).Select(i => $"system S{i} = S{i + 1}\n"));

        Assert.Equal("D219", CodeOf(() => Model.Parse($"{text} process S{Long / 5} = s!true . nil sensor s : bool = false")));
    }

    [Fact]
    public void TheDeepestExpressionIsEvaluatedOnASmallStack()
    {
        var text = $"state x[i in 1..3] : 0..9 = {Repeat("i - (", Parser.MaxNesting)}i{Repeat(")", Parser.MaxNesting)}";

        Assert.Null(OnSmallStack(() => Assert.Equal(3, Evaluator.Evaluate(Model.Parse(text).Bound.Devices[0].Value!, [3], null))));
    }

    [Fact]
    public void NumbersMayHaveTenThousandDigitsAndNoMore()
    {
        var nines = new string('9', 10_000);

        Assert.Equal(nines, Model.Parse($"const k = {nines} - 1 + 1").Bound.Constants[0].Value.ToString());
        Assert.Equal("D110", CodeOf(() => Model.Parse($"const k = {nines}9")));
        Assert.Equal("D302", CodeOf(() => Model.Parse($"const k = {nines} + 1")));
        Assert.Equal("D302", CodeOf(() => Model.Parse($"const k = 1 / {nines} / 2")));
    }

    [Fact]
    public void AModelOverTheSizeLimitIsRefused() => Assert.Equal("D005", CodeOf(() => Model.Parse(new string(' ', (int)Model.MaxBytes + 1))));

    private static string Repeat(string text, int count) => string.Concat(Enumerable.Repeat(text, count));

    private static string CodeOf(Action action) => Assert.Single(Assert.IsType<InvalidInputException>(OnSmallStack(action)).Diagnostics).Code;

    private static Exception? OnSmallStack(Action action)
    {
        Exception? fault = null;
        var thread = new Thread(() => fault = Record.Exception(action), 256 << 10);
        thread.Start();
        thread.Join();
        return fault;
    }
}
