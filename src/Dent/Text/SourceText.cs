namespace Dent.Text;

/// <summary>A decoded file, or the value of a flag, with the name that diagnostics give it.</summary>
internal sealed class SourceText(string name, string text)
{
    private int[]? lineStarts;

    public string Name { get; } = name;

    public string Text { get; } = text;

    public int LineCount => LineStarts.Length;

    /// <summary>The line that holds <paramref name="offset"/>, from 1. LF, CRLF and CR each end a line.</summary>
    public int LineOf(int offset)
    {
        var found = Array.BinarySearch(LineStarts, offset);
        return found >= 0 ? found + 1 : ~found;
    }

    public int StartOfLine(int line) => LineStarts[line - 1];

    public ReadOnlySpan<char> Line(int line)
    {
        var rest = Text.AsSpan(StartOfLine(line));
        var end = rest.IndexOfAny('\r', '\n');
        return end < 0 ? rest : rest[..end];
    }

    private int[] LineStarts => lineStarts ??= FindLineStarts();

    private int[] FindLineStarts()
    {
        List<int> starts = [0];
        for (var i = 0; i < Text.Length; i++)
        {
            if (Text[i] == '\n' || (Text[i] == '\r' && (i + 1 == Text.Length || Text[i + 1] != '\n')))
            {
                starts.Add(i + 1);
            }
        }

        return [.. starts];
    }
}
