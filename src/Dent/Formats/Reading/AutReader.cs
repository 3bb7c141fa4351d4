using Dent.Control;
using Dent.Text;

namespace Dent.Formats.Reading;

/// <summary>
/// Reads the Aldebaran format with mCRL2's distributions: <c>(0, "a", 1 1/3 2)</c>, where the last state takes the
/// remainder.
/// </summary>
internal static class AutReader
{
    private const string Punctuation = ",()";

    public static Draft Read(SourceText source, Budget budget)
    {
        var (scanner, draft) = (new Scanner(source), new Draft(source.Text.Length, budget));
        scanner.NextLine();
        if (scanner.Word(Punctuation) is { Text: not "des" } start)
        {
            throw ImportErrors.Expected(start, "the header 'des (initial, transitions, states)'");
        }

        scanner.Expect('(');

        // The initial states come before the count that they are checked against.
        var initial = scanner.Rest;
        var highest = ReadDistribution(scanner, draft.Rows);
        scanner.Expect(',');
        var transitions = scanner.Whole("the number of transitions", Punctuation);
        scanner.Expect(',');
        draft.StateCount = (int)scanner.StateCount(Punctuation).Value;
        scanner.Expect(')');
        scanner.ExpectLineEnd();
        highest.AsState(draft.StateCount);
        draft.Initial = draft.Rows.Finish(null, initial);
        while (scanner.NextLine())
        {
            ReadTransition(scanner, draft);
        }

        transitions.Check(draft.MoveCount, "transitions");
        return draft;
    }

    private static void ReadTransition(Scanner scanner, Draft draft)
    {
        scanner.Expect('(');
        var from = scanner.State(draft.StateCount, Punctuation);
        scanner.Expect(',');
        var action = draft.Action(scanner.Quoted(toLastQuote: true) ?? ReadBareLabel(scanner));
        scanner.Expect(',');
        var target = scanner.Rest;
        ReadDistribution(scanner, draft.Rows).AsState(draft.StateCount);
        scanner.Expect(')');
        scanner.ExpectLineEnd();
        draft.AddMove(from, action, target with { Length = target.Length - 1 });
    }

    /// <summary>mCRL2 drops the blanks from a label without quotes.</summary>
    private static string ReadBareLabel(Scanner scanner)
    {
        var label = scanner.Take(ActionNames.LengthBefore(scanner.Rest.Text, ','));
        if (label.Length == 0 || label.Text.Contains('"'))
        {
            throw ImportErrors.Expected(label.Length == 0 ? scanner.Word() : label, "a label");
        }

        return string.Concat(label.Text.ToString().Where(character => !Scanner.IsBlank(character)));
    }

    /// <summary>
    /// Gives the outcomes to <paramref name="rows"/>, and returns the highest state for the caller to check.
    /// </summary>
    private static Count ReadDistribution(Scanner scanner, Rows rows)
    {
        Count highest = default;
        while (true)
        {
            var state = scanner.Whole("a state's number", Punctuation);
            highest = state.Value >= highest.Value ? state : highest;
            var number = scanner.Word(Punctuation + "/");
            if (number.Length == 0)
            {
                rows.AddRemainder((int)state.Value, state.Place);
                return highest;
            }

            if (scanner.Take('/'))
            {
                number = number.Through(scanner.Word(Punctuation));
            }
            else if (scanner.Rest.Text is [',', >= '0' and <= '9', ..])
            {
                // This is a decimal comma, as in 0,5. Taking the whole number lets the error say so.
                number = number.Through(scanner.Word());
            }

            rows.Add((int)state.Value, rows.Probability(number), number);
        }
    }
}
