using System.CommandLine;
using Dent.Cli.Hosting;
using Dent.Cli.Reports;

namespace Dent.Cli.Options;

/// <summary><c>--report</c> and <c>--plot</c>. A command adds those that it obeys.</summary>
internal sealed class ReportFlags
{
    private static readonly string[] KnownExtensions = [".html", ".svg", ".pdf", ".png", ".jpg", ".jpeg", ".eps", ".tex", ".csv", ".json", ".dent"];

    public Option<string?> Report { get; } = Flag.Value("--report", "OUT.html", "Also write the answer as one self-contained page");

    public Option<string?> Plot { get; } = Flag.Value("--plot", "OUT.svg", "Also write the answer as a figure");

    /// <summary>Checks the names, before any work is done. Neither may be one of the files that the command reads or keeps.</summary>
    public ReportFiles Prepare(ParseResult arguments, Host host, params IReadOnlyList<string> inputs)
    {
        var (page, figure) = (Prepare(Report, ".html"), Prepare(Plot, ".svg"));
        return page?.RegularPath is { } path && path == figure?.RegularPath
            ? throw CommandErrors.Conflict($"{Report.Name} and {Plot.Name} name the same file", "Give each a name of its own.")
            : new ReportFiles(arguments, page, figure);

        OutputFile? Prepare(Option<string?> flag, string extension)
        {
            if (arguments.Text(flag) is not { } name)
            {
                return null;
            }

            var file = OutputFile.Prepare(host, name, inputs);
            return file.IsStandardOutput ? throw CommandErrors.BadValue(flag.Name, name, "the name of a file", "Standard output is taken by the answer.")
                : KnownExtensions.Except([extension]).Contains(Path.GetExtension(name), StringComparer.OrdinalIgnoreCase)
                    ? throw CommandErrors.BadValue(flag.Name, name, $"a name such as out{extension}", $"It writes {extension[1..].ToUpperInvariant()} only. A browser can print that to PDF.")
                : file;
        }
    }
}
