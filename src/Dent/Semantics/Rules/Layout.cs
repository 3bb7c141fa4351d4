using Dent.Semantics.Physical;
using Dent.Semantics.Processes;

namespace Dent.Semantics.Rules;

/// <summary>
/// How a state is written as integers: one more than its composition, then each component's term, then the world's fields. All
/// states that break an invariant are the one state of zeros.
/// </summary>
internal sealed class Layout
{
    public const int FirstComponent = 1;

    public Layout(Network network)
    {
        Network = network;
        ComponentCount = network.Compositions.Max(composition => composition.Components.Count);
        World = new World(network.Slice ?? Slice.Whole(network.Tables), FirstComponent + ComponentCount, network.Tables);
        Width = World.FirstField + World.Quantities.Length;
    }

    public Network Network { get; }

    public World World { get; }

    public int ComponentCount { get; }

    public int Width { get; }

    public static bool IsDead(ReadOnlySpan<int> state) => state[0] == 0;

    public static int CompositionIndex(ReadOnlySpan<int> state) => state[0] - 1;

    public static void SetTerm(Span<int> state, int component, Term term) =>
        state[FirstComponent + component] = term.Id;

    public Composition CompositionOf(ReadOnlySpan<int> state) => Network.Compositions[CompositionIndex(state)];

    public Term TermOf(ReadOnlySpan<int> state, int component) => Network.Tables.Terms[state[FirstComponent + component]];

    public int[] Initial(Start start)
    {
        var state = new int[Width];
        if (!Network.StartsDead)
        {
            state[0] = start.Composition + 1;
            foreach (var (i, component) in Network.Compositions[start.Composition].Components.Index())
            {
                state[FirstComponent + i] = component.IsAttack && !start.IsAttacked ? Term.Nil : component.Term.Id;
            }

            World.WriteInitial(state);
        }

        return state;
    }
}
