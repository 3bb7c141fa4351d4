using Dent.Analysis.Explaining;
using Dent.Cli.Views;
using Dent.Metric;
using OxyPlot;
using OxyPlot.Series;

namespace Dent.Cli.Plots;

/// <summary>A measurement slot by slot, with its window shaded and the attack's active slots marked.</summary>
internal sealed class CurveFigure : Figure
{
    // About one for each pixel. A curve never falls, so between two of these it lies between their values.
    private const int MostSteps = 600;
    private const int MostMarkers = 40;
    private const int MostAttackMarks = 200;
    private const int LeastSlots = 6;
    private const int MostAddedSlots = 100;

    private readonly Measurement measurement;
    private readonly Wording wording;
    private readonly AttackActivity? activity;
    private readonly int slots;
    private readonly List<(int First, int Last, Level Lower, Level Upper)> steps;
    private readonly Level? limit;
    private readonly Scale linear;
    private readonly Scale? logarithmic;

    public CurveFigure(Measurement measurement, Wording wording, int? horizon, AttackActivity? activity = null)
    {
        (this.measurement, this.wording, this.activity) = (measurement, wording, activity);
        Title = MeasurementView.Headline(measurement.Verdict, wording, horizon);

        // A curve that has reached its final value keeps it, which shows only if the figure goes on a little.
        var curve = measurement.Curve;
        var isSettled = IsSettled(measurement);
        var pastCurve = curve.Count + 2 + (curve.Count / 20);
        var pastAttack = Math.Min(activity?.LastSlot + 2 ?? 0, curve.Count + MostAddedSlots);
        var wanted = Math.Max(LeastSlots, Math.Max(pastCurve, pastAttack));

        // After a limit it goes on too, with what is proven of later slots,
        // so that a quiet start does not pass for tolerance.
        var isCutShort = measurement.StoppedBy is not null || curve.Count == 0;
        if (isSettled)
        {
            slots = horizon ?? wanted;
        }
        else
        {
            slots = isCutShort ? Math.Min(wanted, horizon ?? wanted) : curve.Count;
        }

        steps = [];
        foreach (var (first, last) in Spans(slots, MostSteps))
        {
            var value = ProvenAt(measurement, last);
            steps.Add((first, last, Level.Of(value.Lower), Level.Of(value.Upper)));
        }

        limit = !isSettled && measurement.Value.Exact is { } exact ? Level.Of(exact) : null;
        var ranges = steps.Select(step => (step.Lower, step.Upper));
        (linear, logarithmic) = Scale.OfRanges([.. ranges, limit is { } final ? (final, final) : default]);
    }

    public override string Title { get; }

    public override string Caption =>
        $"The {wording.Quantity} when only the slots so far are judged, up to slot {slots}{wording.Delivery.Suffix()}."
            + (Window is { } window ? $" The window, {window}, is shaded." : "")
            + (activity is null ? "" : OnActivity)
            + (limit is null ? "" : OnLimit)
            + (measurement.StoppedBy is null ? "" : " A limit stopped the analysis.")
            + (Bands().Any() ? OnBands : "")
            + Panel.Explain(logarithmic, wording.Quantity);

    private static string OnBands =>
        " Where a value is only bracketed, the line is its lower bound and the band reaches its upper one.";

    private string OnActivity => Active().Any()
        ? " The bar above the axis marks the slots in which the attack can act."
        : " The attack cannot act in these slots.";

    private string OnLimit => $" The dashed line is the final {wording.Quantity}, {Numbers.Short(measurement.Value)}.";

    private Window? Window => wording.HasWindow && measurement.Window?.From <= slots ? measurement.Window : null;

    protected override (PlotModel Model, int Height) Lay(int width)
    {
        var (plot, height) = (Ink.NewPlot(width), Panel.Height(logarithmic));
        plot.Axes.Add(TickAxis.OfNumbers(1, slots, areWhole: true, width - Ink.AxisRoom, "Time slot", Scale.Plain));
        var active = Active().ToList();
        var bottom = active.Count > 0 ? Strip.AddTo(plot, height) : 0;
        var panels = Panel.Stack(plot, linear, logarithmic, wording.Title, bottom);

        // However many slots there are, a single one stays wide enough to see.
        var half = Math.Max(0.5, slots * 3.0 / width);
        var hasMarkers = slots <= MostMarkers * width / Wide;
        foreach (var panel in panels)
        {
            if (Window is { } window)
            {
                var title = window is { To: null, IsEndless: false } ? "Window (end not known)" : "Window";
                panel.Shade(window.From - half, Math.Min(window.To ?? slots, slots) + half, title);
            }

            panel.Band(Bands(), "Proven range");
            if (limit is not null)
            {
                panel.Line([(0.5, limit), (slots + 0.5, limit)], $"Final {wording.Quantity}", LineStyle.Dash);
            }

            panel.Line(Stairs());
            panel.Line(hasMarkers ? Markers() : [], style: LineStyle.None, markerSize: 3);
        }

        if (active.Count > 0)
        {
            var bars = active.Select(span => new RectangleBarItem(span.First - half, 0.25, span.Last + half, 1));
            plot.Series.Add(Ink.Boxes(Ink.Attack, "Attack active", bars, Strip.Key));
        }

        return (plot, height);
    }

    /// <summary>Whether the curve has reached the exact final value.</summary>
    private static bool IsSettled(Measurement measurement)
    {
        var (curve, value) = (measurement.Curve, measurement.Value);
        return value.Exact is not null && (curve.Count == 0 ? value.Upper.IsZero : curve[^1] == value);
    }

    /// <summary>Beyond the curve's end, the value lies between its last point and the final value.</summary>
    private static Interval ProvenAt(Measurement measurement, int slot)
    {
        var curve = measurement.Curve;
        if (slot <= curve.Count)
        {
            return curve[slot - 1];
        }

        return new(curve.Count > 0 ? curve[^1].Lower : 0, measurement.Value.Upper);
    }

    /// <summary>Slot 1 alone, and then the rest in about <paramref name="most"/> spans of equal length.</summary>
    private static IEnumerable<(int First, int Last)> Spans(int count, int most)
    {
        var length = (count + most - 1) / most;
        for (var (first, last) = (1, 1); first <= count; (first, last) = (last + 1, Math.Min(count, last + length)))
        {
            yield return (first, last);
        }
    }

    private IEnumerable<(int First, int Last)> Active()
    {
        if (activity is null)
        {
            yield break;
        }

        foreach (var (first, last) in Spans(slots, MostAttackMarks))
        {
            if (Enumerable.Range(first, last - first + 1).Where(activity.IsActive).ToList() is { Count: > 0 } active)
            {
                yield return (active[0], active[^1]);
            }
        }
    }

    private IEnumerable<(double, Level?)> Stairs()
    {
        foreach (var step in steps)
        {
            yield return (step.Last - 0.5, step.Lower);
            yield return (step.Last + 0.5, step.Lower);
        }
    }

    private IEnumerable<(double, Level?)> Markers() => steps.Select(step => ((double)step.Last, (Level?)step.Lower));

    private IEnumerable<(double, double, Level, Level)> Bands() => steps
        .Where(step => step.Lower != step.Upper)
        .Select(step => (step.First - 0.5, step.Last + 0.5, step.Lower, step.Upper));
}
