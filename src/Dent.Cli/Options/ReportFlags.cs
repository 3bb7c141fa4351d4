using System.CommandLine;
using Dent.Cli.Hosting;
using Dent.Cli.Reports;

namespace Dent.Cli.Options;

/// <summary><c>--report</c>, <c>--plot</c> and <c>--csv</c>. A command adds those that it obeys.</summary>
internal sealed class ReportFlags
{
    private static readonly string[] KnownExtensions =
        [".html", ".svg", ".pdf", ".png", ".jpg", ".jpeg", ".eps", ".tex", ".csv", ".json", ".dent"];

    public Option<string?> Report { get; } =
        Flag.Value("--report", "OUT.html", "Also write the answer as one self-contained page");

    public Option<string?> Plot { get; } = Flag.Value("--plot", "OUT.svg", "Also write the answer as a figure");

    public Option<string?> Csv { get; } = Flag.Value(
        "--csv", "OUT.csv", "With --runs: also write the numbers of the figure as a table");

    /// <summary>
    /// Checks the names, before any work is done. None may be one of the files that the command reads or keeps.
    /// </summary>
    public ReportFiles Prepare(ParseResult arguments, Host host, params IReadOnlyList<string> inputs)
    {
        List<(string Flag, string Path)> taken = [];
        return new ReportFiles(arguments, Prepare(Report, ".html"), Prepare(Plot, ".svg"), Prepare(Csv, ".csv"));

        OutputFile? Prepare(Option<string?> flag, string extension)
        {
            if (arguments.Text(flag) is not { } name)
            {
                return null;
            }

            var file = OutputFile.Prepare(host, name, inputs);
            CheckKind(flag, file, extension);
            if (file.RegularPath is { } path)
            {
                if (taken.Find(earlier => earlier.Path == path).Flag is { } other)
                {
                    throw CommandErrors.Conflict(
                        $"{other} and {flag.Name} name the same file", "Give each a name of its own.");
                }

                taken.Add((flag.Name, path));
            }

            return file;
        }
    }

    private void CheckKind(Option<string?> flag, OutputFile file, string extension)
    {
        if (file.IsStandardOutput)
        {
            throw CommandErrors.BadValue(
                flag.Name, file.Name, "the name of a file", "Standard output is taken by the answer.");
        }

        var others = KnownExtensions.Except([extension]);
        if (others.Contains(Path.GetExtension(file.Name), StringComparer.OrdinalIgnoreCase))
        {
            var printing = flag == Csv ? "" : " A browser can print that to PDF.";
            var help = $"It writes {extension[1..].ToUpperInvariant()} only.{printing}";
            throw CommandErrors.BadValue(flag.Name, file.Name, $"a name such as out{extension}", help);
        }
    }
}
