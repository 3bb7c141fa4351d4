using Dent.Analysis;
using Dent.Control;
using Dent.Semantics;
using Dent.Semantics.Exploration;
using Dent.Semantics.Reduction;
using Dent.Semantics.Rules;
using Dent.Systems;

namespace Dent.Tests.Semantics;

/// <summary>Builds and compares the state spaces of models that have a <c>Sys</c> and an <c>Attack</c>.</summary>
internal static class Spaces
{
    public static Network NetworkOf(Model model, Delivery delivery, bool hidden = false)
    {
        var (system, attack) = (model.ChooseSystem("Sys").Definition, model.ChooseAttack("Attack").Definition);
        var network = Network.Of(new ModelTables(model.Bound, new Budget { Workers = new(1) }), system, attack, hidden);
        return delivery == Delivery.Forced ? network.Forced() : network;
    }

    /// <summary>The space as an analysis builds it, with every reduction.</summary>
    public static StateSpace Reduced(Network network, int? horizon) =>
        new GrowingSpace(network, Reductions.All, horizon).Finish();

    /// <summary>The system with no reduction and each of its states, or null if it has too many.</summary>
    public static (TransitionSystem System, int[][] States)? Plain(Network network, int mostStates)
    {
        var explorer = new Explorer(new Stepper(network, Reductions.None));
        try
        {
            explorer.Run(null, mostStates);
        }
        catch (OutOfBudgetException)
        {
            return null;
        }

        return (explorer.Build(), [.. Enumerable.Range(0, explorer.States.Count).Select(explorer.States.Read)]);
    }

    /// <summary>
    /// Whether the honest starts are branching bisimilar, and the attacked ones too. Then no distance differs.
    /// </summary>
    public static bool AreEquivalent(TransitionSystem left, TransitionSystem right)
    {
        var initials = Quotient.Of(left.Beside(right), new Budget()).System.Initials;
        return initials.Take(2).SequenceEqual(initials.Skip(2));
    }

    /// <summary>
    /// Each plain state must be found in the reduced space, as a state that is branching bisimilar to it.
    /// </summary>
    public static void AssertStandsFor(StateSpace reduced, TransitionSystem plain, int[][] states)
    {
        Assert.True(AreEquivalent(plain, reduced.System), "The starts differ.");
        var classOf = Quotient.Of(plain.Beside(reduced.System), new Budget()).ClassOf;
        foreach (var (id, state) in states.Index())
        {
            var found = reduced.Locate(state);
            Assert.True(found >= 0, $"State {id} is not found.");
            Assert.Equal(classOf[id], classOf[plain.StateCount + found]);
        }
    }
}
