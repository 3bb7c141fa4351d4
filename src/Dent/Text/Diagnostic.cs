namespace Dent.Text;

/// <summary>Whether a <see cref="Diagnostic"/> stops the analysis.</summary>
public enum Severity
{
    /// <summary>The input cannot be analysed.</summary>
    Error,

    /// <summary>The result stands, but may mislead.</summary>
    Warning,

    /// <summary>Something was done on the user's behalf.</summary>
    Note,
}

/// <summary>A message about the user's input.</summary>
public sealed class Diagnostic
{
    internal Diagnostic(
        Severity severity,
        string code,
        string message,
        Location? location = null,
        string? help = null,
        IReadOnlyList<string>? run = null)
    {
        Severity = severity;
        Code = code;
        Message = message;
        Location = location;
        Help = help;
        Run = run ?? [];
    }

    /// <summary>Whether this stops the analysis.</summary>
    public Severity Severity { get; }

    /// <summary>Identifies the kind of problem, such as <c>D201</c>. Codes never change their meaning.</summary>
    public string Code { get; }

    /// <summary>The cause.</summary>
    public string Message { get; }

    /// <summary>What to do about it, where the message does not say.</summary>
    public string? Help { get; }

    /// <summary>The file at fault, if there is one.</summary>
    public string? File => Location?.Source.Name;

    /// <summary>The line at fault, from 1.</summary>
    public int? Line => Location?.Line;

    /// <summary>The column at fault, from 1.</summary>
    public int? Column => Location?.Column;

    /// <summary>
    /// For an error found while exploring, the steps of a shortest run that leads to it. For one found by sampling, the
    /// last steps of that run.
    /// </summary>
    public IReadOnlyList<string> Run { get; }

    internal Location? Location { get; }

    /// <summary>Which run <see cref="Run"/> is.</summary>
    internal string RunTitle { get; init; } = "a shortest run that leads here";

    /// <summary>The first line of the diagnostic, in the <c>file:line:column</c> form that editors follow.</summary>
    public override string ToString()
    {
        var text = $"{Severity.ToString().ToLowerInvariant()} {Code}: {Message}";
        return Location is { } place ? $"{place}: {text}" : text;
    }
}
