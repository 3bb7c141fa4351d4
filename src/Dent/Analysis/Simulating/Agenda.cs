using Dent.Semantics.Rules;

namespace Dent.Analysis.Simulating;

/// <summary>The ports on which something may be able to happen, from which one can be drawn and struck off at no cost.</summary>
internal sealed class Agenda(bool isForAttack = false, Rank turn = Rank.Ordinary)
{
    private readonly List<int> ports = [];
    private readonly HashSet<int> listed = [];

    /// <summary>Whether only the steps that the attack has a hand in count.</summary>
    public bool IsForAttack { get; } = isForAttack;

    /// <summary>The turn in which its ports are drawn from.</summary>
    public Rank Turn { get; } = turn;

    public int Count => ports.Count;

    public int this[int place] => ports[place];

    public void Add(int port)
    {
        if (listed.Add(port))
        {
            ports.Add(port);
        }
    }

    public void RemoveAt(int place)
    {
        listed.Remove(ports[place]);
        ports[place] = ports[^1];
        ports.RemoveAt(ports.Count - 1);
    }
}
