using Dent.Numerics;

namespace Dent.Systems;

/// <summary>Builds a <see cref="TransitionSystem"/> from moves given in any order.</summary>
/// <remarks>
/// States are numbered from 0, and exist once they or a higher one are named. The label <c>tau</c> is internal. A label
/// that is <c>tick</c> or starts with <c>tick(</c> ends a time slot. Any other is a visible action.
/// </remarks>
public sealed class TransitionSystemBuilder
{
    private readonly List<(int From, string Label, Outcome[] To)> moves = [];

    /// <summary>Adds a move that leads to one state for certain.</summary>
    /// <returns>This builder.</returns>
    public TransitionSystemBuilder Add(int from, string label, int to) =>
        Add(from, label, new Outcome(to, Rational.One));

    /// <summary>Adds a move that leads to a distribution.</summary>
    /// <returns>This builder.</returns>
    /// <exception cref="ArgumentException">A probability is negative, or they do not sum to exactly 1.</exception>
    public TransitionSystemBuilder Add(int from, string label, params IEnumerable<Outcome> to)
    {
        CheckState(from, nameof(from));
        ArgumentException.ThrowIfNullOrEmpty(label);
        moves.Add((from, label, Checked(to, nameof(to))));
        return this;
    }

    /// <summary>The system built so far, starting in one state.</summary>
    public TransitionSystem Build(int initial) => Build(new Outcome(initial, Rational.One));

    /// <summary>The system built so far, starting in a distribution.</summary>
    /// <exception cref="ArgumentException">A probability is negative, or they do not sum to exactly 1.</exception>
    public TransitionSystem Build(params IEnumerable<Outcome> initial)
    {
        var start = Checked(initial, nameof(initial));
        var writer = new SystemWriter();
        var lastState = start.Max(outcome => outcome.State);
        foreach (var state in moves.GroupBy(move => move.From))
        {
            foreach (var (from, label, to) in state)
            {
                lastState = Math.Max(lastState, Math.Max(from, to.Max(outcome => outcome.State)));
                writer.Add(writer.Label(label), writer.Distributions.Intern(to));
            }

            writer.EndState(state.Key);
        }

        return writer.Build(lastState + 1, writer.Distributions.Intern(start));
    }

    private static void CheckState(int state, string parameter)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(state, parameter);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(state, Array.MaxLength, parameter);
    }

    private static Outcome[] Checked(IEnumerable<Outcome> distribution, string parameter)
    {
        ArgumentNullException.ThrowIfNull(distribution, parameter);
        var outcomes = distribution.ToArray();
        var sum = Rational.Zero;
        foreach (var (state, probability) in outcomes)
        {
            CheckState(state, parameter);
            if (probability.Sign < 0)
            {
                throw new ArgumentException($"State {state} has the negative probability {probability}.", parameter);
            }

            sum += probability;
        }

        return sum.IsOne ? outcomes : throw new ArgumentException($"The probabilities sum to {sum}, not 1.", parameter);
    }
}
