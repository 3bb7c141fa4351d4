using Dent.Control;
using Dent.Metric;
using Dent.Systems;
using Dent.Text;

namespace Dent.Formats;

/// <summary>Warns that rounded decimals may be the whole of a distance, unless that can be ruled out.</summary>
internal static class RoundingDoubt
{
    /// <param name="sides">The two files, each with the target that it starts in.</param>
    /// <param name="distance">What was measured.</param>
    /// <param name="hasHorizon">Whether only the first slots were judged.</param>
    /// <param name="budget">The limits.</param>
    public static IEnumerable<Diagnostic> Of(
        (ImportedFile File, int Start)[] sides, Interval distance, bool hasHorizon, Budget budget)
    {
        var doubted = sides.Select(side => side.File.Repairs.FirstDoubt).FirstOrDefault(place => place is not null);
        if (doubted is not { } place || distance.Lower.IsZero || IsRuledOut(sides, distance, hasHorizon, budget))
        {
            return [];
        }

        return [ImportErrors.MayBeRounding(place, "this distance")];
    }

    private static bool IsRuledOut(
        (ImportedFile File, int Start)[] sides, Interval distance, bool hasHorizon, Budget budget)
    {
        try
        {
            var parts = Array.ConvertAll(sides, side => ReachedPart.From(side.File.System, side.Start, budget));

            // Rounding never gives one side an action that the other cannot come to.
            if (!hasHorizon && !parts[0].VisibleLabels.SetEquals(parts[1].VisibleLabels))
            {
                return true;
            }

            var effect = sides.Zip(parts, (side, part) => MostEffect(side.File, part)).Sum();
            return distance.Lower.ToDouble() > effect;
        }
        catch (OutOfBudgetException)
        {
            return false;
        }
    }

    /// <summary>
    /// A row that a run passes at most once moves a distance by no more than its error. Round a cycle there
    /// is no bound.
    /// </summary>
    private static double MostEffect(ImportedFile file, ReachedPart part)
    {
        var doubts = file.Repairs.Doubts.FindAll(doubt => doubt.State is not { } state || part.States.Contains(state));
        if (doubts.Count == 0)
        {
            return 0;
        }

        var components = new Numerics.StrongComponents(file.System.Graph(_ => true));
        var isOnCycle = doubts.Exists(doubt => doubt.State is { } state && components.IsCyclic(components.Of(state)));
        return isOnCycle ? double.PositiveInfinity : doubts.Sum(doubt => doubt.Error);
    }
}
