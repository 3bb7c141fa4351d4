using Dent.Formats.Packing;
using Dent.Formats.Reading;
using Dent.Text;

namespace Dent.Formats;

internal enum FileFormat
{
    Aut,
    Drn,
    Prism,
    Dot,
    Umb,
}

/// <summary>Tells the formats apart.</summary>
internal static class FileFormats
{
    /// <summary>Among the formats that Dent writes.</summary>
    public static FileFormat? ByExtension(string path) => Path.GetExtension(path).ToUpperInvariant() switch
    {
        ".AUT" => FileFormat.Aut,
        ".DRN" => FileFormat.Drn,
        ".TRA" => FileFormat.Prism,
        ".DOT" or ".GV" => FileFormat.Dot,
        _ => null,
    };

    /// <summary>For a file to read, which may be packed.</summary>
    public static FileFormat? ByName(string path) => Path.GetExtension(PackedNames.Bare(path)).ToUpperInvariant() switch
    {
        ".PEXP" => FileFormat.Prism,
        ".UMB" => FileFormat.Umb,
        _ => ByExtension(PackedNames.Bare(path)),
    };

    public static FileFormat? Of(InputFile input) => input.Text is { } source ? Of(source) : FileFormat.Umb;

    /// <summary>Each format starts in its own way, and no model starts like any, so a pipe needs no flag.</summary>
    public static FileFormat? Of(SourceText source) => ByContent(source) ?? ByName(source.Name);

    /// <summary>A model with a slip at its start, such as a pasted line number, is not taken for one.</summary>
    public static bool IsPlainlySystem(SourceText source) =>
        ByContent(source) is { } format && (format == FileFormat.Aut || format == ByName(source.Name));

    private static FileFormat? ByContent(SourceText source)
    {
        var scanner = new Scanner(source, "#", "//");
        if (!scanner.NextLine())
        {
            return null;
        }

        if (scanner.Take('@'))
        {
            return FileFormat.Drn;
        }

        var word = scanner.Word("(").Text;
        if (word is "des" && scanner.Take('('))
        {
            return FileFormat.Aut;
        }

        return Scanner.IsWhole(word) ? FileFormat.Prism : null;
    }
}
