using System.CommandLine;
using Dent.Cli.Hosting;
using Dent.Cli.Plots;

namespace Dent.Cli.Reports;

/// <summary>The page and the figure that were asked for, if any. Neither is made otherwise, so their libraries are then never loaded.</summary>
internal sealed class ReportFiles(ParseResult arguments, OutputFile? page, OutputFile? plot)
{
    public bool HasPage => page is not null;

    public bool HasAny => page is not null || plot is not null;

    /// <summary>Writes both files or neither.</summary>
    public void Write(Func<Figure> figure, Func<Report>? report = null)
    {
        if (HasAny)
        {
            OutputFile.WriteAll([.. Parts(figure, report)]);
        }
    }

    private IEnumerable<(OutputFile, Action<TextWriter>)> Parts(Func<Figure> figure, Func<Report>? report)
    {
        if (page is not null && report?.Invoke() is { } content)
        {
            yield return (page, writer => PageWriter.Write(writer, content, Invocation.Of(arguments, content.Source is not null)));
        }

        if (plot is not null)
        {
            yield return (plot, writer => writer.WriteLine(figure().ToSvg(Figure.Wide).ToString().ReplaceLineEndings("\n")));
        }
    }
}
