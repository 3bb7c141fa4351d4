using Dent.Analysis.Sweeps;
using Dent.Cli.Views;
using Dent.Text;

namespace Dent.Cli.Sweeps;

/// <summary>The diagnostics of a sweep's files, D610 to D629.</summary>
internal static class SweepFaults
{
    private const int MostNamedPoints = 100;
    private const string StartAfresh = "Choose another name for the output, or delete the file to start afresh.";

    public static InvalidInputException NotOurs(string file) => Refusal(
        "D610",
        $"'{file}' exists, and there is no '{SweepRecord.NameFor(file)}' to show that this sweep wrote it",
        StartAfresh);

    public static InvalidInputException OtherSweep(string file, string difference) =>
        Refusal("D611", $"'{file}' was made with {difference}", StartAfresh);

    public static InvalidInputException InUse(string file) => Refusal(
        "D612",
        $"another run of dent sweep is using '{file}'",
        "Wait for it to end. Each shard needs a file of its own.");

    public static InvalidInputException BadRecord(string record) => Refusal(
        "D613",
        $"'{record}' is not the record of a sweep, or is damaged",
        "Move it away, or choose another name for the output.");

    public static InvalidInputException NewerRecord(string record, int version) =>
        Refusal("D614", $"'{record}' has format version {version}, which this Dent does not know", "Use a newer Dent.");

    public static InvalidInputException BadHeader(string file, string expected) => Refusal(
        "D615",
        $"{file}:1: the header should be {expected}",
        "A sweep's file has commas between its cells, and no other columns.");

    public static InvalidInputException BadRow(string file, int line, string cause) => Refusal(
        "D616",
        $"{file}:{line}: {cause}",
        "Spreadsheets round numbers and turn fractions into dates. "
            + "Use the file as Dent wrote it, or delete the line and run the sweep again.");

    public static InvalidInputException CutShort(string file, int line) => Refusal(
        "D617",
        $"{file}:{line}: the last line has no line break, so it may be cut short",
        "Run that shard again. If the line is whole, end it with a line break.");

    public static InvalidInputException Mixed(string file, string other, string difference) => Refusal(
        "D618",
        $"'{file}' is not from the same sweep as {other}: it was made with {difference}",
        "Merge only the shards of one sweep.");

    public static InvalidInputException Conflicting(string file, int line, string point) => Refusal(
        "D619", $"{file}:{line}: an earlier row has another result for {point}", "Merge only the shards of one sweep.");

    public static InvalidInputException MissingPoints(SweepGrid grid, IEnumerable<int> missing, string help)
    {
        var count = missing.Count();
        var named = count > MostNamedPoints ? $"; the first {MostNamedPoints} are above" : "";
        var notes = missing.Take(MostNamedPoints)
            .Select(point => new Diagnostic(Severity.Note, "D620", $"no row for {grid.Describe(point)}"));
        var message = $"the files lack {Numbers.Count(count)} of the {Numbers.Count(grid.Count)} points{named}";
        return new([.. notes, new(Severity.Error, "D620", message, help: help)]);
    }

    public static InvalidInputException NoRows() =>
        Refusal("D620", "the files have no rows", "Run the shards, then merge them.");

    public static Diagnostic Unchecked(string file, int others, SweepGrid? guess)
    {
        var lack = others == 0
            ? $"'{file}' has no record beside it"
            : $"'{file}' and {Numbers.Count(others)} more have no record beside them";
        var help = guess is null
            ? null
            : $"The rows suggest the grid {guess}. "
                + "If that lacks values or has them in another order, give --over as the shards had it.";
        var message = $"{lack}, so nothing shows that the model and flags were the same";
        return new(Severity.Warning, "D621", message, help: help);
    }

    public static InvalidInputException OtherKind(string flag, string by) => Refusal(
        "D622",
        $"{flag} does not go with these files, which were made with --by {by}",
        $"Leave it out. To judge the files against a threshold, use --max-{by}.");

    public static InvalidInputException LacksColumns(string flag, string need) => Refusal(
        "D623",
        $"{flag} needs {need}, and this sweep has none",
        "Sweep with one: declare it in the model or add it with --hazard, and do not leave it out with --only.");

    private static InvalidInputException Refusal(string code, string message, string help) =>
        new(new Diagnostic(Severity.Error, code, message, help: help));
}
