using Dent.Control;
using Dent.Formats.Writing;
using Dent.Systems;
using Dent.Text;

namespace Dent.Formats.Reading;

/// <summary>Reads Storm's direct encoding of a DTMC or an MDP. Rewards are skipped.</summary>
internal sealed class DrnReader
{
    private readonly Scanner scanner;
    private readonly Draft draft;
    private bool? isChain;
    private Count? states;
    private Count? choices;
    private int state = -1;
    private (int Action, Location Place)? choice;

    private DrnReader(SourceText source, Budget budget)
    {
        scanner = new(source, "//");
        draft = new(source.Text.Length, budget);
        draft.Rows.AreDents = source.Text.StartsWith(DrnWriter.Signature, StringComparison.Ordinal);
    }

    public static Draft Read(SourceText source, Budget budget)
    {
        var reader = new DrnReader(source, budget);
        reader.ReadHeader();
        reader.ReadModel();
        return reader.draft;
    }

    private static int Depth(Location words) => words.Text.Count('(') - words.Text.Count(')');

    private static bool IsOperator(char character) => "=<>&|+-*/?:,".Contains(character);

    private void ReadHeader()
    {
        var section = "";
        while (section != "@model")
        {
            if (!scanner.NextLine())
            {
                throw scanner.Expected("'@model'");
            }

            if (scanner.Sees('@'))
            {
                section = ReadSectionName();
                scanner.Take(':');
            }

            // A section's value stands after a colon or on the lines below.
            if (!scanner.AtLineEnd)
            {
                ReadValue(section);
            }
        }

        if (isChain is null || states is null)
        {
            throw ImportErrors.MissingSection(scanner.Rest, isChain is null ? "@type" : "@nr_states");
        }

        draft.StateCount = (int)states.Value.Value;
    }

    private string ReadSectionName()
    {
        var name = scanner.Word(":");
        var isKnown = name.Text is "@type" or "@value_type" or "@parameters" or "@placeholders" or "@reward_models"
            or "@nr_states" or "@nr_choices" or "@model";
        return isKnown
            ? name.Text.ToString()
            : throw ImportErrors.Expected(name, "a section such as '@type', '@nr_states' or '@model'");
    }

    private void ReadValue(string section)
    {
        var value = scanner.Rest;
        switch (section)
        {
            case "@type" when isChain is null:
                isChain = ModelTypes.IsChain(value);
                break;
            case "@value_type" when value.Text.Contains("interval", StringComparison.OrdinalIgnoreCase):
                throw ImportErrors.Unsupported(value, "interval");
            case "@value_type" when value.Text.Contains("parametric", StringComparison.OrdinalIgnoreCase):
            case "@parameters":
                throw ImportErrors.Unsupported(value, "parametric");
            case "@value_type" or "@reward_models":
                break;
            case "@placeholders" when scanner.Sees('$'):
                var name = scanner.Word(":");
                scanner.Expect(':');
                draft.Rows.Define(name, draft.Rows.Probability(scanner.Rest));
                break;
            case "@nr_states" when states is null:
                states = scanner.StateCount();
                scanner.ExpectLineEnd();
                break;
            case "@nr_choices" when choices is null:
                choices = scanner.Whole("the number of choices");
                scanner.ExpectLineEnd();
                break;
            default:
                throw scanner.Expected("a section that starts with '@'");
        }
    }

    private void ReadModel()
    {
        while (scanner.NextLine())
        {
            if (choice is not null && char.IsAsciiDigit(scanner.Rest.Text[0]))
            {
                var target = scanner.State(draft.StateCount, ":");
                scanner.Expect(':');
                draft.Rows.Add(target, draft.Rows.Probability(scanner.Rest), scanner.Rest);
                continue;
            }

            var line = scanner.Rest;
            var keyword = scanner.Word();
            if (keyword.Text is "state")
            {
                EndChoice();
                ReadState();
            }
            else if (keyword.Text is "action" && state >= 0)
            {
                if (EndChoice() && isChain is true)
                {
                    throw ImportErrors.ChoiceInChain(line, state);
                }

                choice = (ReadAction(), line);
            }
            else
            {
                throw ImportErrors.Expected(keyword, WhatMayComeNext());
            }
        }

        EndChoice();
        states?.Check(state + 1, "states");
        choices?.Check(draft.MoveCount, "choices");
    }

    private string WhatMayComeNext()
    {
        if (state < 0)
        {
            return "'state'";
        }

        return choice is null ? "'state' or 'action'" : "'state', 'action' or a state's number";
    }

    private bool EndChoice()
    {
        if (choice is not var (action, place))
        {
            return false;
        }

        draft.AddMove(state, action, place);
        choice = null;
        return true;
    }

    private void ReadState()
    {
        var number = scanner.Whole("a state's number", "[");
        state++;
        if (number.AsState(draft.StateCount) != state)
        {
            throw ImportErrors.Expected(number.Place, $"the next state, {state}");
        }

        var areClosed = Depth(scanner.Rest) == 0;
        SkipRewards();
        while (!scanner.AtLineEnd)
        {
            draft.AddLabel(state, scanner.Quoted() ?? ReadBareLabel(areClosed));
            SkipRewards();
        }
    }

    /// <summary>
    /// Storm has written expressions as labels without quotes, so a blank within parentheses does not end a label.
    /// </summary>
    private string ReadBareLabel(bool areClosed)
    {
        var label = scanner.Word();
        var depth = Depth(label);
        while (depth > 0 && areClosed && !scanner.AtLineEnd)
        {
            var word = scanner.Word();
            depth += Depth(word);
            label = label.Through(word);
        }

        if (depth != 0 || IsOperator(label.Text[0]) || IsOperator(label.Text[^1]))
        {
            draft.SplitLabel ??= label;
        }

        return string.Concat(label.Text.ToString().Select(character => Scanner.IsBlank(character) ? ' ' : character));
    }

    private int ReadAction()
    {
        var name = scanner.Quoted() ?? (scanner.Sees('[') ? "" : scanner.Word().Text.ToString());
        SkipRewards();
        scanner.ExpectLineEnd();
        return name is "" or ActionNames.Unnamed || Scanner.IsWhole(name) ? Labels.Tau : draft.Action(name);
    }

    private void SkipRewards()
    {
        while (scanner.Take('['))
        {
            scanner.Take(ActionNames.LengthBefore(scanner.Rest.Text, ']'));
            scanner.Expect(']');
        }
    }
}
