using Dent.Analysis;
using Dent.Analysis.Risks;
using Dent.Binding;
using Dent.Metric;
using Dent.Risk;

namespace Dent.Cli.Views;

/// <summary>The sentences about a risk. Each claims only what is proven, for the slots that it names.</summary>
internal static class RiskWords
{
    public const string LateAlarm = "An alarm in the hazard's own slot comes too late to count.";
    public const string FalseAlarm = "The honest system's alarms come without any attack.";
    public const string CappedMean =
        "For a mean slot, a run without the event counts as one slot more than were judged.";
    public const string EndAtAlarm =
        "If only the risk before any alarm matters, end the controller at its first alarm.";

    private const int LongestName = 200;

    private static readonly RiskNumbers Rounded = new(ShowsFractions: false);

    /// <summary>Whether a hazard can come about, as far as that is known.</summary>
    public static Verdict VerdictOf(RiskAnswer answer)
    {
        var subject = answer.Result.Subject;
        if (subject.Proven.Hazards.Any(hazard => hazard.FirstSlot is not null))
        {
            return Verdict.Vulnerable;
        }

        return subject is { IsComplete: true, Proven.Hazards.Count: > 0 } ? Verdict.Tolerant : Verdict.Unknown;
    }

    /// <summary>
    /// One sentence on the worst hazard or, without any, on the likeliest detector or the first measure. After a limit
    /// a second one follows, so that a few safe slots do not pass for the whole answer.
    /// </summary>
    public static string Headline(RiskAnswer answer) => answer.Result.Subject.CutAfter > 0
        ? $"{MainSentence(answer)} A limit stopped the analysis there, so later slots may be worse."
        : MainSentence(answer);

    public static string Opening(string system, string? attack) =>
        attack is null ? $"In {Clipped(system)} with no attack" : $"Under {Clipped(attack)}";

    /// <summary>A hazard as the subject of a sentence.</summary>
    public static string Hazard(string name) => name == Watch.Invariant ? "a broken invariant" : Clipped(name);

    /// <summary>The question, as a list of facts.</summary>
    public static List<(string, string)> Facts(RiskAnswer answer) =>
        Facts(answer.Options, answer.Risk, answer.Attack is not null);

    public static List<(string, string)> Facts(AnalysisOptions options, RiskOptions risk, bool isAttacked) =>
        Facts(options.Horizon, risk.DrawsInputs, options.Delivery, isAttacked);

    public static List<(string, string)> Facts(int? horizon, bool drawsInputs, Delivery delivery, bool isAttacked) =>
    [
        ("Horizon", horizon is { } last ? $"{MeasurementView.Slots(1, last)} only" : "all time"),
        ("Inputs", drawsInputs ? "random (drawn evenly at each tick)" : "open (they may do their best or worst)"),
        .. isAttacked ? delivery.FactsOfRisk() : [],
    ];

    /// <summary>What "the risk" is for these hazards and detectors.</summary>
    public static string MeaningOfRisk(Watchlist watches)
    {
        var hazard = watches.HazardNames.ToList() is [var only] ? Hazard(only) : "the likeliest hazard";
        var stealth = watches.HasDetectors ? " before any alarm" : "";
        return $"The risk is the most that the attacker can make the chance of {hazard}{stealth}.";
    }

    /// <summary>How to read the table, as far as it needs telling.</summary>
    public static IEnumerable<string> Notes(RiskAnswer answer)
    {
        var risks = answer.Findings.Select(each => each.Finding.Proven).ToList();
        var events = risks.SelectMany(risk => risk.Events).ToList();
        var totals = risks.SelectMany(risk => risk.Measures).Select(measure => measure.Total);
        var ranges = events.Select(each => each.Chance).Concat(totals);
        if (ranges.Any(range => range is not null && range.Least.Upper < range.Most.Lower))
        {
            yield return "A range runs from the least to the most that can be brought about "
                + "by what the model leaves open, such as inputs, races and the attack's own choices.";
        }

        if (answer.HasDetectors && risks.Exists(risk => risk.Hazards.Any(hazard => hazard.FirstSlot is not null)))
        {
            yield return LateAlarm;
        }

        var honestDetectors = answer.Result.Honest.Proven.Detectors;
        if (answer.Attack is not null && honestDetectors.Any(detector => detector.FirstSlot is not null))
        {
            yield return FalseAlarm;
        }

        if (events.Exists(each => each.FirstSlot is not null && !each.Chance.Least.Lower.IsOne))
        {
            yield return answer.Findings.All(each => answer.SlotsOf(each.Finding) is null)
                ? "A mean slot is infinite unless the event is certain."
                : CappedMean;
        }
    }

    /// <summary>What the worst run is, and how likely.</summary>
    public static string Introduce(WorstRun run, bool hasDetectors)
    {
        var alarm = run.FirstAlarm switch
        {
            _ when !hasDetectors => "",
            null => ", with no alarm",
            var slot when slot == run.Run.Slots.Count => ", together with the first alarm",
            var slot => $", after an alarm in slot {slot}",
        };
        return "Here is how the worst case is reached: "
            + $"{Hazard(run.Hazard)} comes in slot {run.Run.Slots.Count}{alarm}. "
            + $"This very run has a chance of {Rounded.Chance(new Interval(run.Chance))}.";
    }

