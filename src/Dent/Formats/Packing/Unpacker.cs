using Dent.Control;
using Dent.Formats.Reading;
using Dent.Formats.Umb;
using Dent.Text;

namespace Dent.Formats.Packing;

/// <summary>Takes gzip, xz and tar off a file, in memory. The first bytes tell each, so a pipe needs no flag.</summary>
internal sealed class Unpacker(long maxBytes, Budget budget)
{
    // A .umb in a compressed tar has four. An archive can be made to hold itself.
    private const int MostLayers = 6;

    /// <exception cref="InvalidInputException">The file cannot be read, is damaged, or is too large.</exception>
    /// <exception cref="OutOfBudgetException">The budget ran out.</exception>
    public InputFile Read(Stream stream, string name) => Open(SourceReader.ReadBytes(stream, name, maxBytes), name, 0);

    /// <summary>As <see cref="Read"/>, for a file that can only be text.</summary>
    public SourceText ReadText(Stream stream, string name) => TextOf(Read(stream, name));

    private static SourceText TextOf(InputFile file) => file.Text ?? throw SourceReader.NotText(file.Name);

    private static string ChooseSystem(List<string> members, string name)
    {
        var systems = members.Count == 1 ? members : members.FindAll(member => FileFormats.ByName(member) is not null);
        return systems.Count == 1 ? systems[0] : throw ImportErrors.NoSingleMember(name, systems.Count);
    }

    private InputFile Open(ArraySegment<byte> bytes, string name, int layers)
    {
        if (layers > MostLayers)
        {
            throw ImportErrors.Damaged(name, $"it is packed more than {MostLayers} times over");
        }

        if (Gzip.Starts(bytes) || Xz.Starts(bytes))
        {
            var inflater = new Inflater(name, maxBytes, budget);
            var unpacked = Gzip.Starts(bytes) ? Gzip.Unpack(bytes, inflater) : Xz.Unpack(bytes, inflater);
            return Open(unpacked, name, layers + 1);
        }

        return Tar.Starts(bytes)
            ? OpenArchive(Tar.Members(bytes, name, budget), name, layers + 1)
            : new(name) { Text = SourceReader.TextOf(bytes, name) };
    }

    private InputFile OpenArchive(Dictionary<string, ArraySegment<byte>> members, string name, int layers)
    {
        if (members.ContainsKey(UmbIndex.FileName))
        {
            return new(name) { Members = members };
        }

        var chosen = ChooseSystem([.. members.Keys], name);
        var system = Open(members[chosen], name, layers);
        return LabelFile.Beside(chosen, members.ContainsKey) is { } labels && labels != chosen
            ? system with { Labels = TextOf(Open(members[labels], $"{name}({labels})", layers)) }
            : system;
    }
}
