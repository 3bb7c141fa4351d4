using Dent.Metric;
using Dent.Metric.Duels;
using Dent.Semantics.Rules;
using Dent.Systems;

namespace Dent.Analysis.Explaining;

internal enum MismatchForm
{
    /// <summary>The attacked system is deadlocked, and the honest one is not.</summary>
    Deadlock,

    /// <summary>The other way round.</summary>
    HonestDeadlock,

    /// <summary>The two show different observations as a slot ends.</summary>
    Observation,

    /// <summary>The two send different values on a channel.</summary>
    Value,

    /// <summary>Only the attacked system can use a channel.</summary>
    Extra,

    /// <summary>Only the honest system can.</summary>
    Missing,
}

/// <summary>
/// A way in which the two systems come apart. Values are no part of it, since a plant's observations may have hundreds.
/// </summary>
/// <param name="Form">Which way.</param>
/// <param name="Subject">
/// The observations that differ, or the channel with its <c>!</c> or <c>?</c>. Empty for a deadlock.
/// </param>
internal readonly record struct MismatchKind(MismatchForm Form, string Subject);

/// <summary>The part of an impact that comes from one kind of mismatch.</summary>
/// <param name="Kind">The kind.</param>
/// <param name="Share">Exact, or proven to nine digits.</param>
/// <param name="FirstSlot">The first slot in which it comes.</param>
/// <param name="LastSlot">The last, or null if there is none.</param>
internal sealed record MismatchShare(MismatchKind Kind, Interval Share, int FirstSlot, int? LastSlot)
{
    /// <summary>
    /// A slot by which at least half of it has come, if that was found. No earlier one is proven to be such.
    /// </summary>
    public int? HalfBy { get; init; }

    /// <summary>
    /// What the honest system does, such as <c>lit = false</c> or <c>alarm!on</c>, if it is always the same.
    /// </summary>
    public string? Honest { get; init; }

    /// <summary>The same for the attacked system.</summary>
    public string? Attacked { get; init; }
}

/// <summary>A challenge that cannot be met, and what the defender does in its place.</summary>
/// <param name="ByAttacked">Whether the attacked system makes the challenge.</param>
/// <param name="Challenge">Its label.</param>
/// <param name="Instead">
/// The defender's nearest move to it: another value on the same channel, or else a tick. Null if it is deadlocked.
/// </param>
/// <param name="Other">The label of that move.</param>
internal sealed record Clash(bool ByAttacked, LabelMeaning Challenge, Move? Instead, LabelMeaning? Other)
{
    public MismatchKind Kind => (Challenge.Kind, Other?.Kind) switch
    {
        (_, null) => new(ByAttacked ? MismatchForm.HonestDeadlock : MismatchForm.Deadlock, ""),
        (StepKind.Tick, _) => new(
            MismatchForm.Observation, string.Join(", ", Differences(Challenge, Other!).Select(part => part.Name))),
        (_, StepKind.Tick) => new(ByAttacked ? MismatchForm.Extra : MismatchForm.Missing, Channel),
        _ => new(MismatchForm.Value, Channel),
    };

    /// <summary>The challenge's label without its value.</summary>
    private string Channel => Challenge.Name[..(Challenge.Name.AsSpan().IndexOfAny('!', '?') + 1)];

    /// <param name="round">A round with a loss.</param>
    /// <param name="end">The defender's last state, which has no taus.</param>
    /// <param name="abstraction">The system of classes.</param>
    public static Clash Of(Round round, int end, Abstraction abstraction)
    {
        // Ticks that differ only in their inputs may have been merged, but all ticks of a state show the same
        // observations.
        var challenge = abstraction.Meanings[round.Challenge.Label];
        Move? instead = null;
        foreach (var move in abstraction.Classes.Moves(end))
        {
            var other = abstraction.Meanings[move.Label];
            if (challenge.Kind != StepKind.Tick && (other.Kind, other.Port) == (challenge.Kind, challenge.Port))
            {
                return new(round.RightChallenges, challenge, move, other);
            }

            instead ??= other.Kind == StepKind.Tick ? move : null;
        }

        var meaning = instead is { } tick ? abstraction.Meanings[tick.Label] : null;
        return new(round.RightChallenges, challenge, instead, meaning);
    }

    /// <summary>
    /// What one side does that the other does not: its observations that differ, or its action. Null for neither.
    /// </summary>
    public string? Deed(bool ofAttacked)
    {
        var (own, others) = ofAttacked == ByAttacked ? (Challenge, Other) : (Other, Challenge);
        if (own is not { Kind: StepKind.Tick })
        {
            return own?.Name;
        }

        return others is { Kind: StepKind.Tick }
            ? string.Join(", ", Differences(own, others).Select(part => $"{part.Name} = {part.Value}"))
            : null;
    }

    /// <summary>The same as a phrase, such as "outputs alarm!on".</summary>
    public string Phrase(bool ofAttacked)
    {
        var own = ofAttacked == ByAttacked ? Challenge : Other;
        return (own?.Kind, Deed(ofAttacked)) switch
        {
            (null, _) => "is deadlocked",
            (StepKind.Send, var output) => $"outputs {output}",
            (StepKind.Receive, var input) => $"accepts {input}",
            (_, { } shown) => $"shows {shown}",
            _ => Other is null ? "lets time pass" : "lets the slot end without it",
        };
    }

    private static IEnumerable<TickPart> Differences(LabelMeaning tick, LabelMeaning other) =>
        tick.Parts!.Zip(other.Parts!)
            .Where(pair => pair.First.Order.IsObservation && pair.First.Value != pair.Second.Value)
            .Select(pair => pair.First);
}
