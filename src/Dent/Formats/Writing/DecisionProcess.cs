using Dent.Numerics;
using Dent.Systems;

namespace Dent.Formats.Writing;

/// <summary>
/// A system as Storm and PRISM need it: every state has a choice, and it starts in states. What is added for that carries
/// <see cref="StateLabels"/>, by which Dent's readers take it away again.
/// </summary>
internal sealed class DecisionProcess
{
    private const int DigitsOfDouble = 17;

    private readonly TransitionSystem system;
    private readonly HashSet<int> initials;
    private readonly int[] starts;
    private readonly string[] actions;
    private readonly string?[] probabilities;

    /// <param name="system">The system.</param>
    /// <param name="labels">Labels of its own, with names that the tools accept.</param>
    public DecisionProcess(TransitionSystem system, params IReadOnlyList<StateLabel> labels)
    {
        OwnLabels = labels;
        this.system = system;
        initials = [.. system.Initials];
        starts = [.. system.Initials.Where(initial => system.Distributions[initial].Count > 1)];
        actions = [.. system.LabelNames.Select(ActionNames.AsIdentifier)];
        probabilities = new string?[system.Distributions.Probabilities.Count];
        for (var state = 0; state < StateCount; state++)
        {
            foreach (var choice in Choices(state))
            {
                ChoiceCount++;
                TransitionCount += Target(choice).Count;
            }
        }
    }

    public int StateCount => system.StateCount + starts.Length;

    public IReadOnlyList<StateLabel> OwnLabels { get; }

    /// <summary>PRISM reads fractions only in its exact mode.</summary>
    public bool AvoidsFractions { get; init; }

    public long ChoiceCount { get; }

    public long TransitionCount { get; }

    public ReadOnlySpan<Move> Choices(int state) =>
        state >= system.StateCount ? new[] { new Move(Labels.Tau, starts[state - system.StateCount]) }
        : system.Moves(state).IsEmpty ? new[] { new Move(Labels.Tau, state) }
        : system.Moves(state);

    public Distribution Target(Move choice) => system.Target(choice);

    /// <summary>Null for an internal move.</summary>
    public string? Action(Move choice) => choice.Label == Labels.Tau ? null : actions[choice.Label];

    /// <summary>A decimal where one is exact, and else a fraction or, if it <see cref="AvoidsFractions"/>, a rounded decimal.</summary>
    public string Probability(int id) => probabilities[id] ??= Spell(system.Distributions.Probabilities[id]);

    public IEnumerable<string> LabelsOf(int state)
    {
        var isStart = state >= system.StateCount;
        if (isStart || initials.Contains(state))
        {
            yield return StateLabels.Initial;
        }

        if (isStart || system.Moves(state).IsEmpty)
        {
            yield return isStart ? StateLabels.Start : StateLabels.Deadlock;
        }

        foreach (var label in OwnLabels.Where(label => !isStart && label.Holds[state]))
        {
            yield return label.Name;
        }
    }

    private string Spell(Rational probability)
    {
        var literal = probability.ToLiteral();
        if (!AvoidsFractions || !literal.Contains('/'))
        {
            return literal;
        }

        // Twice the denominator's digits leave no simpler fraction that rounds to the same decimal.
        var places = DigitsOfDouble + (2 * (literal.Length - literal.IndexOf('/')));
        var scale = ((Rational)10).Pow(places);
        return (((probability * scale) + new Rational(1, 2)).Floor() / scale).ToLiteral();
    }
}
