using Dent.Binding;
using Dent.Control;

namespace Dent.Analysis.Explaining;

/// <summary>When an attack can act, for those who need no run. It explores the attack alone.</summary>
internal static class ActivityAnalysis
{
    /// <summary>Null if a limit stops it, or the attack has too many states of its own.</summary>
    public static AttackActivity? Run(
        BoundModel model,
        ProcessExpression system,
        ProcessExpression attack,
        AnalysisOptions options,
        CancellationToken cancellation)
    {
        try
        {
            var run = new ModelRun(model, options, progress: null, cancellation);
            return AttackActivity.Of(run.Sliced(run.NetworkOf(system, attack)));
        }
        catch (OutOfBudgetException)
        {
            return null;
        }
    }
}
