using Dent.Analysis;
using Dent.Binding;

namespace Dent.Cli.Views;

/// <summary>
/// What the tool says of <c>--delivery</c>. Text for people mentions it only when it is forced, or might help.
/// </summary>
internal static class DeliveryWords
{
    /// <summary>A line for a list of facts, or none.</summary>
    public static (string, string)[] Facts(this Delivery delivery) =>
        delivery == Delivery.Forced ? [("Delivery", "forced (the attack wins its races)")] : [];

    /// <summary>A risk always names its delivery, since its default differs from that of the impact.</summary>
    public static (string, string)[] FactsOfRisk(this Delivery delivery) =>
        delivery == Delivery.Forced ? delivery.Facts() : [("Delivery", "offered (the system may pass the attack by)")];

    /// <summary>Words to end a title with, or none.</summary>
    public static string Suffix(this Delivery delivery) => delivery == Delivery.Forced ? ", with forced delivery" : "";

    /// <summary>
    /// What to say when a limit stopped a run, or null if forced delivery is in use or would change nothing.
    /// </summary>
    public static string? AdviceAfterLimit(this Delivery delivery, ProcessExpression? attack) =>
        delivery == Delivery.Offered && attack is not null && Races.ArePossible(attack)
            ? "If the attack is meant to win its races, so that the system never passes it by, try --delivery forced. "
                + "That is another question, and often needs far fewer states."
            : null;
}