    /// <summary>What a limit stopped, and what to do about it.</summary>
    public static string AfterLimit(RiskAnswer answer, string reason)
    {
        var isCut = answer.Findings.Any(each => !each.Finding.IsComplete);
        return $"{TerminalText.Safe(reason.TrimEnd('.'))}. " + (isCut
            ? "What is shown is proven for the slots that it names, and a chance can only grow in later ones. "
                + "Raise the limit, make the model smaller with --set, or judge fewer slots with --horizon."
                + (answer.HasDetectors ? $" {EndAtAlarm}" : "")
                + (answer.SamplingAdvice is { } advice ? $" {advice}" : "")
            : "The numbers are complete, but the curves or the worst run are missing.");
    }

    public static string Clipped(string text) => TerminalText.Clipped(text, LongestName);

    public static string Span(int? slots) => slots switch
    {
        null => " at any time",
        1 => " in slot 1",
        _ => $" within {Numbers.Count(slots.Value)} slots",
    };

    private static string MainSentence(RiskAnswer answer)
    {
        var (subject, honest, system) = (answer.Result.Subject, answer.Result.Honest, Clipped(answer.System));
        var opening = Opening(answer.System, answer.Attack);
        if (subject.CutAfter == 0)
        {
            return $"{opening}, not even the first slot could be judged.";
        }

        var span = Span(answer.SlotsOf(subject));
        var (claim, comparison) = Claims(subject.Proven, honest.Proven, answer.HasDetectors, span);
        if (answer.Attack is null || honest.CutAfter == 0 || comparison is null)
        {
            return $"{opening}, {claim}.";
        }

        var honestSlots = answer.SlotsOf(honest);
        var sameSpan = honestSlots is null ? "" : " in that time";
        var honestSpan = honestSlots == answer.SlotsOf(subject) ? sameSpan : Span(honestSlots);
        return $"{opening}, {claim}; in the honest {system} {comparison}{honestSpan}.";
    }

    /// <summary>
    /// What holds of the system in question, and the end of a clause that says the same of the honest one.
    /// </summary>
    private static (string Claim, string? Comparison) Claims(
        SystemRisk subject, SystemRisk honest, bool hasDetectors, string span)
    {
        if (subject.WorstBeside(honest) is { } hazard)
        {
            var inHonest = Named(honest.Hazards, hazard.Name);
            return hazard.FirstSlot is null
                ? ClaimsOfSafety(subject, honest, span)
                : ClaimsOfHarm(hazard, inHonest, hasDetectors, span);
        }

        if (subject.Detectors.MaxBy(each => each.Chance.Most.Lower) is { } detector)
        {
            var claim = detector.FirstSlot is { } first
                ? $"{Clipped(detector.Name)} raises an alarm {Likelihood(detector.Chance, first, span)}"
                : $"no alarm can be raised{span}";
            var honestChance = Named(honest.Detectors, detector.Name).Chance;
            return (claim, $"the chance of {Clipped(detector.Name)} is {Rounded.Chance(honestChance)}");
        }

        var range = honest.Measures[0].Overall is { } extremes ? $"its range is {Rounded.Amount(extremes)}" : null;
        return ($"the range of {RangeOf(subject.Measures[0])}{span}", range);
    }

    private static (string, string?) ClaimsOfHarm(EventRisk hazard, EventRisk honest, bool hasDetectors, string span)
    {
        const string Never = "it never comes";
        if (hazard.FirstUnwarnedSlot is not { } first)
        {
            var likelihood = Likelihood(hazard.Chance, hazard.FirstSlot!.Value, span);
            return (
                $"{Hazard(hazard.Name)} comes {likelihood}, but always after an alarm",
                honest.FirstSlot is null ? Never : $"its chance is {Rounded.Chance(honest.Chance)}");
        }

        var unwarned = hasDetectors ? "before any alarm " : "";
        return (
            $"{Hazard(hazard.Name)} comes {unwarned}{Likelihood(hazard.Unwarned!, first, span)}",
            honest.FirstSlot is null ? Never : $"that chance is {Rounded.Chance(honest.Unwarned!)}");
    }

    private static (string, string?) ClaimsOfSafety(SystemRisk subject, SystemRisk honest, string span)
    {
        var claim = subject.Hazards is [var only]
            ? $"{Hazard(only.Name)} cannot come{span}"
            : $"no hazard can come{span}";
        var closest = subject.Measures is [var measure, ..] ? $", and the range of {RangeOf(measure)}" : "";
        var possible = honest.Hazards.FirstOrDefault(hazard => hazard.FirstSlot is not null);
        var comparison = possible is null
            ? null
            : $"{Hazard(possible.Name)} has a chance of {Rounded.Chance(possible.Chance)}";
        return (claim + closest, comparison);
    }

    private static string Likelihood(ValueRange chance, int firstSlot, string span)
    {
        var amount = chance.Least switch
        {
            { Lower.IsOne: true } => "for certain",
            { Upper.IsZero: true } => $"with a chance of up to {Rounded.Chance(chance.Most)}",
            _ => $"with a chance of {Rounded.Chance(chance)}",
        };
        if (span == Span(1))
        {
            return amount + span;
        }

        var within = span == Span(null) ? "" : span;
        return $"{amount}{within}, from slot {firstSlot} on";
    }

    private static string RangeOf(MeasureRisk measure) =>
        $"{Clipped(measure.Name)} is {Rounded.Amount(measure.Overall!.Value)}";

    private static EventRisk Named(IEnumerable<EventRisk> events, string name) =>
        events.First(each => each.Name == name);
}
