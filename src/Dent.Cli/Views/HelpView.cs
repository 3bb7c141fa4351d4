using System.CommandLine;
using Dent.Cli.Commands;

namespace Dent.Cli.Views;

/// <summary>
/// The text of <c>--help</c>. The parser's own cannot show examples, and follows the terminal's width.
/// </summary>
internal static class HelpView
{
    private const string Indent = "  ";

    private static readonly string[] FirstSteps =
    [
        "dent example surveillance > surveillance.dent",
        "dent impact surveillance.dent --attack \"FalsePositives(1, 2, 4)\"",
        "dent impact --help",
    ];

    public static void Write(TextWriter writer, Command command, Palette palette)
    {
        var tool = command as ToolCommand;
        TextLayout.WriteParagraph(writer, command.Description + (command.Description is [.., '?' or '.'] ? "" : "."));
        Heading("Usage");
        writer.WriteLine(Indent + (tool is null ? "dent COMMAND ..." : UsageOf(tool)));
        Section("Commands", [.. command.Subcommands.Select(each => (each.Name, each.Description ?? ""))]);
        Section("Arguments", [.. command.Arguments.Select(argument => (argument.Name, argument.Description ?? ""))]);
        Section("Flags", [.. command.Options.Select(flag => (Label(flag), Describe(flag)))]);
        Heading("Examples");
        foreach (var example in tool?.Examples ?? FirstSteps)
        {
            writer.WriteLine(Indent + example);
        }

        if (tool is not (null or ExampleCommand) && FirstModelIn(tool.Examples) is { } model)
        {
            writer.WriteLine("\nThe .dent files in these examples ship with Dent. To get one:");
            writer.WriteLine($"{Indent}dent example {Path.GetFileNameWithoutExtension(model)} > {model}");
        }

        void Heading(string title) => writer.WriteLine($"\n{palette.Strong($"{title}:")}");

        void Section(string title, IReadOnlyList<(string, string)> rows)
        {
            if (rows.Count > 0)
            {
                Heading(title);
                TextLayout.WriteDefinitions(writer, rows, Indent);
            }
        }
    }

    private static string UsageOf(Command command)
    {
        var operands = string.Concat(command.Arguments.Select(argument => $" {Label(argument)}"));
        var flags = command.Options.Count > 0 ? " [flags]" : "";
        return $"dent {command.Name}{operands}{flags}";
    }

    private static string? FirstModelIn(IEnumerable<string> examples) => examples
        .SelectMany(example => example.Split(' '))
        .FirstOrDefault(word => word.EndsWith(".dent", StringComparison.Ordinal));

    private static string Describe(Option flag) => flag.Description + (flag.Required ? " (required)" : "");

    private static string Label(Argument argument)
    {
        var name = argument.Name + (argument.Arity.MaximumNumberOfValues > 1 ? "..." : "");
        return argument.Arity.MinimumNumberOfValues == 0 ? $"[{name}]" : name;
    }

    private static string Label(Option flag)
    {
        var names = flag.Aliases.Where(alias => char.IsLetter(alias[^1])).Append(flag.Name);
        return $"{string.Join(", ", names)} {flag.HelpName}".TrimEnd();
    }
}
