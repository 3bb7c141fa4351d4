using Dent.Analysis.Estimating;
using Dent.Syntax;

namespace Dent.Analysis.Sweeps;

/// <summary>What decides the results of a sweep by risk, besides the rest of its <see cref="SweepIdentity"/>.</summary>
/// <param name="DrawsInputs">Whether the inputs are random.</param>
/// <param name="IsExact">Whether the cells are fractions.</param>
/// <param name="Only">The names of <c>--only</c>, sorted.</param>
/// <param name="Declarations">What the flags add to the model, in the order of its columns.</param>
/// <param name="Reduce">
/// Whether reductions are on. They change the rounding, and so perhaps a cell's last digits.
/// </param>
/// <param name="Columns">The columns after the status. A merge has no model to learn them from.</param>
internal sealed record RiskIdentity(
    bool DrawsInputs,
    bool IsExact,
    IReadOnlyList<string> Only,
    IReadOnlyList<string> Declarations,
    bool Reduce,
    IReadOnlyList<RiskColumn> Columns)
{
    /// <summary>How each point is sampled, or null if the risk is exact.</summary>
    public SamplingOptions? Sampling { get; init; }

    public string Inputs => DrawsInputs ? "random" : "open";

    public static RiskIdentity Of(SweepByRisk question, AnalysisOptions options) => new(
        question.Risk.DrawsInputs || question is SweepByEstimate,
        question.WritesFractions,
        [.. question.Risk.Only.Distinct().Order(StringComparer.Ordinal)],
        [.. question.Watches.Select(watch => $"{watch.Kind.Word()} {SweepIdentity.Spaced(watch.Text)}")],
        options.Reduce,
        question.Columns)
    {
        Sampling = (question as SweepByEstimate)?.Sampling,
    };

    /// <summary>As <see cref="SweepIdentity.Difference"/>.</summary>
    public string? Difference(RiskIdentity other) =>
        Sampling?.Runs != other.Sampling?.Runs ? (Sampling is null ? "no --runs" : $"--runs {Sampling.Runs}")
        : Sampling?.Seed != other.Sampling?.Seed ? $"another --seed ({Sampling!.Seed})"
        : Sampling != other.Sampling ? $"another --confidence ({Sampling!.Confidence.ToLiteral()})"
        : DrawsInputs != other.DrawsInputs ? $"another --inputs ({Inputs})"
        : IsExact != other.IsExact ? (IsExact ? "--exact" : "no --exact")
        : !Only.SequenceEqual(other.Only) ? $"another --only ({Listed(Only)})"
        : !Declarations.SequenceEqual(other.Declarations) ? $"other added declarations ({Listed(Declarations)})"
        : Reduce != other.Reduce ? (Reduce ? "reductions (no --no-reduce)" : "--no-reduce")
        : !Columns.SequenceEqual(other.Columns) ? "other columns"
        : null;

    private static string Listed(IReadOnlyList<string> texts) => texts.Count == 0 ? "none" : string.Join(", ", texts);
}
