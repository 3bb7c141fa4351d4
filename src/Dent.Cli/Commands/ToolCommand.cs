using System.CommandLine;
using Dent.Cli.Hosting;

namespace Dent.Cli.Commands;

/// <summary>
/// One command of <c>dent</c>. Its constructor adds its flags, and <see cref="Tool.NewCommands"/> lists it.
/// </summary>
internal abstract class ToolCommand(string name, string description) : Command(name, description)
{
    /// <summary>Whole command lines, shown at the end of its help.</summary>
    public abstract IReadOnlyList<string> Examples { get; }

    /// <summary>
    /// Does the work. Bad input is thrown as <see cref="Text.InvalidInputException"/>, before any result is written.
    /// </summary>
    public abstract ExitCode Run(ParseResult arguments, Host host);
}
