using Dent.Control;
using Dent.Metric.Games;
using Dent.Metric.Screening;
using Dent.Numerics;

namespace Dent.Metric.Solving;

/// <summary>The kinds of arithmetic, cheapest first.</summary>
internal enum Accuracy
{
    /// <summary>Floating point with its errors accounted for. For large games without a cycle inside a slot.</summary>
    Enclosed,

    /// <summary>Fractions rounded outwards. Only where an interval will do.</summary>
    Rounded,

    Exact,
}

/// <summary>
/// The value of a game's root, in each slot and over all time. It works out only what it is asked for.
/// </summary>
internal sealed class GameSolver(GameBuilder builder, Goal goal, Tuning tuning, Budget budget)
{
    // How far above its lower bound the upper bound of a cycle is first guessed.
    private const double LeastHeadroom = 5e-11;
    private const double MostHeadroom = 1e-9;
    private const int HeadroomsInPrecision = 16;

    private readonly Dictionary<Rounding, PlainCurve> plainCurves = [];
    private readonly Dictionary<Rounding, Limit> plainLimits = [];
    private EnclosedSlots? enclosed;

    /// <summary>Knows which states and moves the nodes stand for.</summary>
    public GameBuilder Builder => builder;

    public Game Game { get; } = builder.Build();

    /// <summary>Exact values over all time.</summary>
    public Limit Limit => field ??= SolveLimit();

    /// <summary>Enclosures of every node in every slot so far. There must be no cycle inside a slot.</summary>
    public EnclosedSlots History =>
        enclosed is { KeepsHistory: true } ? enclosed : enclosed = new(Game, keepsHistory: true, budget);

    /// <summary>Enclosures of every node over all time. There must be no cycle inside a slot.</summary>
    public EnclosedLimit EnclosedLimit => field ??= new EnclosedLimit(Game, Zeros, Enclosed, Headroom, budget);

    /// <summary>Exact values in the slots. There must be no cycle inside a slot.</summary>
    public ScreenedCurve ScreenedCurve => field ??= new(Game, History, LastSlotToSearchAhead, budget);

    /// <summary>
    /// Whether the last slot raised no value by more than rounding might. This steers, and proves nothing.
    /// </summary>
    public bool HasLevelledOff => enclosed is { Slot: > 0, Rises: 0 };

    private int Root => Game.Roots[0];

    private bool IsScreened => Game.Count >= tuning.SmallGame && !Game.HasCycleWithinSlot;

    // An interval needs only the latest slot, so a long curve takes no more memory than a short one.
    private bool NeedsHistory => goal.IsExact || builder.IsHandicapped;

    // Which exact values are known can decide the moves that a handicapped game gains, and threads must not sway that.
    private int LastSlotToSearchAhead => builder.IsHandicapped ? 0 : goal.Horizon ?? int.MaxValue;

    private EnclosedSlots Enclosed => enclosed ??= new(Game, NeedsHistory, budget);

    private bool[] Zeros => field ??= Limit.Zeros(Game, node => enclosed?.Table[node].Low > 0, budget);

    private double Headroom =>
        Math.Clamp((goal.Precision?.ToDouble() ?? 1) / HeadroomsInPrecision, LeastHeadroom, MostHeadroom);

    /// <summary>Whether it is quickly seen that the root is at 0 in a slot, or for null for ever.</summary>
    public bool IsZeroIn(int? slot) =>
        Root == Game.Zero || (slot is { } one ? IsScreened && Enclosed.RootIn(one).High == 0 : Zeros[Root]);

    /// <summary>
    /// Bounds on the root in a slot no earlier than the last one asked for, or for null over all time. They are 0 and 1
    /// if the arithmetic does not suit the game or the goal.
    /// </summary>
    public Interval Bounds(int? slot, Accuracy accuracy) => accuracy switch
    {
        Accuracy.Exact => new(slot is { } one ? ExactIn(one) : ExactOverAllTime()),
        Accuracy.Enclosed when IsScreened => ToInterval(EnclosureIn(slot)),

        // Where enclosures could not settle a slot, rounding would not either. A cycle may have defeated only their
        // guess.
        Accuracy.Rounded when !goal.IsExact && (!IsScreened || (slot is null && !EnclosedLimit.IsNarrow)) =>
            new(Plain(slot, Rounding.Down), Plain(slot, Rounding.Up)),
        _ => Interval.Anything,
    };

    /// <summary>
    /// Each node's <see cref="EnclosedSlots.Earliness"/> over at least so many slots. There must be no cycle inside a
    /// slot.
    /// </summary>
    public double[] Earliness(int slots)
    {
        Enclosed.RootIn(slots);
        return Enclosed.Earliness;
    }

    /// <summary>
    /// The first slot whose value is proven to be at least this, if one is found with modest effort. It ends the curve.
    /// </summary>
    public int? FirstSlotAtLeast(Rational threshold) =>
        IsScreened ? Enclosed.FirstSlotAtLeast(threshold) : PlainCurve(Rounding.None).FirstSlotAtLeast(threshold);

    private static Interval ToInterval(Enclosure bounds) =>
        new(Rational.FromDouble(bounds.Low), Rational.FromDouble(bounds.High));

    private Enclosure EnclosureIn(int? slot) => slot is { } one ? Enclosed.RootIn(one) : EnclosedLimit.Table[Root];

    private Limit SolveLimit()
    {
        if (!IsScreened || !ScreenedLimit.TrySolve(Game, EnclosedLimit, budget, out var limit))
        {
            return PlainLimit(Rounding.None);
        }

        if (goal.IsExact)
        {
            ScreenedCurve.Values.Limit = limit;
        }

        return limit;
    }

    private Rational ExactIn(int slot) => IsScreened ? ScreenedCurve.At(slot) : Plain(slot, Rounding.None);

    private Rational ExactOverAllTime() =>
        plainCurves.GetValueOrDefault(Rounding.None)?.ExactLimit ?? Limit.Values[Root];

    private Rational Plain(int? slot, Rounding rounding) =>
        slot is { } one ? PlainCurve(rounding).At(one) : PlainLimit(rounding).Values[Root];

    private PlainCurve PlainCurve(Rounding rounding)
    {
        if (!plainCurves.TryGetValue(rounding, out var curve))
        {
            curve = new PlainCurve(Game, rounding, budget);
            plainCurves[rounding] = curve;
        }

        return curve;
    }

    private Limit PlainLimit(Rounding rounding)
    {
        if (!plainLimits.TryGetValue(rounding, out var limit))
        {
            limit = Limit.Solve(Game, Zeros, rounding, budget);
            plainLimits[rounding] = limit;
        }

        return limit;
    }
}
