using System.Globalization;
using Dent.Formats.Numbers;
using Dent.Numerics;
using Dent.Tests.Cli;

namespace Dent.Tests.Formats;

public sealed class RoundingTests : IDisposable
{
    private readonly Workspace workspace = new();

    public void Dispose() => workspace.Dispose();

    [Theory]
    [InlineData("0.9 0.09999999999999998", "9/10 1/10")]
    [InlineData("0.3333333333333333 0.6666666666666667", "1/3 2/3")]
    [InlineData("0.333333333333333 0.666666666666667", "1/3 2/3")]
    [InlineData("0.33333333333333331483 0.66666666666666662966", "1/3 2/3")]
    [InlineData("0.9999 9.999999999998899e-05", "0.9999 0.0001")]
    [InlineData("0.999999999 9.999999717180685e-10", "0.999999999 1e-9")]
    [InlineData("0.3486784401000001 0.6513215599", "0.3486784401 0.6513215599")]
    [InlineData("1 1e-20", "0.99999999999999999999 1e-20")]
    [InlineData("0.9999999999999999 1e-16", "0.9999999999999999 1e-16")]
    [InlineData("0.500000000000001 0.499999999999999", "0.500000000000001 0.499999999999999")]
    [InlineData("0.333333 0.666667", "0.333333 0.666667")]
    [InlineData("0.7071067811865476 0.2928932188134524", "0.7071067811865476 0.2928932188134524")]
    public void APrintedDoubleIsReadAsWhatWasMeant(string row, string expected) =>
        Assert.Equal(expected.Split(' ').Select(Rational.Parse), Read(row.Split(' ')));

    [Theory]
    [InlineData("R")]
    [InlineData("G15")]
    [InlineData("G16")]
    [InlineData("G17")]
    public void RowsThatWereComputedInDoublesComeBack(string format)
    {
        var random = new Random(1);
        for (var round = 0; round < 1000; round++)
        {
            var p = new Rational(1, random.Next(3, 1000));
            var q = new Rational(random.Next(1, 50), random.Next(100, 1000));
            double[] doubles = [p.ToDouble(), q.ToDouble(), 1 - p.ToDouble() - q.ToDouble()];

            var read = Read([.. doubles.Select(value => value.ToString(format, CultureInfo.InvariantCulture))]);

            Assert.Equal([p, q, 1 - p - q], read);
        }
    }

    [Fact]
    public void DentReadsItsOwnDecimalsExactly()
    {
        var random = new Random(2);
        string[] lookalikes = ["0.3333333333333333", "0.333333333333333333333", "0.9996000599960001", "1e-400"];
        List<Rational> chances = [.. lookalikes.Select(Rational.Parse), 1 / (((Rational)10).Pow(30) + 1)];
        for (var round = 0; round < 300; round++)
        {
            chances.Add(new Rational(random.Next(1, 7), random.Next(7, 13)).Pow(random.Next(1, 60)));
        }

        Assert.All(chances, chance =>
        {
            string[] row = [ExactDecimals.Always(chance), ExactDecimals.Always(1 - chance)];
            Assert.DoesNotContain('/', string.Concat(row));
            Assert.Equal([chance, 1 - chance], Read(row));
        });
    }

    [Fact]
    public void AFractionWhoseExactDecimalIsTooLongToReadIsWrittenOtherwise()
    {
        var chance = new Rational(1, 2).Pow(Rational.MaxDigits);
        Rational[] row = [chance, 1 - chance];

        Assert.Equal(row, Read(Array.ConvertAll(row, ExactDecimals.OrFraction)));
        Assert.Equal(row, Read(Array.ConvertAll(row, ExactDecimals.Always)));
    }

    [Theory]
    [InlineData("2 1 2\n0 0 0 0.3333333333333333 tick\n0 0 1 0.6666666666666667 tick")]
    [InlineData("// Exported by Dent\n" + Imported.DrnHeader
        + "state 0 init\naction tick\n0 : 0.3333333333333333\n1 : 0.6666666666666667\nstate 1")]
    public void AnExportOfTheFirstReleaseIsReadAsWritten(string text)
    {
        var (system, warnings) = Imported.Read(text, labels: "0=\"init\" 1=\"deadlock\"\n0: 0");

        Assert.StartsWith("from 0; 0 tick 3333333333333333/10000000000000000:0", system.Show());
        Assert.Empty(warnings);
    }

    [Theory]
    [InlineData("0.333333 0.666667", "1/3", 0, "1", "D421")]
    [InlineData("0.333 0.667", "1/3", 0, "1", "D421")]
    [InlineData("0.123457 0.876543", "10/81", 0, "1", "D421")]
    [InlineData("0.333333 0.666667", "1/3", 1, "1/3000000", "D421")]
    [InlineData("0.333333 0.666667", "1/2", 1, "166667/1000000", "")]
    [InlineData("0.333333 0.666667", "333333/1000000", 0, "0", "")]
    [InlineData("0.984375 0.015625", "1/2", 0, "1", "")]
    [InlineData("0.6 0.4", "1/2", 0, "1", "")]
    public void WarnsWhereRoundingMayBeTheWholeDistance(
        string row, string other, int next, string distance, string warning)
    {
        var chances = row.Split(' ');
        workspace.Write("a.tra", $"3 4\n0 1 {chances[0]} t\n0 2 {chances[1]} t\n1 {next} 1 h\n2 {2 * next} 1 g");
        workspace.Write("b.aut", $"des (0,3,3)\n(0,t,1 {other} 2)\n(1,h,{next})\n(2,g,{2 * next})");

        Assert.Equal((distance, warning), workspace.Measure("a.tra", "b.aut"));
    }

    private static List<Rational> Read(string[] row)
    {
        var lines = row.Select((chance, state) => $"0 {state} {chance} a");
        var system = Imported.Read($"{row.Length} {row.Length}\n{string.Join('\n', lines)}").System;
        return [.. system.Target(system.Moves(0)[0]).ToArray().Select(outcome => outcome.Probability)];
    }
}
