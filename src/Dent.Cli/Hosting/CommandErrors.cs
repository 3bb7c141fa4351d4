using Dent.Text;

namespace Dent.Cli.Hosting;

/// <summary>The diagnostics of the command line itself, one method for each.</summary>
internal static class CommandErrors
{
    public static InvalidInputException UnknownCommand(string name, string help) =>
        Refusal("D010", $"there is no command '{name}'", help);

    public static InvalidInputException UnknownFlag(string command, string flag, string help) =>
        Refusal("D011", $"'{command}' has no flag '{flag}'", help);

    public static InvalidInputException Missing(string message, string help) => Refusal("D012", message, help);

    public static InvalidInputException Unexpected(string argument, string help) =>
        Refusal("D013", $"unexpected argument '{argument}'", help);

    public static InvalidInputException BadValue(string flag, string value, string expected, string? help = null) =>
        Refusal("D014", $"{flag} needs {expected}, not '{value}'", help);

    public static InvalidInputException Repeated(string what) =>
        Refusal("D015", $"{what} is given more than once", "Keep the one you mean.");

    /// <summary>Flags or arguments that are each well formed, but do not go together.</summary>
    public static InvalidInputException Conflict(string message, string? help = null) => Refusal("D016", message, help);

    public static InvalidInputException UnknownExample(string name, string help) =>
        Refusal("D017", $"there is no example '{name}'", help);

    public static InvalidInputException Unwritable(string path, string reason) =>
        Refusal("D018", $"'{path}' cannot be written: {reason}");

    public static InvalidInputException WouldOverwrite(string path) =>
        Refusal("D019", $"writing '{path}' would overwrite an input", "Choose another name for the output.");

    public static Diagnostic OutputFailed(string reason) =>
        new(Severity.Error, "D020", $"the output cannot be written: {reason}");

    /// <summary>
    /// The runtime reports a file that outgrows its file system, or the user's limit, as a bad argument.
    /// </summary>
    public static bool IsFileTooLarge(Exception fault) =>
        fault is ArgumentOutOfRangeException
        && fault.Message.Contains("too large for the file system", StringComparison.Ordinal);

    public static Diagnostic Stopped(string reason, string? help = null) =>
        new(Severity.Error, "D021", $"the analysis stopped: {reason}", help: help);

    public static Diagnostic Internal(Exception fault) => new(
        Severity.Error,
        "D022",
        $"internal error: {fault.GetType().Name}: {fault.Message}",
        help: "This is a fault in Dent. Please report it, with the command and its input.");

    public static InvalidInputException NoMatch(string pattern) => Refusal(
        "D023", $"no file matches '{pattern}'", "Check the folder and the names. * stands for any part of a name.");

    private static InvalidInputException Refusal(string code, string message, string? help = null) =>
        new(new Diagnostic(Severity.Error, code, message, help: help));
}
