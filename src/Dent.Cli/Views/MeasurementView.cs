using Dent.Cli.Hosting;
using Dent.Metric;

namespace Dent.Cli.Views;

/// <summary>A measurement for someone who has not read the paper. Each sentence claims only what is proven.</summary>
internal static class MeasurementView
{
    private const int LongestVerdict = 400;

    public static void Write(Host host, Measurement measurement, Wording wording, int? horizon, bool withCurve = true)
    {
        var (writer, palette) = (host.Output, host.OutputPalette);
        var headline = Headline(measurement.Verdict, wording, horizon);
        TextLayout.WriteParagraph(writer, palette.For(measurement.Verdict, headline));
        if (Reason(measurement) is { } reason)
        {
            TextLayout.WriteParagraph(writer, reason);
        }

        writer.WriteLine();
        TextLayout.WriteDefinitions(writer, Facts(measurement, wording, horizon), "  ");
        writer.WriteLine();
        TextLayout.WriteParagraph(writer, string.Join(' ', Story(measurement, wording, horizon)));
        if (withCurve && measurement.Verdict != Verdict.Tolerant && measurement.Curve.Count > 0)
        {
            writer.WriteLine();
            CurveView.Write(writer, measurement.Curve, wording.Title, palette);
        }

        if (measurement.StoppedBy is { } limit)
        {
            writer.WriteLine();
            var stopped = $"{palette.Doubtful("Stopped early:")} {TerminalText.Safe(limit.TrimEnd('.'))}";
            TextLayout.WriteParagraph(writer, $"{stopped}. What is shown above is proven. {wording.AfterLimit}");
            if (wording.OtherQuestions is { } advice)
            {
                writer.WriteLine();
                TextLayout.WriteParagraph(writer, advice);
            }
        }
    }

    public static string Headline(Verdict verdict, Wording wording, int? horizon)
    {
        var text = verdict switch
        {
            Verdict.Tolerant => wording.Zero,
            Verdict.Vulnerable => wording.Positive,
            _ => wording.Unknown,
        };
        return $"{TerminalText.Clipped(text, LongestVerdict)}{(horizon is { } last ? $" in {Slots(1, last)}" : "")}.";
    }

    /// <summary>The sentence that says why an attack is tolerated, if it is.</summary>
    public static string? Reason(Measurement measurement) =>
        measurement.Reason is { } reason ? TerminalText.Clipped(reason.Sentence, LongestVerdict) : null;

    public static List<(string, string)> Facts(Measurement measurement, Wording wording, int? horizon)
    {
        List<(string, string)> facts = [(wording.Title, Numbers.Full(measurement.Value))];
        if (wording.HasWindow && measurement.Window is { } window)
        {
            facts.Add(("Window", Describe(window)));
        }

        if (horizon is { } last)
        {
            facts.Add(("Horizon", $"{Slots(1, last)} only"));
        }

        facts.AddRange(wording.Delivery.Facts());
        return facts;
    }

    public static IEnumerable<string> Story(Measurement measurement, Wording wording, int? horizon)
    {
        yield return wording.Meaning;
        var quietSlots = measurement.Curve.TakeWhile(point => point.Upper.IsZero).Count();
        if (measurement.Window is { } window)
        {
            yield return $"{wording.Onset} slot {window.From}.";
            if (wording.HasWindow && horizon is null)
            {
                yield return Growth(window, measurement.CloseFrom, wording.Quantity);
            }
        }
        else if (measurement.Verdict == Verdict.Vulnerable && quietSlots > 0)
        {
            yield return $"The slot in which it first shows is not determined, but comes after slot {quietSlots}.";
        }

        if (horizon is { } last)
        {
            var mayGrow = measurement.Value.Lower.IsOne ? "" : $", and the {wording.Quantity} may grow in them";
            yield return $"Slots after {last} were not judged{mayGrow}.";
        }
    }

    public static string Slots(int from, int to) => from == to ? $"slot {from}" : $"slots {from}..{to}";

    private static string Describe(Window window) => window switch
    {
        { To: { } to } => Slots(window.From, to),
        { IsEndless: true } => $"slots {window} (no end)",
        _ => $"slots {window} (its end is not determined)",
    };

    private static string Growth(Window window, int? closeFrom, string quantity) => window switch
    {
        { To: { } to } => $"The {quantity} stops growing after slot {to}.",
        { IsEndless: false } => $"Whether the {quantity} stops growing is not determined.",
        _ => $"The {quantity} keeps growing towards the value above, which no slot reaches"
            + (closeFrom is { } close ? $"; from slot {close} on it is within 1e-6 of it." : "."),
    };
}
