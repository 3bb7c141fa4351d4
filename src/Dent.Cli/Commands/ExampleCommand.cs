using System.CommandLine;
using Dent.Cli.Hosting;
using Dent.Cli.Views;
using Dent.Text;

namespace Dent.Cli.Commands;

internal sealed class ExampleCommand : ToolCommand
{
    private const string ResourcePrefix = "examples/";
    private const string Extension = ".dent";

    private readonly Argument<string?> name = new("NAME")
    {
        Description = "The model to print. Leave it out to list them",
        Arity = ArgumentArity.ZeroOrOne,
    };

    public ExampleCommand()
        : base("example", "Print a model that ships with the tool, or list them") => Add(name);

    public override IReadOnlyList<string> Examples => ["dent example", "dent example surveillance > surveillance.dent"];

    public override ExitCode Run(ParseResult arguments, Host host)
    {
        var names = typeof(ExampleCommand).Assembly.GetManifestResourceNames()
            .Where(resource => resource.StartsWith(ResourcePrefix, StringComparison.Ordinal))
            .Select(resource => resource[ResourcePrefix.Length..])
            .Order(StringComparer.Ordinal)
            .ToList();
        if (arguments.GetValue(name) is not { } given)
        {
            TextLayout.WriteDefinitions(host.Output, [.. names.Select(each => (each, FirstSentence(Load(each))))]);
            return ExitCode.Finished;
        }

        var wanted = given.EndsWith(Extension, StringComparison.Ordinal) ? given[..^Extension.Length] : given;
        if (!names.Contains(wanted))
        {
            var help = Spelling.DidYouMean(wanted, names) ?? $"The examples are {string.Join(", ", names)}.";
            throw CommandErrors.UnknownExample(given, help);
        }

        host.Output.Write(Load(wanted));
        return ExitCode.Finished;
    }

    private static string Load(string name)
    {
        var resource = typeof(ExampleCommand).Assembly.GetManifestResourceStream(ResourcePrefix + name)!;
        using var reader = new StreamReader(resource);
        return reader.ReadToEnd();
    }

    private static string FirstSentence(string model)
    {
        var opening = model.Split('\n').TakeWhile(line => line.StartsWith("//", StringComparison.Ordinal));
        var comment = string.Join(' ', opening.Select(line => line[2..].Trim()));
        var end = comment.IndexOf(". ", StringComparison.Ordinal);
        return end < 0 ? comment : comment[..(end + 1)];
    }
}
