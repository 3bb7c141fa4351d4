using Dent.Control;
using Dent.Semantics.Rules;
using Dent.Systems;

namespace Dent.Semantics.Reduction;

/// <summary>
/// The transition system of some clusters. What the others depend on is still visible in it: the channels to them, and
/// under forced delivery the <see cref="Rank"/> of the attack's steps.
/// </summary>
/// <param name="System">Has one initial for each start of the network.</param>
/// <param name="Meanings">What each label stands for.</param>
/// <param name="Locate">Gives the state that a state of the whole network is in, or -1.</param>
internal sealed record Subsystem(TransitionSystem System, IReadOnlyList<LabelMeaning> Meanings, Func<int[], int> Locate)
{
    private const string CalmLabel = "calm";

    private readonly int urgentLabel = Meanings.ToList().IndexOf(LabelMeaning.Urgent);

    /// <summary>
    /// Whether the attack has an urgent step in the state, which holds back every other subsystem too.
    /// </summary>
    public bool IsUrgent(int state)
    {
        foreach (var move in urgentLabel < 0 ? [] : System.Moves(state))
        {
            if (move.Label == urgentLabel)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>
    /// The quotient, with its ticks merged. A subsystem owns its inputs and observations, so the others cannot tell
    /// merged ticks apart either.
    /// </summary>
    public Subsystem Minimised(Budget budget)
    {
        var (quotient, classOf) = urgentLabel < 0 ? Quotient.Of(System, budget) : QuotientKeepingUrgency(budget);
        var locate = Locate;
        int LocateClass(int[] state) => locate(state) is >= 0 and var found ? classOf[found] : -1;
        return new Subsystem(TickMerging.Merge(quotient, budget), Meanings, LocateClass);
    }

    /// <summary>
    /// A tau into an urgent state looks inert here, but is not: other subsystems can move before it and not after. A
    /// visible loop on each state that is not urgent keeps the two apart.
    /// </summary>
    private Quotient QuotientKeepingUrgency(Budget budget)
    {
        var writer = new SystemWriter(System);
        var calm = writer.Label(CalmLabel);
        for (var state = 0; state < System.StateCount; state++)
        {
            budget.Check();
            foreach (var move in System.Moves(state))
            {
                writer.Add(move.Label, writer.Distributions.Map(System.Target(move), target => target));
            }

            if (!IsUrgent(state))
            {
                writer.Add(calm, state);
            }

            writer.EndState(state);
        }

        int[] initials = [.. System.Initials.Select(
            initial => writer.Distributions.Map(System.Distributions[initial], state => state))];
        var quotient = Quotient.Of(writer.Build(System.StateCount, initials), budget);
        return quotient with { System = quotient.System.Keep((_, move) => move.Label != calm) };
    }
}
