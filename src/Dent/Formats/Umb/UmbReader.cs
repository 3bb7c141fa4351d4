using Dent.Control;
using Dent.Formats.Reading;
using Dent.Systems;

namespace Dent.Formats.Umb;

/// <summary>
/// Reads a DTMC, an MDP or an LTS in the unified Markov binary format of PRISM and Storm. States have choices, and
/// choices have branches. Rewards and the values of variables are skipped.
/// </summary>
internal sealed class UmbReader
{
    // A byte holds almost two and a half digits.
    private const int DigitsPerByte = 3;

    private readonly string file;
    private readonly UmbIndex index;
    private readonly Draft draft;
    private readonly UmbArray targets;
    private readonly UmbProbabilities? probabilities;
    private readonly Func<int, int> firstChoice;
    private readonly Func<int, int> firstBranch;
    private readonly Func<int, int> actionOfChoice;
    private readonly Func<int, int> actionOfBranch;

    private UmbReader(string file, UmbIndex index, UmbArchive archive, Budget budget)
    {
        this.file = file;
        this.index = index;

        // In this order each count is borne out by the size of some member, and so fits an int.
        targets = archive.Get("branch-to-target.bin", index.Branches, sizeof(ulong));
        firstBranch = archive.Starts("choice-to-branches.bin", index.Choices, index.Branches);
        firstChoice = archive.Starts("state-to-choices.bin", index.States, index.Choices);
        draft = new(DigitsPerByte * archive.Length, budget) { StateCount = (int)index.States };
        if (index.Probabilities is var (areRational, bytes))
        {
            probabilities = new(archive.Get("branch-to-probability.bin", index.Branches, bytes), areRational);
        }

        actionOfChoice = ReadActions(archive, "actions/choices", index.Choices, index.ChoiceActions);
        actionOfBranch = ReadActions(archive, "actions/branches", index.Branches, index.BranchActions);
    }

    public static Draft Read(string file, IReadOnlyDictionary<string, ArraySegment<byte>> members, Budget budget)
    {
        var archive = new UmbArchive(file, members);
        var reader = new UmbReader(file, UmbIndex.Read(members[UmbIndex.FileName], file), archive, budget);
        reader.ReadLabels(archive);
        reader.ReadMoves();
        return reader.draft;
    }

    /// <summary>An action that has only a number is internal, as in Storm's text.</summary>
    private Func<int, int> ReadActions(UmbArchive archive, string folder, long owners, long count)
    {
        if (count == 0 || archive.Strings(folder, count) is not { } nameOf)
        {
            return _ => Labels.Tau;
        }

        int[] actions = [.. Enumerable.Range(0, (int)count).Select(nameOf).Select(ActionNamed)];
        var values = archive.Find($"{folder}/values.bin", owners, sizeof(uint));
        return owner => actions[values?.IndexAt(owner, count, "actions") ?? 0];
    }

    private int ActionNamed(string name) =>
        string.IsNullOrWhiteSpace(name) || name == ActionNames.Unnamed ? Labels.Tau : draft.Action(name);

    private void ReadLabels(UmbArchive archive)
    {
        const string Initials = "state-is-initial.bin";
        var initials = Label(archive.States(Initials, draft.StateCount), StateLabels.Initial);
        if (initials != index.Initials)
        {
            throw ImportErrors.BadMember(
                file, Initials, $"marks {initials} states, but the index claims {index.Initials}");
        }

        foreach (var (id, name) in index.Propositions.Where(each => each.Name != StateLabels.Initial))
        {
            Label(archive.States($"annotations/aps/{id}/states/values.bin", draft.StateCount), name);
        }
    }

    private int Label(IEnumerable<int> states, string name)
    {
        var count = 0;
        foreach (var state in states)
        {
            draft.AddLabel(state, name);
            count++;
        }

        return count;
    }

    private void ReadMoves()
    {
        for (var state = 0; state < draft.StateCount; state++)
        {
            var (first, end) = (firstChoice(state), firstChoice(state + 1));
            if (index.IsChain && end - first > 1)
            {
                throw ImportErrors.BadMember(
                    file, "state-to-choices.bin", $"gives state {state} of a DTMC a second choice");
            }

            for (var choice = first; choice < end; choice++)
            {
                ReadChoice(state, choice);
            }
        }
    }

    private void ReadChoice(int state, int choice)
    {
        var (first, end) = (firstBranch(choice), firstBranch(choice + 1));

        // A chain has a choice for every state, so a deadlock is one without branches.
        if (first == end)
        {
            return;
        }

        var place = Place.OfChoice(file, choice);
        var action = actionOfChoice(choice) is not Labels.Tau and var own ? own : actionOfBranch(first);
        for (var branch = first; branch < end; branch++)
        {
            var probability = draft.Rows.Admit(probabilities?.Of(branch, place) ?? Rows.Certain, place);
            draft.Rows.Add(targets.IndexAt(branch, draft.StateCount, "states"), probability, place);
            var ofBranch = actionOfBranch(branch) is not Labels.Tau and var named ? named : actionOfChoice(choice);
            if (ofBranch != action)
            {
                draft.AddMixture(state, action, ofBranch, place);
            }
        }

        draft.AddMove(state, action, place);
    }
}
