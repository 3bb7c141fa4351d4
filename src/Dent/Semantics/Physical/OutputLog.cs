using Dent.Binding;
using Dent.Numerics;
using Dent.Systems;

namespace Dent.Semantics.Physical;

/// <summary>
/// The outputs of the current slot, for <c>sent</c>. One field of a state holds the number of their set. It notes only
/// those that some watch asks about, since any other would tell states apart for nothing.
/// </summary>
internal sealed class OutputLog
{
    /// <summary>The number of the empty set.</summary>
    public const int Nothing = 0;

    // Stands in an entry for an output whose value does not matter.
    private const int AnyValue = -1;

    private readonly ModelTables tables;
    private readonly HashSet<(int Port, int Value)> askedFor = [];
    private readonly HashSet<int> askedForEveryValue = [];
    private readonly Interner<(int Port, int Value)> entries = new();
    private readonly SequenceTable sets = new();
    private readonly Dictionary<(int Set, int Port, int Value), int> extended = [];

    public OutputLog(IEnumerable<WatchMember> watches, int field, ModelTables tables)
    {
        this.tables = tables;
        Field = field;
        sets.Intern([]);
        foreach (var member in watches)
        {
            foreach (var (question, known) in References.In<BoundSent>(member.Watch.Value, member.Variables))
            {
                Expect(question, known);
            }
        }
    }

    public int Field { get; }

    /// <summary>Notes an output of the value at this position of the port's type.</summary>
    public void Record(Span<int> state, int port, int value)
    {
        var key = (state[Field], port, value);
        if (!extended.TryGetValue(key, out var set))
        {
            tables.Gate.BeforeWrite();
            List<int> members = [.. sets[state[Field]], .. EntriesFor(port, value).Select(entries.Intern)];
            extended[key] = set = sets.Intern(members.SortDistinct());
        }

        state[Field] = set;
    }

    /// <summary>Answers <c>sent</c> in a state, for a port and perhaps a value.</summary>
    public Func<int, Rational?, bool> In(int[] state)
    {
        HashSet<(int Port, int Value)> noted = [.. sets[state[Field]].ToArray().Select(entry => entries[entry])];
        return (port, value) => value is not { } sent
            ? noted.Contains((port, AnyValue))
            : PositionOf(sent, port) is >= 0 and var position && noted.Contains((port, position));
    }

    private int PositionOf(Rational value, int port) => tables.Ports[port].Values!.IndexOf(value);

    private void Expect(BoundSent question, Rational?[] variables)
    {
        foreach (var port in tables.Ports.Candidates(question.Channel, variables))
        {
            if (question.Value is null)
            {
                askedFor.Add((port, AnyValue));
            }
            else if (PartialValues.Evaluate(question.Value, variables) is not { } value)
            {
                askedForEveryValue.Add(port);
            }
            else if (PositionOf(value, port) is >= 0 and var position)
            {
                askedFor.Add((port, position));
            }
        }
    }

    private IEnumerable<(int Port, int Value)> EntriesFor(int port, int value)
    {
        if (askedFor.Contains((port, AnyValue)))
        {
            yield return (port, AnyValue);
        }

        if (askedFor.Contains((port, value)) || askedForEveryValue.Contains(port))
        {
            yield return (port, value);
        }
    }
}
