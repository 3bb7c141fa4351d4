using Dent.Analysis;
using Dent.Binding;

namespace Dent.Cli.Views;

/// <summary>
/// What a measurement is called and what it means, so that one view serves impacts, distances and bounds.
/// </summary>
/// <param name="Quantity">Its name in lower case, such as "impact".</param>
/// <param name="Zero">
/// The verdict when it is 0. Like the next two, a sentence without its full stop, as a horizon may follow.
/// </param>
/// <param name="Positive">The verdict when it is above 0.</param>
/// <param name="Unknown">The verdict when neither is proven.</param>
/// <param name="Meaning">Whole sentences that tell a newcomer how to read the number.</param>
/// <param name="Onset">What happens first, to be followed by "slot 2".</param>
internal sealed record Wording(
    string Quantity, string Zero, string Positive, string Unknown, string Meaning, string Onset)
{
    /// <summary>Whole sentences on what to try after a limit.</summary>
    public string? AfterLimit { get; init; }

    /// <summary>False for a bound, which says nothing of when the damage ends.</summary>
    public bool HasWindow { get; init; } = true;

    public Delivery Delivery { get; init; }

    /// <summary>The attack, if the measurement is of one.</summary>
    public ProcessExpression? Attack { get; init; }

    /// <summary>Whole sentences on other questions to ask after a limit, if any might help.</summary>
    public string? OtherQuestions => Attack is null ? null : LimitAdvice.OtherQuestions(Delivery, Attack);

    public string Title => char.ToUpperInvariant(Quantity[0]) + Quantity[1..];

    public Wording Under(Delivery delivery, ProcessExpression attack) =>
        this with { Delivery = delivery, Attack = attack };

    public static Wording Impact(string system, string attack) => new(
        "impact",
        Zero: $"{system} tolerates {attack}",
        Positive: $"{system} is vulnerable to {attack}",
        Unknown: $"It is not known whether {system} tolerates {attack}",
        Meaning: "The impact measures how far the attack can shift the chances of what the system is seen to do: "
            + "0 if the attacked and the honest system cannot be told apart, and 1 if they can for certain.",
        Onset: "The attack first shows in");

    public static Wording Distance(string one, string another, bool isTimed) => new(
        "distance",
        Zero: $"Nothing tells {one} from {another}",
        Positive: $"An observer can tell {one} from {another}",
        Unknown: $"It is not known whether an observer can tell {one} from {another}",
        Meaning: "The distance measures how far the chances of what the two are seen to do can differ: "
            + "0 if they cannot be told apart, and 1 if they can for certain.",
        Onset: "The difference first shows in")
    {
        AfterLimit = isTimed
            ? "To get further, raise the limit, judge fewer slots with --horizon, "
                + "or accept an interval with --precision."
            : "To get further, raise the limit or accept an interval with --precision.",
    };
}
