using Dent.Analysis.Explaining;
using Dent.Metric;
using Dent.Numerics;

namespace Dent.Cli.Views;

/// <summary>How an impact divides among the kinds of mismatch, as a table. The text is not yet escaped.</summary>
internal static class ShareWords
{
    public const string Title = "How the impact divides";

    private const int MostKinds = 6;

    public static string[] Header { get; } = ["Share", "When", "Mismatch"];

    public static IEnumerable<string[]> Rows(IReadOnlyList<MismatchShare> shares)
    {
        var listed = shares.Count > MostKinds ? MostKinds - 1 : shares.Count;
        foreach (var share in shares.Take(listed))
        {
            yield return [Amount(share.Share), When(share), Describe(share)];
        }

        if (shares.Skip(listed).ToList() is { Count: > 0 } rest)
        {
            var most = Rational.Min(1, Sum(rest, share => share.Upper));
            var together = new Interval(Sum(rest, share => share.Lower), most);
            var first = rest.Min(share => share.FirstSlot);
            yield return [Amount(together), $"from slot {first}", $"{rest.Count} other kinds, which --json lists"];
        }
    }

    /// <summary>
    /// A sentence for the rare case that more is lost by some slot than the curve has there, and else null.
    /// </summary>
    public static string? OnEarlyLosses(Measurement impact, Witness run)
    {
        Rational MostBy(int slot) => impact.Curve.Skip(slot - 1).FirstOrDefault(impact.Value).Upper;
        Rational LostBy(int slot) => Sum(run.Shares.Where(share => share.LastSlot <= slot), share => share.Lower);
        bool IsEarly(MismatchShare share) =>
            MostBy(share.FirstSlot).IsZero || (share.LastSlot is { } last && LostBy(last) > MostBy(last));

        return run.Probability > MostBy(run.Mismatch.Slot) || run.Shares.Any(IsEarly)
            ? "Some of this comes sooner than the impact grows: "
                + "the two systems are matched so that the total is least, not each slot."
            : null;
    }

    public static string Describe(MismatchShare share)
    {
        var (form, subject) = share.Kind;
        var verb = subject.EndsWith('?') ? "accepts" : "outputs";
        string Acts(string? always) => $"{verb} {always ?? $"a value on {subject[..^1]}"}";
        return form switch
        {
            MismatchForm.Deadlock => "the attacked system is deadlocked, and the honest one is not",
            MismatchForm.HonestDeadlock => "the honest system is deadlocked, and the attacked one is not",
            MismatchForm.Extra => $"the attacked system {Acts(share.Attacked)}, and the honest one does not",
            MismatchForm.Missing => $"the honest system {Acts(share.Honest)}, and the attacked one does not",
            MismatchForm.Value => share is { Honest: { } right, Attacked: { } wrong }
                ? $"the attacked system outputs {wrong} in place of {right}"
                : $"the two output different values on {subject[..^1]}",
            _ => share is { Honest: { } right, Attacked: { } wrong }
                ? $"the attacked system shows {wrong} in place of {right}"
                : $"the two show different values of {subject}",
        };
    }

    private static Rational Sum(IEnumerable<MismatchShare> shares, Func<Interval, Rational> bound) =>
        shares.Aggregate(Rational.Zero, (sum, each) => sum + bound(each.Share));

    private static string Amount(Interval share) =>
        share.Exact is { } exact ? Numbers.Short(exact) : default(RiskNumbers).Chance(share);

    private static string When(MismatchShare share)
    {
        var slots = share.LastSlot is { } last
            ? MeasurementView.Slots(share.FirstSlot, last)
            : $"from slot {share.FirstSlot} on";
        if (share.HalfBy is not { } half || half == share.LastSlot)
        {
            return slots;
        }

        return half == share.FirstSlot ? $"{slots}, half or more in slot {half}" : $"{slots}, half by slot {half}";
    }
}
