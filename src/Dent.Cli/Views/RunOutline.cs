using Dent.Analysis.Explaining;

namespace Dent.Cli.Views;

/// <summary>Slots of a run that are shown as one row.</summary>
/// <param name="First">The first of them.</param>
/// <param name="Last">The last.</param>
/// <param name="Shown">The slot itself, if it is one that is shown in full.</param>
/// <param name="IsSame">If none is: whether both systems do the same in all of them, without the attack.</param>
internal readonly record struct Passage(int First, int Last, RunSlot? Shown, bool IsSame = false)
{
    public string Slots => First == Last ? $"{First}" : $"{First}..{Last}";

    public string Remark => IsSame ? "the same in both systems" : "left out";
}

/// <summary>Chooses the slots of a run that are worth showing.</summary>
internal static class RunOutline
{
    /// <summary>Every slot.</summary>
    public static List<Passage> Whole(Witness run) =>
        [.. run.Slots.Select(slot => new Passage(slot.Slot, slot.Slot, slot))];

    /// <summary>
    /// Folds the stretches in which both systems do the same. Of the other slots it keeps <paramref name="atEachEnd"/>
    /// at the start, as many at the end, and as many in which the attack acts.
    /// </summary>
    public static List<Passage> Of(Witness run, int atEachEnd)
    {
        var differing = run.Slots.Where(slot => !IsSame(slot)).ToList();
        var attacked = differing.Where(slot => slot.Attacked.Events.Any(step => step.InvolvesAttack));
        var kept = differing.Take(atEachEnd).Concat(attacked.Take(atEachEnd)).Concat(differing.TakeLast(atEachEnd));
        HashSet<int> shown = [.. kept.Select(slot => slot.Slot)];
        List<Passage> passages = [];
        foreach (var slot in run.Slots)
        {
            if (shown.Contains(slot.Slot))
            {
                passages.Add(new(slot.Slot, slot.Slot, slot));
            }
            else if (passages is [.., { Shown: null } open])
            {
                passages[^1] = open with { Last = slot.Slot, IsSame = open.IsSame && IsSame(slot) };
            }
            else
            {
                passages.Add(new(slot.Slot, slot.Slot, null, IsSame(slot)));
            }
        }

        return passages;
    }

    private static bool IsSame(RunSlot slot)
    {
        var (honest, attacked) = (slot.Honest, slot.Attacked);
        return (honest.TickLabel, honest.Breach) == (attacked.TickLabel, attacked.Breach)
            && honest.World.SequenceEqual(attacked.World)
            && honest.Events.Select(step => step.Text).SequenceEqual(attacked.Events.Select(step => step.Text));
    }
}
