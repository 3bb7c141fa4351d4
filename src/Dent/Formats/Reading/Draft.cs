using System.Runtime.InteropServices;
using Dent.Control;
using Dent.Systems;
using Dent.Text;

namespace Dent.Formats.Reading;

/// <summary>What a file says, whatever its format, before the options decide the labels of its moves.</summary>
internal sealed class Draft
{
    private readonly SystemWriter writer = new();
    private readonly Interner<string> actions = new();
    private readonly List<(int From, Move Move)> moves = [];
    private readonly Dictionary<int, List<string>> stateLabels = [];
    private readonly Dictionary<(int, int), (int State, Place Place)> mixtures = [];
    private readonly Budget budget;

    public Draft(long fileLength, Budget budget)
    {
        this.budget = budget;
        Rows = new(writer.Distributions, fileLength, budget);
        actions.Intern(Labels.TauName);
    }

    public Rows Rows { get; }

    /// <summary>Every format tells it first, so a file with too many states is not read on.</summary>
    public int StateCount
    {
        get;
        set
        {
            if (value > budget.MaxStates)
            {
                var reason = $"the {value} states are more than the limit of {budget.MaxStates}";
                throw new OutOfBudgetException(StopCause.States, reason);
            }

            field = value;
        }
    }

    /// <summary>The initial target. If it is null, the states labelled as initial count.</summary>
    public int? Initial { get; set; }

    /// <summary>Whether <see cref="Initial"/> is a guess.</summary>
    public bool IsStartAssumed { get; set; }

    /// <summary>The first label that looks like a piece of a longer one.</summary>
    public Location? SplitLabel { get; set; }

    public int MoveCount => moves.Count;

    public IReadOnlyList<string> Actions => actions.Values;

    public bool HasStateLabels => stateLabels.Values.Any(labels => !labels.TrueForAll(StateLabels.IsReserved));

    public int Action(string name) => actions.Intern(ActionNames.Decode(name));

    /// <summary>Adds a move to the row that <see cref="Rows"/> has been given.</summary>
    public void AddMove(int from, int action, Place place) => moves.Add((from, new(action, Rows.Finish(from, place))));

    public void AddLabel(int state, string label)
    {
        budget.Check();
        (CollectionsMarshal.GetValueRefOrAddDefault(stateLabels, state, out _) ??= []).Add(label);
    }

    /// <summary>A model may have a label of that name itself, so a state that does something is not counted.</summary>
    public int CountUnexplored()
    {
        HashSet<int> labelled = [.. stateLabels.Keys.Where(state => Has(state, StateLabels.Unexplored))];
        if (labelled.Count > 0)
        {
            var realMoves = moves.Where(each => each.Move != new Move(Labels.Tau, each.From));
            labelled.ExceptWith(realMoves.Select(each => each.From));
        }

        return labelled.Count;
    }

    /// <summary>
    /// Notes that one distribution names two actions, which is an error unless they end up with one label.
    /// </summary>
    public void AddMixture(int state, int action, int other, Place place) =>
        mixtures.TryAdd((action, other), (state, place));

    public TransitionSystem Build(Func<string, string> rename)
    {
        int[] labels = [.. Actions.Select(action => writer.Label(rename(action)))];
        foreach (var ((action, other), (state, place)) in mixtures)
        {
            if (labels[action] != labels[other])
            {
                throw ImportErrors.MixedActions(place, state, actions[action], actions[other]);
            }
        }

        return Build((state, own) =>
        {
            Move? addedLoop = Has(state, StateLabels.Deadlock) ? new(Labels.Tau, state) : null;
            foreach (var (_, move) in own)
            {
                if (move != addedLoop)
                {
                    writer.Add(labels[move.Label], move.Target);
                }
            }
        });
    }

    /// <summary>
    /// A state without moves gets a loop, as in Storm and PRISM. Otherwise nothing would show its labels.
    /// </summary>
    public TransitionSystem BuildByLabels() => Build((state, own) =>
    {
        var all = stateLabels.GetValueOrDefault(state) ?? [];
        var names = all.Where(name => !StateLabels.IsReserved(name)).Distinct().Order(StringComparer.Ordinal);

        // The braces keep any set, the empty one too, apart from tau and tick.
        var label = writer.Label($"{{{string.Join(", ", names.Select(Uri.EscapeDataString))}}}");
        foreach (var (_, move) in own.IsEmpty ? [(state, new Move(Labels.Tau, state))] : own)
        {
            writer.Add(label, move.Target);
        }
    });

    private TransitionSystem Build(Action<int, ReadOnlySpan<(int From, Move Move)>> addMoves)
    {
        List<int> initials = Initial is { } initial ? [initial] : [];
        var rest = CollectionsMarshal.AsSpan(moves.InOrderOf(move => move.From));
        for (var state = 0; state < StateCount; state++)
        {
            budget.Check();
            var count = 0;
            while (count < rest.Length && rest[count].From == state)
            {
                count++;
            }

            if (Has(state, StateLabels.Initial))
            {
                initials.Add(count == 1 && Has(state, StateLabels.Start) ? rest[0].Move.Target : state);
            }

            addMoves(state, rest[..count]);
            writer.EndState(state);
            rest = rest[count..];
        }

        return writer.Build(StateCount, initials);
    }

    private bool Has(int state, string label) =>
        stateLabels.TryGetValue(state, out var labels) && labels.Contains(label);
}
