using System.CommandLine;
using Dent.Cli.Hosting;
using Dent.Cli.Plots;

namespace Dent.Cli.Reports;

/// <summary>
/// The page, the figure and the table that were asked for, if any. None is made otherwise, so their libraries are then
/// never loaded.
/// </summary>
internal sealed class ReportFiles(ParseResult arguments, OutputFile? page, OutputFile? plot, OutputFile? csv)
{
    /// <summary>Flags that Dent chose by itself, without which the page's command would give another page.</summary>
    public IReadOnlyList<string> Implied { get; set; } = [];

    public bool HasPage => page is not null;

    public bool HasAny => page is not null || plot is not null || csv is not null;

    /// <summary>Writes all the files or none.</summary>
    public void Write(Func<Figure> figure, Func<Report>? report = null, Action<TextWriter>? table = null)
    {
        if (HasAny)
        {
            OutputFile.WriteAll([.. Parts(figure, report, table)]);
        }
    }

    private static string SvgOf(Figure figure) => figure.ToSvg(Figure.Wide).ToString().ReplaceLineEndings("\n");

    private IEnumerable<(OutputFile, Action<TextWriter>)> Parts(
        Func<Figure> figure, Func<Report>? report, Action<TextWriter>? table)
    {
        if (page is not null && report?.Invoke() is { } content)
        {
            var invocation = Invocation.Of(arguments, content.Source is not null, Implied);
            yield return (page, writer => PageWriter.Write(writer, content, invocation));
        }

        if (plot is not null)
        {
            yield return (plot, writer => writer.WriteLine(SvgOf(figure())));
        }

        if (csv is not null && table is not null)
        {
            yield return (csv, table);
        }
    }
}
