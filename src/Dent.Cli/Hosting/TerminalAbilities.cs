namespace Dent.Cli.Hosting;

/// <summary>What the environment allows on a stream that is a terminal.</summary>
internal readonly record struct TerminalAbilities(bool Redraws, bool Colours)
{
    public static TerminalAbilities From(Func<string, string?> environment, bool isWindows)
    {
        // The old Windows console prints escape sequences as text; the terminals that obey them set one of these.
        var kind = environment("TERM");
        bool NamesTerminal() => (kind ?? environment("WT_SESSION") ?? environment("TERM_PROGRAM")) is not null;
        var obeysEscapes = kind != "dumb" && (!isWindows || NamesTerminal());
        return new(obeysEscapes, obeysEscapes && string.IsNullOrEmpty(environment("NO_COLOR")));
    }
}
