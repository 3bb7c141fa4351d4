namespace Dent.Semantics.Rules;

/// <summary>
/// The ports on which something may be able to happen, from which one can be drawn and struck off at no cost.
/// </summary>
internal sealed class Agenda(bool isForAttack = false, Rank turn = Rank.Ordinary)
{
    private readonly List<int> ports = [];
    private bool[] isListed = [];

    /// <summary>Whether only the steps that the attack has a hand in count.</summary>
    public bool IsForAttack { get; } = isForAttack;

    /// <summary>The turn in which its ports are drawn from.</summary>
    public Rank Turn { get; } = turn;

    public int Count => ports.Count;

    public int this[int place] => ports[place];

    public void Add(int port)
    {
        if (port >= isListed.Length)
        {
            Array.Resize(ref isListed, 2 * (port + 1));
        }

        if (!isListed[port])
        {
            isListed[port] = true;
            ports.Add(port);
        }
    }

    public void RemoveAt(int place)
    {
        isListed[ports[place]] = false;
        ports[place] = ports[^1];
        ports.RemoveAt(ports.Count - 1);
    }

    public void Clear()
    {
        while (Count > 0)
        {
            RemoveAt(Count - 1);
        }
    }
}
