using System.Globalization;
using Dent.Control;
using Dent.Formats.Reading;
using Dent.Numerics;
using Dent.Text;

namespace Dent.Formats;

/// <summary>The diagnostics of other tools' files, one method for each.</summary>
internal static class ImportErrors
{
    private const int LongestQuote = 40;
    private const int MostListed = 12;
    private const string SupportedKinds = "Dent reads LTSs, and DTMCs and MDPs whose probabilities are plain numbers.";

    public static InvalidInputException UnknownFormat(SourceText source) => Refusal(
        "D401",
        new Location(source, 0, 0),
        "this is not an .aut, .drn, .tra, .pexp or .umb file",
        "For PRISM, name the .tra file. For two systems of a Dent model, give --left and --right.");

    public static InvalidInputException StormExplicit(Location place) => Refusal(
        "D401",
        place,
        "this .tra file is in Storm's explicit format, not PRISM's",
        "Have Storm export the model as .drn.");

    public static InvalidInputException Expected(Location found, string what) =>
        Refusal("D402", found, $"expected {what}, found {Describe(found)}");

    public static InvalidInputException MissingSection(Location place, string section) =>
        Refusal("D402", place, $"expected '{section}' and its value before '@model'");

    public static InvalidInputException Unsupported(Location place, string kind) =>
        Refusal("D403", place, $"{kind} models are not supported", SupportedKinds);

    public static InvalidInputException Unsupported(string file, string kind) =>
        Refusal("D403", null, $"'{file}' cannot be read: {kind} models are not supported", SupportedKinds);

    public static InvalidInputException WrongCount(Location place, string things, long found) => Refusal(
        "D404",
        place,
        $"the header claims {Clip(place.Text)} {things}, but the file has {found}",
        "If the file is whole, correct the header.");

    public static InvalidInputException TooManyStates(Location place, int allowed) => Refusal(
        "D405",
        place,
        $"the header claims {Clip(place.Text)} states, more than a file of this size can mention",
        string.Create(
            CultureInfo.InvariantCulture,
            $"Correct the header. Above {allowed:N0} states, a file needs at least one character for each."));

    public static InvalidInputException NoSuchState(Location place, int stateCount) => Refusal(
        "D406",
        place,
        $"there is no state {Clip(place.Text)}",
        $"The header's count is {stateCount}, so states run from 0 to {stateCount - 1}.");

    public static InvalidInputException NotProbability(Location found) =>
        Refusal("D407", found, $"expected a probability, found {Describe(found)}", HowToWriteProbability(found.Text));

    public static InvalidInputException Negative(Place place, string number) =>
        Refusal("D407", place, $"the probability {Clip(number)} is negative");

    public static InvalidInputException TooLong(Place place) => Refusal(
        "D408",
        place,
        string.Create(
            CultureInfo.InvariantCulture,
            $"this number, or the sum of its row, has more than {Rational.MaxDigits:N0} digits"));

    public static InvalidInputException WrongSum(Place place, int? state, Rational sum)
    {
        var row = state is null ? "the initial distribution" : $"a move of state {state}";
        return Refusal(
            "D409",
            place,
            $"the probabilities of {row} sum to {Clip(sum.ToLiteral())}, not 1",
            "That is more than rounding to six digits explains. "
                + "If these are the rates of a CTMC, Dent cannot read it.");
    }

    public static InvalidInputException MixedActions(Place place, int state, string action, string other) => Refusal(
        "D410",
        place,
        $"one distribution of state {state} has the two actions '{Clip(action)}' and '{Clip(other)}'",
        "A move has one label. Hide the actions with --tau, use --by-labels, or export the model as an MDP.");

    public static InvalidInputException ChoiceInChain(Location place, int state) => Refusal(
        "D411", place, $"state {state} of a DTMC has a second choice", "If the choice is meant, write '@type: MDP'.");

    public static InvalidInputException UnknownLabel(Location place) =>
        Refusal("D412", place, $"the first line declares no label {Clip(place.Text)}");

    public static Diagnostic UnknownAction(string flag, string name, IReadOnlyList<string> actions) => new(
        Severity.Error,
        "D413",
        $"{flag} names '{name}', but there is no such action",
        help: Spelling.DidYouMean(name, actions) ?? ListActions(actions));

    public static Diagnostic HiddenTime(string name) =>
        new(Severity.Error, "D414", $"'{name}' cannot be both internal and time");

    public static InvalidInputException ActionsByLabels() => Refusal(
        "D414", null, "--tau and --tick name actions, which --by-labels ignores", "Leave out one or the other.");

    public static InvalidInputException NoStateLabels(SourceText source) => Refusal(
        "D414",
        null,
        $"--by-labels needs labels on states, which the .aut format of '{source.Name}' does not have",
        "Leave it out to compare by actions.");

    public static InvalidInputException NoSingleInitial(string name, int count, string help) => Refusal(
        "D415", null, $"'{name}' has {(count == 0 ? "no initial state" : $"{count} initial states")}", help);

    public static Diagnostic Repaired(Place first, Rational sum, long count)
    {
        var total = Clip(sum.ToLiteral());
        var message = count == 1
            ? $"the row at {first} sums to {total} by rounding, and was scaled to 1"
            : $"{count} rows miss 1 by rounding, and were scaled to 1; the first, at {first}, sums to {total}";
        return new(Severity.Note, "D416", message);
    }

