using Dent.Cli.Plots;
using Dent.Metric;
using Dent.Text;

namespace Dent.Cli.Reports;

/// <summary>What a page says. All its text is plain: only <c>Page.razor</c> makes markup.</summary>
/// <param name="Headline">The answer in one sentence.</param>
/// <param name="Verdict">What colours the headline.</param>
/// <param name="Blocks">The rest of the answer, in order.</param>
/// <param name="Source">The model, if the command read one.</param>
internal sealed record Report(string Headline, Verdict Verdict, IReadOnlyList<Block> Blocks, SourceText? Source);

internal abstract record Block;

internal sealed record Heading(string Text) : Block;

internal sealed record Paragraph(string Text) : Block;

/// <summary>A reason to read the answer with care.</summary>
internal sealed record Caution(string Text) : Block
{
    public static IEnumerable<Caution> Of(IEnumerable<Diagnostic> diagnostics) => diagnostics
        .Select(diagnostic => $"{diagnostic}. {diagnostic.Help}".TrimEnd())
        .Distinct().Select(text => new Caution(text));
}

internal sealed record Facts(IReadOnlyList<(string Term, string Text)> Entries) : Block;

internal sealed record Picture(Figure Figure) : Block;

internal sealed record Table(string Caption, IReadOnlyList<string> Header, IReadOnlyList<IReadOnlyList<string>> Rows)
    : Block;

/// <summary>A table whose rows come in groups with a title. A row's first cell says what the others give.</summary>
internal sealed record GroupedTable(string Caption, IReadOnlyList<string> Header, IReadOnlyList<RowGroup> Groups)
    : Block;

internal sealed record RowGroup(string Title, IReadOnlyList<IReadOnlyList<string>> Rows);

/// <summary>The honest and the attacked system side by side.</summary>
internal sealed record RunTable(IReadOnlyList<RunRow> Rows) : Block;

/// <summary>One slot of a run, or with no lines a stretch that is left out.</summary>
internal sealed record RunRow(
    string Title, IReadOnlyList<Views.RunLine> Honest, IReadOnlyList<Views.RunLine> Attacked, bool IsMismatch = false);
