using System.Text.Encodings.Web;
using System.Text.Unicode;
using Microsoft.AspNetCore.Components.Web;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging.Abstractions;

namespace Dent.Cli.Reports;

/// <summary>
/// Renders a report. Razor makes every component public,
/// so the page gets its internal data as services, not as parameters.
/// </summary>
internal static class PageWriter
{
    public static string Style
    {
        get
        {
            using var reader = new StreamReader(typeof(PageWriter).Assembly.GetManifestResourceStream("page.css")!);
            return reader.ReadToEnd();
        }
    }

    public static void Write(TextWriter writer, Report report, Invocation invocation)
    {
        using var services = new ServiceCollection()
            .AddSingleton(report)
            .AddSingleton(invocation)
            .AddSingleton(HtmlEncoder.Create(UnicodeRanges.All))
            .BuildServiceProvider();
        using var renderer = new HtmlRenderer(services, NullLoggerFactory.Instance);
        var rendering = renderer.Dispatcher.InvokeAsync(async () =>
        {
            var page = await renderer.RenderComponentAsync<Page>();
            page.WriteHtmlTo(writer);
        });
        rendering.GetAwaiter().GetResult();
        writer.WriteLine();
    }
}