    public static Diagnostic NothingVisible(string file, bool hasStateLabels, bool mayBeStorms)
    {
        var storm = mayBeStorms ? "Storm drops the names of actions unless it is given --buildchoicelab. " : "";
        var advice = hasStateLabels
            ? "The file's states have labels. Compare by those with --by-labels."
            : "Name the actions that can be seen, or label the states and use --by-labels.";
        var message = $"'{file}' has no visible action, so every distance between its states is 0";
        return new(Severity.Warning, "D417", message, help: storm + advice);
    }

    public static Diagnostic NothingLabelled(string file) => new(
        Severity.Warning,
        "D417",
        $"'{file}' has no labels on its states besides init and deadlock, so every distance between them is 0",
        help: "Leave out --by-labels to compare by actions. "
            + "PRISM's labels come from a .lab file with the name of the .tra.");

    public static Diagnostic OrdinaryTick(string time) =>
        new(Severity.Note, "D418", $"time is '{time}', so 'tick' is read as an ordinary action");

    public static InvalidInputException TooManyLongNumbers(Place place) => Refusal(
        "D419",
        place,
        "the long numbers so far have too many digits for a file of this size",
        $"Use fewer numbers that have over {DigitAllowance.LongFrom} digits when written out.");

    public static Diagnostic Recovered(Place first, Rational written, Rational meant, long count)
    {
        var example = $"{Clip(written.ToLiteral())} in the row at {first} was read as {Clip(meant.ToString())}";
        var message = count == 1 ? $"the rounded double {example}" : $"{count} numbers are rounded doubles; {example}";
        return new(Severity.Note, "D420", message);
    }

    public static Diagnostic MayBeRounding(Place first, string distance) => new(
        Severity.Warning,
        "D421",
        $"rounding may be the whole of {distance}: the row at {first} has decimals that look rounded",
        help: "They count as written, and round a cycle any error can add up to 1. "
            + "Export fractions, with PRISM's -exact or Storm's --exact.");

    public static Diagnostic AssumedStart(string file, int reached, int count) => new(
        Severity.Warning,
        "D422",
        $"no .lab was found for '{file}', so it starts in state 0, which reaches only {reached} of its {count} states",
        help: "Export the .lab beside the .tra, or both in one .pexp. 'dent distance' also takes --states I J.");

    public static Diagnostic Unexplored(string file, int count) => new(
        Severity.Warning,
        "D423",
        $"Storm cut '{file}' off: {(count == 1 ? "1 state is" : $"{count} states are")} labelled unexplored",
        help: "Such a state is read as one that does nothing more. Export the model again without --state-limit.");

    public static Diagnostic SplitLabel(Location piece) => new(
        Severity.Warning,
        "D424",
        $"'{Clip(piece.Text)}' looks like part of a label with blanks in it, but each word is read as a label",
        piece,
        "Put each label in quotes.");

    public static InvalidInputException Damaged(string file, string problem) =>
        Refusal("D425", null, $"'{file}' cannot be unpacked: {problem}", "Copy or export it again.");

    /// <summary>
    /// Decompressors throw all sorts of exceptions at bad data, so this names those that mean something else.
    /// </summary>
    public static bool IsOfDamage(Exception fault) => fault is not (InvalidInputException or OutOfBudgetException
        or OperationCanceledException or OutOfMemoryException
        or FileNotFoundException or FileLoadException or BadImageFormatException);

    public static InvalidInputException NoSingleMember(string file, int count) => Refusal(
        "D426",
        null,
        $"the archive '{file}' holds {(count == 0 ? "no file of a system" : $"{count} files of systems")}",
        "Pack one .aut, .drn, .tra, .pexp or .umb file, or unpack it and name the one you mean.");

    public static InvalidInputException BadMember(string file, string member, string problem) =>
        Refusal("D427", null, $"{member} in '{file}' {problem}");

    public static string Clip(ReadOnlySpan<char> text) =>
        text.Length <= LongestQuote ? text.ToString() : $"{text[..LongestQuote]}…";

    private static string HowToWriteProbability(ReadOnlySpan<char> found)
    {
        if (found.Contains('−'))
        {
            return "Type - in place of the minus sign '−' (U+2212).";
        }

        return found.Contains(',')
            ? "Write decimals with a point, not a comma: 0.5, not 0,5."
            : "Write a decimal such as 0.25 or a fraction such as 1/4. Parametric models are not supported.";
    }

    private static string ListActions(IReadOnlyList<string> actions)
    {
        var listed = string.Join(", ", actions.Take(MostListed));
        return actions.Count > MostListed ? $"The actions are {listed} and more." : $"The actions are {listed}.";
    }

    private static string Describe(Location found)
    {
        if (found.Length > 0)
        {
            return $"'{Clip(found.Text)}'";
        }

        return found.Source.Text.AsSpan(found.Start).TrimStart(" \t") switch
        {
            var rest when rest.IsWhiteSpace() => "the end of the file",
            [var next, ..] when !char.IsWhiteSpace(next) => $"'{next}'",
            _ => "the end of the line",
        };
    }

    private static InvalidInputException Refusal(string code, Place? place, string message, string? help = null)
    {
        var placed = place is { Location: null } ? $"at {place}, {message}" : message;
        return new(new Diagnostic(Severity.Error, code, placed, place?.Location, help));
    }
}
