using Dent.Analysis;
using Dent.Analysis.Auditing;
using Dent.Analysis.Protecting;
using Dent.Analysis.Risks;
using Dent.Numerics;

namespace Dent.Cli.Views;

/// <summary>A result of <c>dent protect</c> with its question.</summary>
internal sealed record ProtectAnswer(
    RiskSubject Subject,
    AuditPlan Plan,
    Rational MaxRisk,
    AnalysisOptions Options,
    RiskOptions Risk,
    Protection Protection);
