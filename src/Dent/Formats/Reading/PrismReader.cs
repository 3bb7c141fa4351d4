using Dent.Control;
using Dent.Formats.Numbers;
using Dent.Systems;
using Dent.Text;

namespace Dent.Formats.Reading;

/// <summary>
/// Reads PRISM's explicit transitions of a chain, an MDP or an LTS, one on each line or one row on each line, in any
/// order. They may be a section of a combined export.
/// </summary>
internal sealed class PrismReader
{
    private readonly SourceText source;
    private readonly Sections sections;
    private readonly Scanner scanner;
    private readonly Draft draft;
    private readonly List<Entry> entries = [];

    private PrismReader(SourceText source, Budget budget)
    {
        this.source = source;
        sections = Sections.Of(source);
        scanner = new(sections.Transitions, "#");
        draft = new(source.Text.Length, budget);
    }

    public static Draft Read(SourceText source, Func<SourceText?> labelsBeside, Budget budget)
    {
        var reader = new PrismReader(source, budget);
        var (choices, transitions) = reader.ReadHeader();
        reader.ReadTransitions(choices, transitions);
        var labels = reader.sections.Labels ?? (labelsBeside() is { } file ? new(file, 0, file.Text.Length) : null);
        reader.draft.Rows.AreDents = choices is not null && labels is not null && reader.LooksLikeDents();
        reader.AddMoves(reader.entries.InOrderOf(entry => entry.Row));
        choices?.Check(reader.draft.MoveCount, "choices");
        reader.ReadLabels(labels);
        return reader.draft;
    }

    /// <summary>
    /// Dent cannot sign its files, as older PRISMs refuse comments. They are told by having a tick and no title.
    /// </summary>
    private bool LooksLikeDents() => sections.Type is null && draft.Actions.Any(Labels.IsTimed);

    private void ReadLabels(Location? labels)
    {
        if (labels is { } section)
        {
            LabelFile.Read(section, draft);
            return;
        }

        draft.Initial = 0;
        draft.IsStartAssumed = true;
    }

    /// <summary>
    /// An LTS has the header of an MDP. Without a title, it shows by a first line with no probability.
    /// </summary>
    private bool IsLts(Count? choices, Count transitions)
    {
        if (sections.Type is { } type)
        {
            return type.Text.Equals("LTS", StringComparison.OrdinalIgnoreCase);
        }

        var ahead = new Scanner(sections.Transitions, "#");
        if (choices?.Value != transitions.Value || !ahead.NextLine() || !ahead.NextLine())
        {
            return false;
        }

        var startsWithNumbers = Enumerable.Range(0, 3).All(_ => Scanner.IsWhole(ahead.Word().Text));
        var fourth = ahead.Word().Text;
        return startsWithNumbers && ahead.AtLineEnd && (fourth.IsEmpty || fourth[0] == '_' || char.IsLetter(fourth[0]));
    }

    private void ReadTransitions(Count? choices, Count transitions)
    {
        var isLts = IsLts(choices, transitions);
        while (scanner.NextLine())
        {
            var line = scanner.Rest;
            var from = scanner.State(draft.StateCount);
            if (scanner.AtLineEnd || line.Text.Contains(':'))
            {
                ReadRow(line, from, choices is null ? 0 : entries.Count);
                continue;
            }

            var choice = choices is null ? 0 : (int)Math.Min(scanner.Whole("a choice's number").Value, int.MaxValue);
            var target = scanner.State(draft.StateCount);
            var probability = isLts ? draft.Rows.Admit(Rows.Certain, line) : draft.Rows.Probability(scanner.Word());
            entries.Add(new(from, choice, target, probability, ReadAction(), line.Start, line.Length));
        }

        transitions.Check(entries.Count, "transitions");
    }

    private (Count? Choices, Count Transitions) ReadHeader()
    {
        // Only the title, as in "# Transitions (CTMC)", tells rates from probabilities.
        if (sections.Type is { } type)
        {
            ModelTypes.IsChain(type);
        }

        if (scanner.NextLine() && scanner.Rest.Text.ToString().ToUpperInvariant() is "DTMC" or "MDP" or "CTMC" or "MA")
        {
            ModelTypes.IsChain(scanner.Rest);
            throw ImportErrors.StormExplicit(scanner.Rest);
        }

        draft.StateCount = (int)scanner.StateCount().Value;
        var second = scanner.Whole("the number of choices or transitions");
        if (scanner.AtLineEnd)
        {
            return (null, second);
        }

        var third = scanner.Whole("the number of transitions");
        if (!scanner.AtLineEnd)
        {
            // A fourth number counts observations.
            throw ImportErrors.Unsupported(scanner.Whole("the end of the line").Place, "POMDP");
        }

        return (second, third);
    }

    private void ReadRow(Location line, int from, int choice)
    {
        var first = entries.Count;
        while (scanner.Rest.Text.Contains(':'))
        {
            var probability = draft.Rows.Probability(scanner.Word(":"));
            scanner.Expect(':');
            var target = scanner.State(draft.StateCount);
            entries.Add(new(from, choice, target, probability, Labels.Tau, line.Start, line.Length));
        }

        var action = ReadAction();
        for (var index = first; index < entries.Count; index++)
        {
            entries[index] = entries[index] with { Action = action };
        }
    }

    private int ReadAction()
    {
        var word = scanner.Rest;
        var name = scanner.Quoted() ?? scanner.Word().Text.ToString();

        // A number here is a column too many, as when an MDP has the header of a chain.
        if (name is [>= '0' and <= '9' or '.' or '#' or ';' or ',', ..])
        {
            throw ImportErrors.Expected(word, "an action's name or the end of the line");
        }

        scanner.ExpectLineEnd();
        return name.Length == 0 ? Labels.Tau : draft.Action(name);
    }

    private void AddMoves(List<Entry> ordered)
    {
        for (var index = 0; index < ordered.Count;)
        {
            var first = ordered[index];
            for (; index < ordered.Count && ordered[index].Row == first.Row; index++)
            {
                var entry = ordered[index];
                draft.Rows.Add(entry.Target, entry.Probability, PlaceOf(entry));
                if (entry.Action != first.Action)
                {
                    draft.AddMixture(first.From, first.Action, entry.Action, PlaceOf(entry));
                }
            }

            draft.AddMove(first.From, first.Action, PlaceOf(first));
        }
    }

    private Location PlaceOf(Entry entry) => new(source, entry.Start, entry.Length);

    private readonly record struct Entry(
        int From, int Choice, int Target, Chance Probability, int Action, int Start, int Length)
    {
        public long Row => ((long)From << 32) + Choice;
    }
}
