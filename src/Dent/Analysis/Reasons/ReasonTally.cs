using Dent.Metric;
using Dent.Text;

namespace Dent.Analysis.Reasons;

/// <summary>
/// Gathers the reasons of many analyses, the rows of an audit or the points of a sweep, so that each kind is told once.
/// It keeps only the first few cases of each, and the order in which they come makes no difference.
/// </summary>
internal sealed class ReasonTally
{
    private const int MostNamed = 10;

    private readonly SortedDictionary<string, Cases> byCode = new(StringComparer.Ordinal);

    /// <summary>The warnings, and the reason for a verdict of tolerant even if that is only a note.</summary>
    public static IReadOnlyList<Diagnostic> RemarksOn(Measurement measurement) =>
        measurement.Reason?.Remark is { Severity: Severity.Note } note
            ? [.. measurement.Warnings, note]
            : measurement.Warnings;

    /// <summary>Counts the diagnostic for the case with this number, unless it is no reason.</summary>
    public bool TryAdd(int number, Diagnostic diagnostic)
    {
        if ((ReasonWords.Gist(diagnostic) ?? Caveats.Gist(diagnostic)) is not { } gist)
        {
            return false;
        }

        if (!byCode.TryGetValue(diagnostic.Code, out var cases))
        {
            byCode[diagnostic.Code] = cases = new Cases(gist);
        }

        cases.Count++;
        cases.First[number] = diagnostic;
        if (cases.First.Count > MostNamed)
        {
            cases.First.RemoveAt(MostNamed);
        }

        return true;
    }

    /// <summary>One diagnostic for each kind, which names its cases and tells the first in full.</summary>
    /// <param name="preposition">What comes before the name of a case.</param>
    /// <param name="plural">What the cases are.</param>
    /// <param name="nameOf">Names a case by its number.</param>
    public List<Diagnostic> Summaries(string preposition, string plural, Func<int, string> nameOf)
    {
        return [.. byCode.Values.Select(Summary)];

        Diagnostic Summary(Cases cases)
        {
            var first = cases.First.GetValueAtIndex(0);
            var inFull = $"{preposition} {nameOf(cases.First.GetKeyAtIndex(0))}: {first.Message}";
            if (cases.Count == 1)
            {
                return new(first.Severity, first.Code, inFull, help: first.Help);
            }

            var names = string.Join("; ", cases.First.Keys.Select(nameOf));
            var more = cases.Count > MostNamed ? $"; and {cases.Count - MostNamed} more" : "";
            var message = $"{cases.Gist}, {preposition} {cases.Count} {plural}: {names}{more}";
            var example = first.Message == cases.Gist || first.Help is null ? "" : $"For example, {inFull}. ";
            return new(first.Severity, first.Code, message, help: first.Help is null ? null : example + first.Help);
        }
    }

    private sealed record Cases(string Gist)
    {
        public int Count { get; set; }

        public SortedList<int, Diagnostic> First { get; } = [];
    }
}
