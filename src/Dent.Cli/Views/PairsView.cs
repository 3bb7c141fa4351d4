using System.Globalization;
using Dent.Analysis.Sweeps;
using Dent.Cli.Hosting;
using Dent.Cli.Json;
using Dent.Metric;
using nietras.SeparatedValues;

namespace Dent.Cli.Views;

/// <summary>The CSV of <c>--all-pairs</c>: a row for each two states, the lower first.</summary>
internal static class PairsView
{
    public static void Write(Host host, int stateCount, Func<int, int, Interval> distance, bool withBounds)
    {
        string[] columns = withBounds ? ["s", "t", "exact", "value", "lower", "upper"] : ["s", "t", "exact", "value"];

        // Equivalent states repeat the same long fractions, which are slow to write out.
        Dictionary<Interval, string[]> written = [];
        using var csv = Sep.New(',').Writer(options => options with { Escape = true }).To(host.Output, leaveOpen: true);
        csv.Header.Add(columns);
        csv.Header.Write();
        for (var s = 0; s < stateCount; s++)
        {
            host.Cancellation.ThrowIfCancellationRequested();
            for (var t = s + 1; t < stateCount; t++)
            {
                var value = distance(s, t);
                if (!written.TryGetValue(value, out var cells))
                {
                    cells = Cells(value, withBounds);
                    written[value] = cells;
                }

                using var row = csv.NewRow();
                row[0].Format(s);
                row[1].Format(t);
                for (var index = 0; index < cells.Length; index++)
                {
                    row[index + 2].Set(cells[index]);
                }
            }
        }
    }

    private static string[] Cells(Interval value, bool withBounds)
    {
        var shown = SweepRow.Shown(value.Exact ?? (value.Lower + value.Upper) / 2);
        double[] numbers = withBounds
            ? [shown, JsonView.RoundOutwards(value.Lower, -1), JsonView.RoundOutwards(value.Upper, 1)]
            : [shown];
        var decimals = numbers.Select(number => number.ToString(CultureInfo.InvariantCulture));
        return [value.Exact?.ToString() ?? "", .. decimals];
    }
}
