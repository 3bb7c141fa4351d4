namespace Dent.Bench;

/// <summary>Prints the figures as the rows of a Markdown table, and counts the targets that they miss.</summary>
internal sealed class Scorecard
{
    private bool hasHeader;

    public int Missed { get; private set; }

    public void Note(string what, string measured) => Row(what, measured, "");

    public void Target(string what, string measured, string target, bool isMet)
    {
        Missed += isMet ? 0 : 1;
        Row(what, measured, isMet ? target : $"**missed:** {target}");
    }

    /// <summary>A run that must take at most so many times <c>dent --version</c>, and under 2 GB.</summary>
    public void InVersions(string what, Timing run, double versionSeconds, int most)
    {
        var versions = run.Seconds / versionSeconds;
        Target(what, $"{run}; {versions:0} × `--version`", $"{most} ×, 2 GB", versions <= most && run.Megabytes < 2000);
    }

    private void Row(string what, string measured, string target)
    {
        if (!hasHeader)
        {
            Console.WriteLine("| What | Measured | Target |\n|---|---|---|");
            hasHeader = true;
        }

        Console.WriteLine($"| {what} | {measured} | {target} |");
    }
}
