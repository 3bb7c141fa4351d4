using Dent.Metric.Games;

namespace Dent.Metric.Screening;

/// <summary>
/// The enclosures of every node in every slot. Nodes that are made together tend to change together, so it copies only
/// the blocks of nodes in which something changed. A late attack on a long run then costs its length, not its square.
/// </summary>
internal sealed class EnclosureHistory(int nodeCount)
{
    private const int BlockSize = 256;

    private readonly Block?[] blocks = new Block?[(nodeCount / BlockSize) + 1];
    private readonly bool[] hasChanged = new bool[(nodeCount / BlockSize) + 1];
    private readonly List<int> changed = [];

    public Enclosure At(int node, int slot)
    {
        if (blocks[node / BlockSize] is not var (slots, copies))
        {
            return default;
        }

        var found = slots.BinarySearch(slot);
        var latest = found >= 0 ? found : ~found - 1;
        return latest < 0 ? default : copies[latest][node % BlockSize];
    }

    public void NoteChange(int node)
    {
        if (!hasChanged[node / BlockSize])
        {
            hasChanged[node / BlockSize] = true;
            changed.Add(node / BlockSize);
        }
    }

    public void EndSlot(int slot, Enclosure[] table)
    {
        foreach (var block in changed)
        {
            var (slots, copies) = blocks[block] ??= new Block([], []);
            slots.Add(slot);
            copies.Add(table[(block * BlockSize)..Math.Min(table.Length, (block + 1) * BlockSize)]);
            hasChanged[block] = false;
        }

        changed.Clear();
    }

    /// <summary>The slots in which a block changed, and what it held after each.</summary>
    private readonly record struct Block(List<int> Slots, List<Enclosure[]> Copies);
}
