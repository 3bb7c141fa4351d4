using System.Security.Cryptography;
using System.Text;
using Dent.Numerics;
using Dent.Syntax;
using Dent.Text;

namespace Dent.Analysis.Sweeps;

/// <summary>
/// All that decides a sweep's results. Texts are kept as their tokens, so comments, spacing and line ends do not count.
/// </summary>
/// <param name="Model">The SHA-256 of the model.</param>
/// <param name="Constants">The settings of <c>--set</c>, by name.</param>
/// <param name="System">The system.</param>
/// <param name="Attack">The attack. A sweep by risk may have none.</param>
/// <param name="Delivery">As in <see cref="AnalysisOptions"/>.</param>
/// <param name="HideEnvironment">As in <see cref="AnalysisOptions"/>.</param>
/// <param name="Horizon">As in <see cref="AnalysisOptions"/>.</param>
/// <param name="Precision">As in <see cref="AnalysisOptions"/>.</param>
/// <param name="Grid">The points.</param>
internal sealed record SweepIdentity(
    string Model,
    IReadOnlyList<string> Constants,
    string System,
    string? Attack,
    Delivery Delivery,
    bool HideEnvironment,
    int? Horizon,
    Rational? Precision,
    SweepGrid Grid)
{
    /// <summary>Null for a sweep by impact.</summary>
    public RiskIdentity? Risk { get; init; }

    /// <summary>What is measured, as <c>--by</c> says it.</summary>
    public string By => Risk is null ? "impact" : "risk";

    public static SweepIdentity Of(SweepPlan plan, IReadOnlyDictionary<string, string> constants) => new(
        Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(Spaced(plan.Model.Source.Text)))),
        [.. constants.Select(setting => Spaced($"{setting.Key}={setting.Value}")).Order(StringComparer.Ordinal)],
        Spaced(plan.System),
        plan.Attack is null ? null : Spaced(plan.Attack),
        plan.Options.Delivery,
        plan.Options.HideEnvironment,
        plan.Options.Horizon,
        plan.Options.Precision,
        plan.Grid)
    {
        Risk = plan.Question is SweepByRisk byRisk ? RiskIdentity.Of(byRisk, plan.Options) : null,
    };

    /// <summary>The text's tokens, or those of one kind.</summary>
    public static IEnumerable<string> Words(string text, TokenKind? kind = null) =>
        Lexer.Tokenize(new SourceText("--over", text), 0, new DiagnosticBag())
            .Where(token => token.Kind != TokenKind.End && token.Kind == (kind ?? token.Kind))
            .Select(token => text.Substring(token.Start, token.Length));

    /// <summary>
    /// The first thing that this sweep has and the other has not, in words, or null if they are the same.
    /// </summary>
    public string? Difference(SweepIdentity other)
    {
        var constants = Constants.Count == 0 ? "no --set" : string.Join(", ", Constants);
        var environment = HideEnvironment ? "hidden" : "shared";
        (bool Differs, string Words)[] aspects =
        [
            (By != other.By, $"--by {By}"),
            (Model != other.Model, "another model"),
            (!Constants.SequenceEqual(other.Constants), $"other constants ({constants})"),
            (System != other.System, $"another system ({System})"),
            (Attack != other.Attack, Attack is null ? "no attack" : $"another attack ({Attack})"),
            (Delivery != other.Delivery, $"another --delivery ({Delivery.Name()})"),
            (HideEnvironment != other.HideEnvironment, $"another --environment ({environment})"),
            (Horizon != other.Horizon, $"another --horizon ({(Horizon is null ? "none" : $"{Horizon}")})"),
            (Precision != other.Precision, $"another --precision ({Precision?.ToLiteral() ?? "none"})"),
            (Grid.ToString() != other.Grid.ToString(), $"another grid ({Grid})"),
        ];
        var first = aspects.Where(aspect => aspect.Differs).Select(aspect => aspect.Words).FirstOrDefault();
        return first ?? Risk?.Difference(other.Risk!);
    }

    public static string Spaced(string text) => string.Join(' ', Words(text));
}
