using System.Diagnostics;
using Dent.Binding;
using Dent.Control;
using Dent.Semantics;

namespace Dent.Analysis.Reasons;

/// <summary>Runs a search that comes after a result is proven, and must not cost that result.</summary>
internal static class Search
{
    /// <summary>What it finds, or nothing if it meets a limit or a fault.</summary>
    public static T? Try<T>(Network network, string stage, Func<T?> search)
    {
        var started = Stopwatch.GetTimestamp();
        try
        {
            return search();
        }
        catch (Exception stop) when (stop is EvaluationException or OutOfBudgetException)
        {
            return default;
        }
        finally
        {
            network.Tables.Budget.Journal.Record(stage, started);
        }
    }
}
