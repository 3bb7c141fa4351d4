using System.Globalization;
using Dent.Syntax;
using Dent.Text;

namespace Dent.Analysis.Sweeps;

/// <summary>The diagnostics of a sweep's grid, D601 to D609, D624 and D625.</summary>
internal static class SweepErrors
{
    public static Diagnostic UnknownName(Name name, string? suggestion, bool hasWatches) => Error(
        "D601",
        name.Location,
        $"'{name.Text}' is neither a constant nor a name left free in "
            + (hasWatches ? "--attack, --system, --hazard, --detector or --measure" : "--attack or --system"),
        suggestion ?? "'dent check' lists the model's constants.");

    public static Diagnostic UnusedConstant(Name name) => Error(
        "D602",
        name.Location,
        $"nothing uses the constant '{name.Text}', so every value would give the same result",
        "Use it in the model, in --attack or in --system.");

    public static Diagnostic RepeatedValue(Location at, string value) =>
        Error("D603", at, $"the value {value} is listed twice", "Keep one. A decimal takes a point, not a comma.");

    public static Diagnostic DependentValue(Location at) => Error(
        "D604",
        at,
        "this depends on a name that the sweep varies",
        "Sweep an offset instead, as in --attack \"A(m, m + k)\" --over m=1..5 --over k=0..2.");

    public static InvalidInputException TooManyPoints(IEnumerable<int> counts) => new(Error(
        "D605",
        null,
        $"the grid has {string.Join(" × ", counts.Select(Count))} points, "
            + $"more than the limit of {Count(SweepGrid.MaxPoints)}",
        "Use narrower ranges or coarser steps."));

    public static Diagnostic EveryPointFails(string first) =>
        new(Severity.Note, "D606", $"every point of the grid fails there; the message is that of {first}");

    public static Diagnostic NoPointRuns(string first) =>
        new(Severity.Note, "D606", $"every point of the grid has an error; the message is that of {first}");

    /// <param name="at">The <c>inf</c>.</param>
    /// <param name="numbers">The flag without it, if any values are left.</param>
    /// <param name="endless">The attack's flag with it in place of the swept name, if that makes sense.</param>
    public static Diagnostic EndlessValue(Location at, string? numbers, string? endless) => Error(
        "D607",
        at,
        "a sweep cannot take inf as a value",
        $"Sweep the numbers alone{(numbers is null ? ", up to a last one" : $": type {numbers}")}. "
            + "Measure the attack without end in a run of its own, with inf written in --attack"
            + (endless is null ? ", as in \"Drop(pump, 2, inf)\"." : $": type {endless}."));

    public static Diagnostic ForeignList(Location at, string flags) =>
        Error("D624", at, $"{SyntaxErrors.Quoted(at.Text)} is not how --over lists values", $"Type {flags}");

    public static Diagnostic SeveralNames(Location at, string flags) =>
        Error("D624", at, "each name needs an --over of its own", $"Type {flags}");

    public static Diagnostic Subtraction(Location at, string value, string range) => new(
        Severity.Warning,
        "D625",
        $"{SyntaxErrors.Quoted(at.Text)} was read as a subtraction, which gives the one value {value}",
        at,
        $"For a range, type {range}. If you mean the subtraction, put it in parentheses.");

    private static string Count(int count) => count.ToString("N0", CultureInfo.InvariantCulture);

    private static Diagnostic Error(string code, Location? at, string message, string help) =>
        new(Severity.Error, code, message, at, help);
}
