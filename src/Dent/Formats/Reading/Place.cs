using Dent.Text;

namespace Dent.Formats.Reading;

/// <summary>Where something stands: in a text, or at a choice of a binary file.</summary>
internal readonly record struct Place(Location? Location, string? BinaryFile, long Choice)
{
    public static implicit operator Place(Location location) => new(location, null, 0);

    public static Place OfChoice(string file, long choice) => new(null, file, choice);

    public override string ToString() => Location?.ToString() ?? $"choice {Choice} of '{BinaryFile}'";
}
