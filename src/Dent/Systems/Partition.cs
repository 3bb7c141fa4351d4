namespace Dent.Systems;

/// <summary>
/// Blocks of states that can be split in time proportional to the states touched, not to the blocks' sizes.
/// </summary>
internal sealed class Partition
{
    // Each block is a range of this array.
    private readonly int[] members;
    private readonly int[] position;
    private readonly int[] blockOf;
    private readonly List<(int Start, int End)> blocks;

    public Partition(int stateCount)
    {
        members = [.. Enumerable.Range(0, stateCount)];
        position = [.. members];
        blockOf = new int[stateCount];
        blocks = [(0, stateCount)];
    }

    public int Count => blocks.Count;

    public int BlockOf(int state) => blockOf[state];

    /// <summary>
    /// Splits blocks by key, given that their untouched members still agree. Returns the states that changed block.
    /// </summary>
    public List<int> Split(List<int> touched, int[] keyOf)
    {
        int[] states = [.. touched];
        var order = Array.ConvertAll(states, state => ((long)blockOf[state] << 32) | (uint)keyOf[state]);
        Array.Sort(order, states);
        List<int> moved = [];
        for (int first = 0, end = 0; first < states.Length; first = end)
        {
            while (end < states.Length && order[end] >> 32 == order[first] >> 32)
            {
                end++;
            }

            SplitBlock(states.AsSpan(first..end), keyOf, moved);
        }

        return moved;
    }

    private void SplitBlock(ReadOnlySpan<int> touched, int[] keyOf, List<int> moved)
    {
        var block = blockOf[touched[0]];
        var (start, end) = blocks[block];
        for (var i = 0; i < touched.Length; i++)
        {
            MoveTo(touched[i], end - 1 - i);
        }

        // Peel each run of equal keys off the end, except the one that agrees with the untouched members.
        int? untouchedKey = touched.Length < end - start ? keyOf[members[start]] : null;
        List<(int Start, int End)> parts = [];
        var rest = end;
        for (var i = 0; i < touched.Length; i++)
        {
            if (keyOf[touched[i]] != untouchedKey)
            {
                MoveTo(touched[i], --rest);
                if (i + 1 == touched.Length || keyOf[touched[i + 1]] != keyOf[touched[i]])
                {
                    parts.Add((rest, parts.Count == 0 ? end : parts[^1].Start));
                }
            }
        }

        parts.Add((start, rest));
        blocks[block] = parts.MaxBy(part => part.End - part.Start);
        foreach (var part in parts.Where(part => part != blocks[block] && part.End > part.Start))
        {
            foreach (var state in members.AsSpan(part.Start..part.End))
            {
                blockOf[state] = blocks.Count;
                moved.Add(state);
            }

            blocks.Add(part);
        }
    }

    private void MoveTo(int state, int place)
    {
        var displaced = members[place];
        (members[position[state]], position[displaced]) = (displaced, position[state]);
        (members[place], position[state]) = (state, place);
    }
}
