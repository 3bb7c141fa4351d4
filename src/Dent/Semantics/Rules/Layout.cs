using Dent.Semantics.Physical;
using Dent.Semantics.Processes;

namespace Dent.Semantics.Rules;

/// <summary>
/// How a state is written as integers: one more than its frame, then each component's term, then the world's fields. All
/// states that break an invariant are the one state of zeros.
/// </summary>
internal sealed class Layout
{
    public const int FirstComponent = 1;

    public Layout(Network network)
    {
        Network = network;
        ComponentCount = network.Frames.Max(frame => frame.Components.Count);
        World = new World(network.Slice ?? Slice.Whole(network.Universe), FirstComponent + ComponentCount, network.Universe);
        Width = World.FirstField + World.Quantities.Length;
    }

    public Network Network { get; }

    public World World { get; }

    public int ComponentCount { get; }

    public int Width { get; }

    public static bool IsDead(ReadOnlySpan<int> state) => state[0] == 0;

    public static int FrameIndex(ReadOnlySpan<int> state) => state[0] - 1;

    public static void SetTerm(Span<int> state, int component, Term term) =>
        state[FirstComponent + component] = term.Id;

    public Frame FrameOf(ReadOnlySpan<int> state) => Network.Frames[FrameIndex(state)];

    public Term TermOf(ReadOnlySpan<int> state, int component) => Network.Universe.Terms[state[FirstComponent + component]];

    public int[] Initial(Start start)
    {
        var state = new int[Width];
        if (!Network.StartsDead)
        {
            state[0] = start.Frame + 1;
            foreach (var (i, component) in Network.Frames[start.Frame].Components.Index())
            {
                state[FirstComponent + i] = component.IsAttack && !start.IsAttacked ? Term.Nil : component.Term.Id;
            }

            World.WriteInitial(state);
        }

        return state;
    }
}
