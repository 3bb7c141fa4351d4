using Dent.Control;
using Dent.Formats.Packing;
using Dent.Formats.Reading;
using Dent.Systems;
using Dent.Text;

namespace Dent.Formats;

/// <summary>
/// A transition system from mCRL2's <c>.aut</c>, Storm's <c>.drn</c>, PRISM's <c>.tra</c> with its <c>.lab</c> or its
/// <c>.pexp</c>, or the <c>.umb</c> of both. Any of them may be inside gzip, xz or tar.
/// </summary>
public sealed class SystemFile
{
    internal const long MaxBytes = 1000L << 20;

    private SystemFile(TransitionSystem system, IReadOnlyList<Diagnostic> warnings)
    {
        System = system;
        Warnings = warnings;
    }

    /// <summary>The system, with its states numbered as in the file.</summary>
    public TransitionSystem System { get; }

    /// <summary>Warnings, and notes of what was repaired.</summary>
    public IReadOnlyList<Diagnostic> Warnings { get; }

    /// <summary>Reads a file. How it starts tells the format.</summary>
    /// <param name="path">The file. For PRISM it is the <c>.tra</c>, and a <c>.lab</c> beside it is read too.</param>
    /// <param name="options">How to label the moves.</param>
    /// <exception cref="InvalidInputException">
    /// The file cannot be read, has an error, or does not fit the options.
    /// </exception>
    public static SystemFile Load(string path, ImportOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(path);
        var budget = new Budget { MaxStates = int.MaxValue };
        var unpacker = new Unpacker(MaxBytes, budget);
        try
        {
            var input = SourceReader.Open(path, stream => unpacker.Read(stream, path));
            var (files, warnings) = Import.Of([input], options ?? new(), LabelsOf, budget);
            var file = files[0];
            return new(file.System, [.. warnings, .. file.StartWarnings(budget), .. file.RoundingWarnings()]);
        }
        catch (OutOfBudgetException exhausted)
        {
            // Memory is the only limit here, and callers cannot name the internal exception.
            throw new InsufficientMemoryException(exhausted.Message);
        }

        SourceText? LabelsOf(string name) => LabelFile.Beside(name, File.Exists) is { } labels
            ? SourceReader.Open(labels, stream => unpacker.ReadText(stream, labels))
            : null;
    }
}
