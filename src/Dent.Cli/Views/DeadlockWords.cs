using Dent.Analysis.Explaining;
using Dent.Numerics;

namespace Dent.Cli.Views;

/// <summary>Whether and when the attacked system of a shown run deadlocks.</summary>
internal static class DeadlockWords
{
    private const int MostSlotsNamed = 3;

    public static string Of(DeadlockOutlook outlook) => outlook switch
    {
        { Risk: DeadlockRisk.Impossible } => "The attacked run does not end in deadlock.",
        { Risk: DeadlockRisk.Unknown } =>
            "The attacked run has no deadlock up to the mismatch. What follows was not judged.",
        { Risk: DeadlockRisk.Certain } => $"The attacked run goes on to end in deadlock, {When(outlook)}.",
        _ => $"The attacked run may go on to deadlock, {When(outlook)}.",
    };

    /// <summary>Each slot is named with its own chance as long as no choice bears on that.</summary>
    private static string When(DeadlockOutlook outlook)
    {
        var (first, isCertain) = (outlook.EarliestSlot!.Value, outlook.Risk == DeadlockRisk.Certain);
        List<string> slots = [];
        var soFar = Rational.Zero;
        foreach (var (ahead, chance) in outlook.Chances.Index())
        {
            if (slots.Count == MostSlotsNamed || chance.Least != chance.Most || chance.Most.Exact is not { } known)
            {
                break;
            }

            if (known.IsOne)
            {
                return slots.Count == 0
                    ? $"in slot {first}"
                    : $"{string.Join(", ", slots)}, and else in slot {first + ahead}";
            }

            if (known > soFar)
            {
                slots.Add($"in slot {first + ahead} with chance {Numbers.Short(known - soFar)}");
            }

            soFar = known;
        }

        if (slots.Count > 0)
        {
            return isCertain ? $"{string.Join(", ", slots)}, and else later" : $"first {string.Join(", then ", slots)}";
        }

        return outlook.Chances is [var soonest, ..]
            ? $"in slot {first} at the earliest. In that slot the chance is {default(RiskNumbers).Chance(soonest)}"
            : $"in slot {first} at the earliest";
    }
}
