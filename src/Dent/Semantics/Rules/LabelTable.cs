using Dent.Semantics.Physical;
using Dent.Systems;

namespace Dent.Semantics.Rules;

/// <summary>
/// One <c>name=value</c> of a tick's label, with the value's position. Inputs come before observations, each in the
/// order of the source.
/// </summary>
internal readonly record struct TickPart(
    (bool IsObservation, int Declared, int Member) Order, string Name, string Value, int Index);

/// <summary>
/// What a label of a model stands for. Only a send or a receive has a port and a value, and only a tick has parts.
/// </summary>
internal sealed record LabelMeaning(StepKind Kind, string Name, int Port = 0, int Value = 0, TickPart[]? Parts = null)
{
    public static LabelMeaning Tau { get; } = new(StepKind.Handshake, Labels.TauName);

    /// <summary>An urgent step of the attack, in a subsystem that is still to be composed with others.</summary>
    public static LabelMeaning Urgent { get; } = new(StepKind.Handshake, "urgent") { Rank = Rank.Urgent };

    /// <summary>A command of the attack, likewise.</summary>
    public static LabelMeaning Last { get; } = new(StepKind.Write, "last") { Rank = Rank.Last };

    public Rank Rank { get; private init; } = Rank.Ordinary;

    public static LabelMeaning Tick(IEnumerable<TickPart> parts)
    {
        var sorted = parts.OrderBy(part => part.Order).ToArray();
        if (sorted.Length == 0)
        {
            return new(StepKind.Tick, Labels.TickName, Parts: []);
        }

        var shown = string.Join(", ", sorted.Select(part => $"{part.Name}={part.Value}"));
        return new(StepKind.Tick, $"{Labels.TickName}({shown})", Parts: sorted);
    }
}

/// <summary>Numbers the labels of a model as they occur, with tau first.</summary>
internal sealed class LabelTable(World world, ModelTables tables)
{
    private readonly List<LabelMeaning> meanings = [LabelMeaning.Tau];
    private readonly Dictionary<(StepKind Kind, int Port, int Value), int> actions = [];
    private readonly Dictionary<Rank, int> ranks = new() { [Rank.Ordinary] = Labels.Tau };

    // The values that each tick shows, and in the same order its label.
    private readonly SequenceTable shownByTicks = new();
    private readonly List<int> ticks = [];

    public IReadOnlyList<LabelMeaning> Meanings => meanings;

    public int Action(StepKind kind, int port, int value)
    {
        if (!actions.TryGetValue((kind, port, value), out var label))
        {
            var device = tables.Ports[port];
            var name = $"{device.Name}{(kind == StepKind.Send ? '!' : '?')}{device.Format(value)}";
            actions[(kind, port, value)] = label = Add(new(kind, name, port, value));
        }

        return label;
    }

    /// <summary>
    /// The tick that shows these values: those of the inputs, unless they are hidden, and then of the observations.
    /// </summary>
    public int Tick(ReadOnlySpan<int> shown)
    {
        if (shownByTicks.Find(shown) is >= 0 and var known)
        {
            return ticks[known];
        }

        ticks.Add(Add(LabelMeaning.Tick(Parts(shown.ToArray()))));
        return ticks[shownByTicks.Intern(shown)];
    }

    /// <summary>The label of an internal step that shows its rank.</summary>
    public int Ranked(Rank rank)
    {
        if (!ranks.TryGetValue(rank, out var label))
        {
            ranks[rank] = label = Add(rank == Rank.Urgent ? LabelMeaning.Urgent : LabelMeaning.Last);
        }

        return label;
    }

    private IEnumerable<TickPart> Parts(int[] shown)
    {
        var inputCount = shown.Length - world.Observations.Length;
        return shown.Select(
            (value, i) => i < inputCount ? InputPart(world.Inputs[i], value) : ObservationPart(i - inputCount, value));
    }

    private static TickPart InputPart(Port input, int value) =>
        new((IsObservation: false, input.Device.Location.Start, input.Member), input.Name, input.Format(value), value);

    private TickPart ObservationPart(int position, int value)
    {
        var observation = world.Observed(position);
        var order = (IsObservation: true, Declared: observation.Location.Start, Member: 0);
        return new TickPart(order, observation.Name, world.FormatObserved(position, value), value);
    }

    private int Add(LabelMeaning meaning)
    {
        tables.Gate.BeforeWrite();
        meanings.Add(meaning);
        return meanings.Count - 1;
    }
}
