using System.Globalization;
using System.Numerics;
using Dent.Analysis.Sweeps;
using Dent.Metric;
using Dent.Numerics;

namespace Dent.Cli.Sweeps;

/// <summary>The five columns of a sweep by impact.</summary>
internal sealed class ImpactCells : SweepCells
{
    private const string Endless = "inf";

    // In the order of SweepVerdict.
    private static readonly string[] Verdicts = ["tolerant", "vulnerable", "unknown", "limit", "error"];

    public static ImpactCells Instance { get; } = new();

    public override string By => "impact";

    public override IReadOnlyList<string> ResultColumns { get; } = ["verdict", "impact", "exact", "from", "to"];

    public override bool EndsWhole(string[] cells) => cells is [.., Endless] or [.., "", ""];

    protected override string[] ResultsOf(SweepRow row)
    {
        var (_, verdict, impact, exact, window) = (ImpactRow)row;
        return
        [
            Verdicts[(int)verdict],
            impact?.ToString(CultureInfo.InvariantCulture) ?? "",
            exact?.ToString() ?? "",
            $"{window?.From}",
            window is { IsEndless: true } ? Endless : $"{window?.To}",
        ];
    }

    protected override SweepRow ParseResults(string[] values, string[] results)
    {
        var (verdict, impact, exact, from, to) = (results[0], results[1], results[2], results[3], results[4]);
        var row = new ImpactRow(
            values,
            ParseVerdict(verdict),
            impact == "" ? null : ParseImpact(impact),
            exact == "" ? null : Fraction(exact) ?? throw Wrong("'exact'", exact),
            from == "" && to == "" ? null : ParseWindow(from, to));
        if (row.Exact is { } known && row.Impact != SweepRow.Shown(known))
        {
            throw new FormatException($"'impact' is '{impact}', which does not match 'exact'");
        }

        if (!Agrees(row))
        {
            throw new FormatException($"the row's numbers do not go with the verdict '{verdict}'");
        }

        return row;
    }

    private static SweepVerdict ParseVerdict(string text)
    {
        var index = Array.IndexOf(Verdicts, text);
        return index >= 0 ? (SweepVerdict)index : throw Wrong("'verdict'", text);
    }

    private static double ParseImpact(string text)
    {
        var isNumber = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number);
        return isNumber && double.IsPositive(number) && number <= 1 ? number : throw Wrong("'impact'", text);
    }

    private static Window ParseWindow(string from, string to)
    {
        var first = Slot("'from'", from);
        int? last = to is "" or Endless ? null : Slot("'to'", to);
        return new Window(first, last, to == Endless);
    }

    private static bool Agrees(ImpactRow row) => !(row.Window?.To < row.Window?.From) && row.Verdict switch
    {
        SweepVerdict.Tolerant => row is { Exact.IsZero: true, Window: null },
        SweepVerdict.Vulnerable => row is { Impact: > 0 and < 1 } or { Exact.IsOne: true },
        SweepVerdict.Unknown => row is { Impact: not null, Exact: null },
        SweepVerdict.Limit => row.Impact is null == row.Exact is null,
        _ => row is { Impact: null, Window: null },
    };

    // A result may be longer than the numbers that Rational.Parse takes from users.
    private static Rational? Fraction(string text)
    {
        // The added denominator counts only if the text has none.
        var parts = $"{text}/1".Split('/');
        if (!BigInteger.TryParse(parts[0], NumberStyles.None, CultureInfo.InvariantCulture, out var numerator)
            || !BigInteger.TryParse(parts[1], NumberStyles.None, CultureInfo.InvariantCulture, out var denominator)
            || denominator <= 0
            || numerator > denominator)
        {
            return null;
        }

        // Only the spelling that Dent writes is accepted, which is in lowest terms.
        var value = new Rational(numerator, denominator);
        return value.ToString() == text ? value : null;
    }

    private static int Slot(string column, string text)
    {
        var isNumber = int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var slot);
        return isNumber && slot > 0 ? slot : throw Wrong(column, text);
    }
}
