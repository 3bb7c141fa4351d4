using Dent.Control;
using Dent.Formats.Packing;
using Dent.Formats.Reading;
using Dent.Formats.Umb;
using Dent.Systems;
using Dent.Text;

namespace Dent.Formats;

/// <summary>Files that are read together, so that the options mean the same in all of them.</summary>
/// <param name="Files">In the order given.</param>
/// <param name="Warnings">Those that bear on any question.</param>
internal sealed record Import(IReadOnlyList<ImportedFile> Files, IReadOnlyList<Diagnostic> Warnings)
{
    /// <param name="inputs">The files.</param>
    /// <param name="options">How to label the moves.</param>
    /// <param name="labelsOf">Gives the <c>.lab</c> for the name of a <c>.tra</c>, if there is one.</param>
    /// <param name="budget">The limits.</param>
    /// <exception cref="InvalidInputException">A file has an error, or does not fit the options.</exception>
    /// <exception cref="OutOfBudgetException">The budget ran out.</exception>
    public static Import Of(
        IReadOnlyList<InputFile> inputs, ImportOptions options, Func<string, SourceText?> labelsOf, Budget budget)
    {
        if (options.ByLabels && (options.Tau.Count > 0 || options.Tick is not null))
        {
            throw ImportErrors.ActionsByLabels();
        }

        List<Draft> drafts = [.. inputs.Select(input => Read(input, options, labelsOf, budget))];
        var renaming = new ActionRenaming(options, drafts);
        List<ImportedFile> files = [];
        List<Diagnostic> warnings = [.. renaming.Notes, .. NotesOf([.. drafts.Select(draft => draft.Rows.Repairs)])];
        foreach (var (input, draft) in inputs.Zip(drafts))
        {
            var system = options.ByLabels ? draft.BuildByLabels() : draft.Build(renaming.Apply);
            files.Add(new(input.Name, system, draft.Rows.Repairs, draft.IsStartAssumed));
            warnings.AddRange(WarningsOf(input, draft, system, options));
        }

        return new(files, warnings);
    }

    private static Draft Read(InputFile input, ImportOptions options, Func<string, SourceText?> labelsOf, Budget budget)
    {
        if (input.Text is not { } source)
        {
            return UmbReader.Read(input.Name, input.Members!, budget);
        }

        return FileFormats.Of(source) switch
        {
            FileFormat.Aut when options.ByLabels => throw ImportErrors.NoStateLabels(source),
            FileFormat.Aut => AutReader.Read(source, budget),
            FileFormat.Drn => DrnReader.Read(source, budget),
            FileFormat.Prism => PrismReader.Read(source, () => input.Labels ?? labelsOf(input.Name), budget),
            FileFormat.Umb => throw ImportErrors.Damaged(input.Name, "it is not a tar archive, as UMB is"),
            _ => throw ImportErrors.UnknownFormat(source),
        };
    }

    private static IEnumerable<Diagnostic> NotesOf(List<Repairs> files)
    {
        if (files.Find(file => file.FirstScaled is not null)?.FirstScaled is var (row, sum))
        {
            yield return ImportErrors.Repaired(row, sum, files.Sum(file => file.ScaledCount));
        }

        if (files.Find(file => file.FirstRecovered is not null)?.FirstRecovered is var (place, written, meant))
        {
            yield return ImportErrors.Recovered(place, written, meant, files.Sum(file => file.RecoveredCount));
        }
    }

    private static IEnumerable<Diagnostic> WarningsOf(
        InputFile input, Draft draft, TransitionSystem system, ImportOptions options)
    {
        if (options.ByLabels && !draft.HasStateLabels)
        {
            yield return ImportErrors.NothingLabelled(input.Name);
        }

        if (!options.ByLabels && system.LabelNames.Count == 1)
        {
            var mayBeStorms = draft.Actions.Count == 1 && FileFormats.Of(input) is FileFormat.Drn or FileFormat.Umb;
            yield return ImportErrors.NothingVisible(input.Name, draft.HasStateLabels, mayBeStorms);
        }

        if (options.ByLabels && draft.SplitLabel is { } piece)
        {
            yield return ImportErrors.SplitLabel(piece);
        }

        if (draft.CountUnexplored() is > 0 and var count)
        {
            yield return ImportErrors.Unexplored(input.Name, count);
        }
    }
}
