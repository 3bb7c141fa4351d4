using Dent.Systems;

namespace Dent.Semantics.Rules;

/// <summary>The steps by which <c>Seize</c> sets actuators without any command of the system.</summary>
/// <remarks>
/// An attacker may set them any number of times in a row, but such steps would go round in a circle. One step that sets
/// them all, each to any value, reaches whatever those could. <see cref="Phase.Set"/> then bars a second.
/// </remarks>
internal sealed class Seizures(Layout layout)
{
    private readonly ModelTables tables = layout.Network.Tables;

    // Each is the changed actuators, as a port and a value in turn.
    private readonly SequenceTable settings = new();

    /// <summary>The actuators that a step changes, each with the position of its new value.</summary>
    public IEnumerable<(int Port, int Value)> Settings(Step seizure) =>
        settings[seizure.Value].ToArray().Chunk(2).Select(pair => (pair[0], pair[1]));

    /// <summary>Appends a step for each way to change the actuators that the buffer's actors have seized.</summary>
    public void AddSteps(ReadOnlySpan<int> state, StepBuffer into)
    {
        var holders = Holders(into.Actors);
        var sizes = Array.ConvertAll(holders, holder => tables.Ports[holder.Offer.Port].ValueCount);
        var count = sizes.Aggregate(1.0, (product, size) => product * size);
        layout.CheckBranching(count, "the attack", "ways to set the actuators that it has seized");
        var values = new int[holders.Length];
        var changes = new int[2 * holders.Length];
        do
        {
            var length = 0;
            for (var i = 0; i < holders.Length; i++)
            {
                var port = holders[i].Offer.Port;
                if (state[layout.World.FieldOf(port)] != values[i])
                {
                    (changes[length], changes[length + 1]) = (port, values[i]);
                    length += 2;
                }
            }

            if (length > 0)
            {
                Add(state, holders[0], changes.AsSpan(0, length), into);
            }
        }
        while (Odometer.Advance(values, sizes));
    }

    /// <summary>One actor for each seized actuator that the analysis follows.</summary>
    private Actor[] Holders(List<Actor> actors) =>
    [
        .. actors.Where(actor => actor.Offer.Seizes && layout.World.Follows(actor.Offer.Port))
            .DistinctBy(actor => actor.Offer.Port),
    ];

    private void Add(ReadOnlySpan<int> state, Actor holder, ReadOnlySpan<int> changes, StepBuffer into)
    {
        tables.Budget.Check();
        var number = settings.Find(changes);
        if (number < 0)
        {
            tables.Gate.BeforeWrite();
            number = settings.Intern(changes);
        }

        into.Begin(new Step(StepKind.Seizure, Labels.Tau, holder, number, IsTampered: true));
        var next = into.Add(state, DistributionTable.Certain, number);
        layout.SetPhase(next, Phase.Set);
        for (var i = 0; i < changes.Length; i += 2)
        {
            layout.World.Store(next, changes[i], changes[i + 1]);
        }

        if (!layout.World.Holds(next))
        {
            into.Kill(layout);
        }
    }
}
