using System.Text.RegularExpressions;

namespace Dent.Cli.Sweeps;

/// <summary>
/// A sweep's record keeps a process with a space between any two tokens, which is not how people write it.
/// </summary>
internal static partial class SweepText
{
    public static string Tidy(string tokens) => IdleSpace().Replace(tokens, "");

    [GeneratedRegex(@" (?=[,)\]!?^])|(?<=[(\[!?^]) (?!\.)|(?<=\w) (?=[(\[])")]
    private static partial Regex IdleSpace();
}
