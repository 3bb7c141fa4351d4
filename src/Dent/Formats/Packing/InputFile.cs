using Dent.Text;

namespace Dent.Formats.Packing;

/// <summary>A file with its packing taken off: either a text, or the members of a UMB archive.</summary>
/// <param name="Name">What the user called it.</param>
internal sealed record InputFile(string Name)
{
    public InputFile(string name, string text)
        : this(name) => Text = new(name, text);

    public SourceText? Text { get; init; }

    /// <summary>The <c>.lab</c> that came in one archive with the text.</summary>
    public SourceText? Labels { get; init; }

    public IReadOnlyDictionary<string, ArraySegment<byte>>? Members { get; init; }
}
