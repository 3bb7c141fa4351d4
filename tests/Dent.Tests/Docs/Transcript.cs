using System.Text.RegularExpressions;
using Dent.Tests.Cli;

namespace Dent.Tests.Docs;

/// <summary>
/// Replays a Markdown page. Each <c>$</c> line of a <c>console</c> block is run, and the lines below it are its output,
/// where <c>...</c> stands for any lines. A block marked <c>file=NAME</c> is saved, and <c>file+=NAME</c> is appended.
/// </summary>
internal static partial class Transcript
{
    private const string Fence = "```";
    private const string Prompt = "$ ";

    /// <summary>The page as it should be: the same, but for any output that is out of date.</summary>
    public static string Replay(string page)
    {
        using var workspace = new Workspace();
        return Replay(page, workspace);
    }

    /// <summary>The same, leaving the files that the page's commands write in the workspace.</summary>
    public static string Replay(string page, Workspace workspace)
    {
        var shell = new TranscriptShell(workspace);
        return Block().Replace(page, block =>
        {
            var (marks, body) = (block.Groups["marks"].Value, block.Groups["body"].Value);
            if (FileMark().Match(marks) is { Success: true } file)
            {
                var name = file.Groups["name"].Value;
                workspace.Write(name, file.Groups["append"].Success ? workspace.Read(name) + body : body);
            }

            return marks.Trim() == "console" ? $"{Fence}{marks}\n{string.Concat(ReplayBlock(Lines(body), shell).Select(line => line + "\n"))}{Fence}" : block.Value;
        });
    }

    private static IEnumerable<string> ReplayBlock(string[] lines, TranscriptShell shell)
    {
        while (lines is [var command, ..])
        {
            if (!IsCommand(command))
            {
                throw new InvalidOperationException($"A console block must start with '{Prompt}', not with: {command}");
            }

            string[] shown = [.. lines.Skip(1).TakeWhile(line => !IsCommand(line))];
            var actual = Lines(shell.Run(command[Prompt.Length..]));
            foreach (var line in (Matches(shown, actual) ? shown : actual).Prepend(command))
            {
                yield return line;
            }

            lines = lines[(1 + shown.Length)..];
        }
    }

    private static bool Matches(ReadOnlySpan<string> shown, ReadOnlySpan<string> actual)
    {
        while (!shown.IsEmpty && shown[0].Trim() != "...")
        {
            if (actual.IsEmpty || shown[0] != actual[0])
            {
                return false;
            }

            shown = shown[1..];
            actual = actual[1..];
        }

        for (var skipped = 0; !shown.IsEmpty && skipped <= actual.Length; skipped++)
        {
            if (Matches(shown[1..], actual[skipped..]))
            {
                return true;
            }
        }

        return shown.IsEmpty && actual.IsEmpty;
    }

    private static bool IsCommand(string line) => line.StartsWith(Prompt, StringComparison.Ordinal);

    private static string[] Lines(string text) => text.Length == 0 ? [] : [.. text.TrimEnd('\n').Split('\n').Select(line => line.TrimEnd())];

    [GeneratedRegex(@"^```(?<marks>[^\n]*)\n(?<body>.*?)^```", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex Block();

    [GeneratedRegex(@"\bfile(?<append>\+)?=(?<name>\S+)")]
    private static partial Regex FileMark();
}
