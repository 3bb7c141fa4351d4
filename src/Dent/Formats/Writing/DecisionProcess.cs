using Dent.Formats.Numbers;
using Dent.Systems;

namespace Dent.Formats.Writing;

/// <summary>
/// A system as Storm and PRISM need it: every state has a choice, and it starts in states. What is added for that
/// carries <see cref="StateLabels"/>, by which Dent's readers take it away again.
/// </summary>
internal sealed class DecisionProcess
{
    private readonly TransitionSystem system;
    private readonly HashSet<int> initials;
    private readonly int[] starts;
    private readonly string[] actions;
    private readonly string?[] decimals;
    private readonly string?[] decimalsOrFractions;

    /// <param name="system">The system.</param>
    /// <param name="labels">Labels of its own, with names that the tools accept.</param>
    public DecisionProcess(TransitionSystem system, params IReadOnlyList<StateLabel> labels)
    {
        OwnLabels = labels;
        this.system = system;
        initials = [.. system.Initials];
        starts = [.. system.Initials.Where(initial => system.Distributions[initial].Count > 1)];
        actions = [.. system.LabelNames.Select(ActionNames.AsIdentifier)];
        decimals = new string?[system.Distributions.Probabilities.Count];
        decimalsOrFractions = new string?[decimals.Length];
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

    public long ChoiceCount { get; }

    public long TransitionCount { get; }

    public ReadOnlySpan<Move> Choices(int state)
    {
        if (state >= system.StateCount)
        {
            return new[] { new Move(Labels.Tau, starts[state - system.StateCount]) };
        }

        var moves = system.Moves(state);
        return moves.IsEmpty ? new[] { new Move(Labels.Tau, state) } : moves;
    }

    public Distribution Target(Move choice) => system.Target(choice);

    /// <summary>Null for an internal move.</summary>
    public string? Action(Move choice) => choice.Label == Labels.Tau ? null : actions[choice.Label];

    public string Decimal(int id) => decimals[id] ??= ExactDecimals.Always(system.Distributions.Probabilities[id]);

    public string DecimalOrFraction(int id) =>
        decimalsOrFractions[id] ??= ExactDecimals.OrFraction(system.Distributions.Probabilities[id]);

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
}
