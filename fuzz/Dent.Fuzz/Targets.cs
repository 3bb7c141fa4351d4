using Dent.Analysis;
using Dent.Formats;
using Dent.Formats.Packing;
using Dent.Formats.Writing;
using Dent.Syntax;
using Dent.Systems;
using Dent.Text;

namespace Dent.Fuzz;

/// <summary>
/// What is fuzzed, and what counts as a fault: any exception but a refusal, a diagnostic that points outside its text, and
/// an imported system that changes when it is written and read again.
/// </summary>
internal static class Targets
{
    /// <summary>One input holds both of PRISM's files, with this between them.</summary>
    public const string LabelsFollow = "%lab";

    // Larger systems would only slow the fuzzer down.
    private const int MostStatesWritten = 1000;

    /// <summary>Whether the input was accepted.</summary>
    public static bool Feed(string target, Stream input) => Accepts(() =>
    {
        var name = $"input.{(target == "prism" ? "tra" : target)}";
        switch (target)
        {
            case "parser":
                var diagnostics = new DiagnosticBag();
                Parser.ParseModel(SourceReader.Read(input, name, Model.MaxBytes), diagnostics);
                diagnostics.ThrowIfAnyError();
                break;
            case "binder":
                CheckPlaces(Model.From(SourceReader.Read(input, name, Model.MaxBytes)).Warnings);
                break;
            case "aut" or "drn" or "prism" or "umb" or "packed":
                var file = WithLabelsApart(new Unpacker(Model.MaxBytes, new()).Read(input, name));
                Check(file, new());
                Accepts(() => Check(file, new() { ByLabels = true }));
                Accepts(() => Check(file, new() { Tau = ["send"], Tick = "time" }));
                break;
            default:
                throw new ArgumentOutOfRangeException(nameof(target), target, "There is no such target.");
        }
    });

    /// <summary>Whether the work ended without a refusal.</summary>
    public static bool Accepts(Action work)
    {
        try
        {
            work();
            return true;
        }
        catch (InvalidInputException refusal)
        {
            Require(refusal.Diagnostics.Any(diagnostic => diagnostic.Severity == Severity.Error), "A refusal has no error.");
            CheckPlaces(refusal.Diagnostics);
            return false;
        }
    }

    public static void CheckPlaces(IEnumerable<Diagnostic> diagnostics)
    {
        foreach (var diagnostic in diagnostics)
        {
            if (diagnostic.Location is { } place)
            {
                Require(place is { Start: >= 0, Length: >= 0 } && place.End <= place.Source.Text.Length, $"This points outside its text: {diagnostic}");
                Require(place.Source.Name.StartsWith("input.", StringComparison.Ordinal), $"This points at another file: {diagnostic}");
            }
            else
            {
                Require(diagnostic.Code is "D112" or not ['D', '1' or '2' or '3', ..], $"This has no place: {diagnostic}");
            }
        }
    }

    private static InputFile WithLabelsApart(InputFile file) =>
        file.Text?.Text.Split(LabelsFollow, 2) is [var transitions, var labels]
            ? new(file.Name, transitions) { Labels = new("input.lab", labels) }
            : file;

    private static void Check(InputFile file, ImportOptions options)
    {
        var (files, warnings) = Import.Of([file], options, _ => null, new());
        CheckPlaces(warnings);
        if (files[0].System.StateCount <= MostStatesWritten)
        {
            CheckComesBack(Written(files[0].System.StartingAt(0)));
        }
    }

    private static void CheckComesBack(string written)
    {
        try
        {
            var again = Written(Import.Of([new("written.aut", written)], new(), _ => null, new()).Files[0].System);
            Require(written.Split('\n').ToHashSet().SetEquals(again.Split('\n')), $"This:\n{written}came back as:\n{again}");
        }
        catch (InvalidInputException refusal)
        {
            // Scaling a row can take its numbers past the limit on digits.
            Require(refusal.Diagnostics[0].Code == "D408", $"This:\n{written}was refused: {refusal.Message}");
        }
    }

    private static string Written(TransitionSystem system)
    {
        using var writer = new StringWriter();
        AutWriter.Write(writer, system);
        return writer.ToString();
    }

    private static void Require(bool holds, string otherwise)
    {
        if (!holds)
        {
            throw new InvalidOperationException(otherwise);
        }
    }
}
