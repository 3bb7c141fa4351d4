namespace Dent.Tests.Generators;

/// <summary>
/// Draws the text of one process over the devices that it may use. It calls <paramref name="again"/> only after a tick, so it is
/// not Zeno, and what it forks off dies within a few slots, so its states are finite.
/// </summary>
internal sealed class ProcessWriter(Dice dice, ModelWriter model, string again)
{
    private int variables;

    public IReadOnlyList<Wire> Reads { get; init; } = [];

    public required IReadOnlyList<Wire> Writes { get; init; }

    /// <summary>Channels that the process may hide again, around a fork.</summary>
    public IReadOnlyList<Wire> Local { get; init; } = [];

    /// <summary>Reads <paramref name="source"/>, and then does up to <paramref name="length"/> things that depend on the value.</summary>
    public string Reacting(Wire source, int length) => Receive(source, [], known => Act(known, length));

    /// <summary>Does up to <paramref name="length"/> things, starting with a write.</summary>
    public string Acting(int length) => Act([], length);

    private string Act(IReadOnlyList<Wire> known, int length)
    {
        var target = dice.Pick(Writes[0], dice.Pick(Writes));
        string Write() => Prefix(Send(target, known), Continue(known, length - 1));
        return known.Count > 0 && (target.Sort == Sort.None || dice.Percent(25))
            ? $"if {model.Test(known[^1])} then {Write()} else {Continue(known, length - 1)}"
            : Write();
    }

    private string Continue(IReadOnlyList<Wire> known, int length) => length <= 0 ? Rest() : dice.Between(0, 9) switch
    {
        0 => $"tick . {Act(known, length)}",
        1 => Fork(known, length),
        2 or 3 or 4 when Reads.Count > 0 => Receive(dice.Pick(Reads), known, more => Act(more, length)),
        5 or 6 => Act(known, length),
        _ => Rest(),
    };

    private string Rest() => dice.Percent(10) ? "nil" : $"{(dice.Percent(10) ? "tick^2" : "tick")} . {again}";

    private string Fork(IReadOnlyList<Wire> known, int length)
    {
        if (Local.Count == 0 || dice.Percent(40))
        {
            return $"([ {Send(dice.Pick(Writes), known)} . nil ] nil || {Continue(known, length - 1)})";
        }

        var channel = dice.Pick(Local);
        var (action, heard) = Listen(channel, []);
        var pair = $"[ {Send(channel, known)} . nil ] nil || [ {action} . [ {Send(Writes[0], heard)} . nil ] nil ] nil";
        return dice.Percent(50) ? $"(({pair}) \\ {{ {channel.Name} }} || {Rest()})" : $"({pair} || {Rest()}) \\ {{ {channel.Name} }}";
    }

    private string Receive(Wire source, IReadOnlyList<Wire> known, Func<IReadOnlyList<Wire>, string> next)
    {
        var (action, more) = Listen(source, known);
        var renaming = source.Sort == Sort.None ? "" : model.Phrasing.Renaming(more[^1]);
        return Prefix(action, renaming + next(more));
    }

    private (string Action, IReadOnlyList<Wire> Known) Listen(Wire source, IReadOnlyList<Wire> known)
    {
        var variable = new Wire($"v{variables++}", source.Sort);
        return source.Sort == Sort.None ? ($"{source.Name}?", known) : ($"{source.Name}?{variable.Name}", [.. known, variable]);
    }

    private string Send(Wire target, IReadOnlyList<Wire> known) => $"{target.Name}!{(target.Sort == Sort.None ? "" : model.Value(target.Sort, known))}";

    private string Prefix(string action, string next) => dice.Percent(55) ? $"[ {action} . {next} ] {(dice.Percent(85) ? again : Rest())}" : $"{action} . {next}";
}
