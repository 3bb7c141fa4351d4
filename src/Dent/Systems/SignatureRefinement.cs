using System.Runtime.InteropServices;
using Dent.Control;
using Dent.Numerics;

namespace Dent.Systems;

/// <summary>
/// Partitions states by probabilistic branching bisimilarity. A tau is <em>inert</em> when its whole target stays in
/// its block. A state's signature is the set of other moves, with targets lifted to blocks, that it reaches through
/// inert taus. Blocks split until their members' signatures agree.
/// </summary>
/// <remarks>
/// Only states next to a change get a new signature, and the largest part of a block keeps its number. So a chain of
/// 10,000 slots, which sheds one slot a round, costs its length and not its square.
/// </remarks>
internal sealed class SignatureRefinement
{
    private const int None = -1;

    private readonly TransitionSystem system;
    private readonly Budget budget;
    private readonly Digraph predecessors;
    private readonly SequenceTable signatures = new();
    private readonly Partition partition;
    private readonly int[] signatureOf;
    private readonly Func<int, int> blockOf;
    private readonly List<Move> gathered = [];

    // The states whose signature may be out of date, and each one's place in that list.
    private readonly List<int> stale;
    private readonly int[] placeInStale;

    public SignatureRefinement(TransitionSystem system, Budget budget)
    {
        this.system = system;
        this.budget = budget;
        predecessors = system.Graph(_ => true).Reverse();
        partition = new Partition(system.StateCount);
        blockOf = partition.BlockOf;
        signatureOf = new int[system.StateCount];
        placeInStale = [.. Enumerable.Range(0, system.StateCount)];
        stale = [.. placeInStale];
        while (stale.Count > 0)
        {
            UpdateStaleSignatures();
            MarkAround(partition.Split(stale, signatureOf));
        }
    }

    /// <summary>Holds the targets of signatures: distributions over blocks.</summary>
    public DistributionTable Targets { get; } = new();

    public int BlockOf(int state) => partition.BlockOf(state);

    public ReadOnlySpan<Move> SignatureOf(int state) => MemoryMarshal.Cast<int, Move>(signatures[signatureOf[state]]);

    private void UpdateStaleSignatures()
    {
        // States on a cycle of inert taus reach the same moves, so they are signed together, after those they lead to.
        var components = new StrongComponents(Digraph.Build(stale.Count, AddStaleInertSuccessors));
        for (var component = 0; component < components.Count; component++)
        {
            budget.Report("Merging equivalent states", partition.Count, "classes");
            gathered.Clear();
            foreach (var place in components[component])
            {
                signatureOf[stale[place]] = None;
            }

            foreach (var place in components[component])
            {
                Gather(stale[place]);
            }

            var signature = signatures.Intern(MemoryMarshal.Cast<Move, int>(gathered.SortDistinct()));
            foreach (var place in components[component])
            {
                signatureOf[stale[place]] = signature;
            }
        }
    }

    private void AddStaleInertSuccessors(int place, List<int> successors)
    {
        foreach (var move in system.Moves(stale[place]))
        {
            if (IsInert(stale[place], move))
            {
                foreach (var (successor, _) in system.Target(move))
                {
                    if (placeInStale[successor] != None)
                    {
                        successors.Add(placeInStale[successor]);
                    }
                }
            }
        }
    }

    private void Gather(int state)
    {
        var inherited = None;
        foreach (var move in system.Moves(state))
        {
            if (!IsInert(state, move))
            {
                gathered.Add(move with { Target = Targets.Map(system.Target(move), blockOf) });
                continue;
            }

            foreach (var (successor, _) in system.Target(move))
            {
                if (signatureOf[successor] != None && signatureOf[successor] != inherited)
                {
                    inherited = signatureOf[successor];
                    gathered.AddRange(SignatureOf(successor));
                }
            }
        }
    }

    private bool IsInert(int state, Move move)
    {
        if (move.Label != Labels.Tau)
        {
            return false;
        }

        foreach (var (successor, _) in system.Target(move))
        {
            if (BlockOf(successor) != BlockOf(state))
            {
                return false;
            }
        }

        return true;
    }

    private void MarkAround(List<int> moved)
    {
        stale.ForEach(state => placeInStale[state] = None);
        stale.Clear();
        foreach (var state in moved)
        {
            Mark(state);
            foreach (var predecessor in predecessors[state])
            {
                Mark(predecessor);
            }
        }

        // A signature is also inherited backwards along inert taus.
        for (var place = 0; place < stale.Count; place++)
        {
            foreach (var predecessor in predecessors[stale[place]])
            {
                var isUnmarked = placeInStale[predecessor] == None;
                if (isUnmarked && BlockOf(predecessor) == BlockOf(stale[place]) && HasInertMove(predecessor))
                {
                    Mark(predecessor);
                }
            }
        }
    }

    private bool HasInertMove(int state)
    {
        foreach (var move in system.Moves(state))
        {
            if (IsInert(state, move))
            {
                return true;
            }
        }

        return false;
    }

    private void Mark(int state)
    {
        if (placeInStale[state] == None)
        {
            placeInStale[state] = stale.Count;
            stale.Add(state);
        }
    }
}
