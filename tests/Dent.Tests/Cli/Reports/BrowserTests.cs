using Microsoft.Playwright;

namespace Dent.Tests.Cli.Reports;

/// <summary>With DENT_SCREENSHOTS set to a directory, each sample is also saved there as pictures and as a PDF, to be looked at.</summary>
public sealed class BrowserTests(Chromium chromium) : IClassFixture<Chromium>, IDisposable
{
    private const int Desk = 1000;
    private const int Phone = 360;

    // A text's box has room above and below its letters, which may overlap another's.
    private const string FindFaults = """
        () => {
          const faults = [], root = document.documentElement;
          if (document.body && root.scrollWidth > root.clientWidth) faults.push('the page is wider than the screen');
          for (const table of document.querySelectorAll('.scrolls'))
            if (table.scrollWidth > table.clientWidth) faults.push('a table has to be scrolled: ' + table.ariaLabel);
          for (const link of document.querySelectorAll('a'))
            if (!document.getElementById(link.getAttribute('href').slice(1))) faults.push('a link leads nowhere: ' + link.href);
          const figures = [...document.querySelectorAll('svg')].filter(svg => svg.getBoundingClientRect().width > 0);
          if (figures.length !== document.querySelectorAll('figure').length && document.body) faults.push('a figure is hidden or doubled');
          for (const svg of figures) {
            if (!svg.querySelector('title').textContent || !svg.querySelector('desc').textContent) faults.push('no text alternative');
            const frame = svg.getBoundingClientRect();
            if (frame.width < 0.9 * svg.viewBox.baseVal.width) faults.push('the figure is shrunk');
            const boxes = [...svg.querySelectorAll('text')].map(text => [text.textContent, text.getBoundingClientRect()]).filter(([text]) => text !== '≈');
            boxes.forEach(([text, box], index) => {
              if (box.left < frame.left || box.right > frame.right || box.top < frame.top || box.bottom > frame.bottom) faults.push('clipped: ' + text);
              for (const [other, its] of boxes.slice(0, index))
                if (Math.min(box.right, its.right) - Math.max(box.left, its.left) > 1 && Math.min(box.bottom, its.bottom) - Math.max(box.top, its.top) > 3)
                  faults.push(`${text} overlaps ${other}`);
            });
          }
          return faults;
        }
        """;

    private static readonly string? Screenshots = Environment.GetEnvironmentVariable("DENT_SCREENSHOTS");

    private readonly Workspace workspace = new();

    public static TheoryData<string> Names => [.. Samples.Commands.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public async Task NothingIsClippedOrFetched(string name)
    {
        Samples.Make(workspace, name);
        List<string> faults = [];
        var page = await chromium.Open(workspace.PathOf("page.html"));
        foreach (var width in new[] { Phone, Desk })
        {
            await page.SetViewportSizeAsync(width, 800);
            faults.AddRange((await page.EvaluateAsync<string[]>(FindFaults)).Select(fault => $"at {width}: {fault}"));
            if (Screenshots is not null)
            {
                await page.ScreenshotAsync(new() { Path = Path.Combine(Screenshots, $"{name}-{width}.png"), FullPage = true });
            }
        }

        if (Screenshots is not null)
        {
            await page.PdfAsync(new() { Path = Path.Combine(Screenshots, $"{name}.pdf"), Format = PaperFormat.A4 });
            File.Copy(workspace.PathOf("page.html"), Path.Combine(Screenshots, $"{name}.html"), overwrite: true);
        }

        Assert.Equal([page.Url], chromium.Requests);
        Assert.True(faults.Count == 0, string.Join('\n', faults));
    }

    [Theory]
    [InlineData("impact", "--attack", "FalsePositives(1, 2, 3)")]
    [InlineData("audit", "--slots", "2..3")]
    [InlineData("sweep", "--attack", "FalsePositives(1, 2, 3)", "--over", "fp=0.1,0.2")]
    [InlineData("risk", "--hazard", "seen=true", "--horizon", "2")]
    public async Task MarkupStaysText(string command, params string[] flags)
    {
        var (file, comment) = (OperatingSystem.IsWindows() ? "&amp;.dent" : "<img src=x.png>'\"&amp;\u0007.dent", $"// {Samples.Markup}{Samples.Controls}");
        workspace.Write(file, $"{comment}\n{workspace.Read("examples/surveillance.dent")}");
        var result = workspace.Dent([command, file, "--system", $"Ctrl(1) {comment}", .. flags, "--report", "page.html", "--plot", "figure.svg"]);
        Assert.Equal(0, result.Code);

        var page = await chromium.Open(workspace.PathOf("page.html"));
        Assert.Equal($"// {Samples.Markup}<U+001B>[2J<U+202E>\uffff\n", await page.TextContentAsync("#L1"));
        Assert.EndsWith(file.Replace("\u0007", "<U+0007>"), await page.TextContentAsync("header p"));
        Assert.Equal(await page.TextContentAsync("h1"), await page.TitleAsync());
        await AssertInert(page);

        page = await chromium.Open(workspace.PathOf("figure.svg"));
        Assert.Contains(command == "sweep" ? "on Ctrl(1)" : Samples.Markup, await page.EvaluateAsync<string>("document.title"));
        Assert.Empty(await page.EvaluateAsync<string[]>(FindFaults));
        await AssertInert(page);
    }

    [Fact]
    public async Task AStepLinksToItsLineOfTheModel()
    {
        workspace.Dent(["impact", .. Samples.Room, "--attack", "FalsePositives(1, 2, 3)", "--report", "page.html"]);
        var page = await chromium.Open(workspace.PathOf("page.html"));
        await page.Locator(".run a").First.ClickAsync();
        Assert.StartsWith("  s[i]?z . if z == presence", await page.TextContentAsync("#source :target"));
        Assert.Equal(workspace.Read("examples/surveillance.dent"), await page.TextContentAsync("#source"));
    }

    [Fact]
    public async Task ALongRunIsFoldedButWhole()
    {
        Samples.Make(workspace, "risk-crowd");
        var page = await chromium.Open(workspace.PathOf("page.html"));
        var shown = page.Locator(".slots td:first-child").Filter(new() { Visible = true });
        Assert.Equal(Enumerable.Range(387, 15).Select(slot => $"{slot}"), await shown.AllTextContentsAsync());
        await page.ClickAsync("summary");
        Assert.Equal(Enumerable.Range(1, 401).Select(slot => $"{slot}"), await shown.AllTextContentsAsync());
    }

    [Fact]
    public async Task PaperGetsTheWideFigure()
    {
        Samples.Make(workspace, "endless");
        var page = await chromium.Open(workspace.PathOf("page.html"));
        await page.SetViewportSizeAsync(Phone, 800);
        await page.EmulateMediaAsync(new() { Media = Media.Print });
        var shown = (await page.IsVisibleAsync(".wide"), await page.IsVisibleAsync(".narrow"));
        await page.EmulateMediaAsync(new() { Media = Media.Null });
        await page.SetViewportSizeAsync(Desk, 800);
        Assert.Equal((true, false), shown);
    }

    public void Dispose() => workspace.Dispose();

    private async Task AssertInert(IPage page)
    {
        Assert.Equal(0, await page.EvaluateAsync<int>("document.querySelectorAll('script, img, parsererror, [onerror]').length"));
        Assert.Equal([page.Url], chromium.Requests);
    }
}
