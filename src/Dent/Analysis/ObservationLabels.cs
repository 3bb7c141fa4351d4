using System.Collections;
using Dent.Control;
using Dent.Semantics.Rules;
using Dent.Systems;

namespace Dent.Analysis;

/// <summary>
/// A model's observations as labels on the states that end a slot. They are read off the ticks, so they hold however
/// the states were merged.
/// </summary>
internal static class ObservationLabels
{
    /// <summary>A condition has one label, and any other observation one for each value that it takes.</summary>
    public static List<StateLabel> Of(TransitionSystem system, IReadOnlyList<LabelMeaning> meanings, Budget budget)
    {
        var partsOf = meanings.Where(meaning => meaning.Parts is not null).DistinctBy(tick => tick.Name)
            .ToDictionary(tick => tick.Name, tick => Array.FindAll(tick.Parts!, part => part.Order.IsObservation));
        var shownBy = system.LabelNames.Select(name => partsOf.GetValueOrDefault(name, [])).ToArray();
        Dictionary<(string Name, string? Value), (int Declared, BitArray Holds)> labels = [];
        for (var state = 0; state < system.StateCount; state++)
        {
            budget.Check();
            foreach (var part in ShownIn(system, state, shownBy))
            {
                var key = (part.Name, part.Value is "true" or "false" ? null : part.Value);
                if (!labels.TryGetValue(key, out var label))
                {
                    labels[key] = label = (part.Order.Declared, new BitArray(system.StateCount));
                }

                label.Holds[state] = part.Value != "false";
            }
        }

        // Conditions come first, so that they keep their names if some value's label is spelt the same.
        var ordered = labels.OrderBy(label => (label.Key.Value is not null, label.Value.Declared));
        return [.. ordered.Select(label => new StateLabel(NameOf(label.Key.Name, label.Key.Value), label.Value.Holds))];
    }

    /// <summary>The ticks of one state differ only in their inputs.</summary>
    private static TickPart[] ShownIn(TransitionSystem system, int state, TickPart[][] shownBy)
    {
        foreach (var move in system.Moves(state))
        {
            if (system.IsTimed(move.Label))
            {
                return shownBy[move.Label];
            }
        }

        return [];
    }

    private static string NameOf(string observation, string? value) => value is null
        ? observation
        : $"{observation}_{value.Replace("-", "minus_").Replace("/", "_over_").Replace('.', '_')}";
}
