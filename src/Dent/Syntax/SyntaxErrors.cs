using System.Globalization;
using System.Text;
using Dent.Numerics;
using Dent.Text;

namespace Dent.Syntax;

/// <summary>The D1xx diagnostics.</summary>
internal static class SyntaxErrors
{
    /// <summary>Users' text in a message, cut short where it would drown the rest.</summary>
    public static string Quoted(ReadOnlySpan<char> text) => $"'{Clipped(text, longest: 80)}'";

    /// <summary>The start of a long text, which never ends in half a character.</summary>
    public static string Clipped(ReadOnlySpan<char> text, int longest)
    {
        if (text.Length <= longest)
        {
            return text.ToString();
        }

        var cut = char.IsLowSurrogate(text[longest]) ? longest - 1 : longest;
        return $"{text[..cut]}...";
    }

    public static Diagnostic BadCharacter(Location at) => Error(
        "D101",
        at,
        $"the character {Describe(at.Text)} has no meaning in a model",
        at.Text is "∞" ? "Type 'inf' instead." : "Remove it, or put it in a // comment.");

    public static Diagnostic LookAlike(Location at, string replacement) =>
        Error(
            "D102",
            at,
            $"{Describe(at.Text)} is not part of the language",
            $"Type '{replacement}' instead{OtherMeaning(at.Text)}.");

    public static Diagnostic Quote(Location at) => Error(
        "D103",
        at,
        $"the quotation mark {Describe(at.Text)} has no meaning in a model",
        "Remove it: names and values are written without quotes.");

    public static Diagnostic ForeignComment(Location at) =>
        Error("D104", at, $"{Quoted(at.Text)} does not start a comment", "Start each line of a comment with '//'.");

    public static Diagnostic Semicolon(Location at) => Error(
        "D105",
        at,
        "stray ';'",
        "Remove it: a declaration ends where the next begins, and '.' puts actions in sequence.");

    public static Diagnostic DecimalComma(Location at) => Error(
        "D106",
        at,
        $"{Quoted(at.Text)} has a decimal comma",
        $"Write it with a point: {Quoted(at.Text.ToString().Replace(',', '.'))}.");

    public static Diagnostic Unexpected(Location at, string expected, string found, string? help) =>
        Error("D107", at, $"expected {expected}, but found {found}", help);

    public static Diagnostic KeywordAsName(Location at) =>
        Error("D108", at, $"{Quoted(at.Text)} is a keyword, so it cannot be a name", "Choose another name.");

    public static Diagnostic WrongOperator(Location at, string meaning, string replacement) =>
        Error("D109", at, $"{Quoted(at.Text)} does not {meaning}", $"Type '{replacement}' instead.");

    public static Diagnostic NumberTooLong(Location at) => Error(
        "D110",
        at,
        string.Create(
            CultureInfo.InvariantCulture,
            $"this number has more than {Rational.MaxDigits:N0} digits when written out"),
        "Use a shorter one.");

    public static Diagnostic NestedTooDeeply(Location at) => Error(
        "D111",
        at,
        string.Create(CultureInfo.InvariantCulture, $"this is nested more than {Parser.MaxNesting:N0} deep"),
        "Give the inner parts names of their own.");

    public static Diagnostic TooManyErrors() => new(
        Severity.Note,
        "D112",
        $"only {DiagnosticBag.Capacity} errors are shown",
        help: "Mend these and run again.");

    public static Diagnostic TooManyLongNumbers(Location at) => Error(
        "D113",
        at,
        string.Create(
            CultureInfo.InvariantCulture,
            $"the long numbers so far have more than {DigitAllowance.Digits:N0} digits in all"),
        $"Use fewer numbers of over {DigitAllowance.LongFrom} digits. "
            + "Each counts whenever it is written, named or computed.");

    public static Diagnostic NotAModel(SourceText source) => Error(
        "D114",
        new(source, 0, 0),
        "this is another tool's transition system, not a Dent model",
        "Measure it with 'dent distance', or convert it with 'dent export'.");

    public static Diagnostic TooManyRepetitions(Location at) => Error(
        "D115",
        at,
        string.Create(
            CultureInfo.InvariantCulture,
            $"written out, the sums and counts so far have more than {DiagnosticBag.MostRepeatedParts:N0} parts"),
        "Use smaller ranges, or move an inner sum into a function.");

    public static Diagnostic TypedConstant(Location type, string help) =>
        Error("D116", type, "a constant is declared without a type, which follows from its value", help);

    public static Diagnostic ConstantWithoutValue(Location name) => Error(
        "D117",
        name,
        $"the constant {Quoted(name.Text)} needs a value",
        $"Type 'const {name.Text} = VALUE', with no type and with the value that it usually has. "
            + $"Then --set {name.Text}=VALUE gives it another, and 'dent sweep --over' several.");

    public static Diagnostic Choice(Location at) => Error(
        "D118",
        at,
        $"there is no choice between processes with {Quoted(at.Text)}",
        "To run both, type 'P || Q'. To choose by a value, type 'if x then P else Q', where x can be read from a "
            + "sensor that is random or shows an input. To try an action and else go on as Q in the next slot, "
            + "type '[ c?x . P ] Q'.");

    private static string OtherMeaning(ReadOnlySpan<char> symbol) => symbol switch
    {
        "|" => ", or 'or' between conditions",
        "&" or "&&" => ", or '||' between processes",
        ":=" => ". To set an actuator, a process sends to it, as in valve!open",
        _ => "",
    };

    private static Diagnostic Error(string code, Location at, string message, string? help) =>
        new(Severity.Error, code, message, at, help);

    // A character that cannot be seen, or that would act on the terminal, is given by its number alone.
    private static string Describe(ReadOnlySpan<char> text)
    {
        Rune.DecodeFromUtf16(text, out var rune, out _);
        var number = $"U+{rune.Value:X4}";
        var visible = Rune.IsLetter(rune) || Rune.IsNumber(rune) || Rune.IsSymbol(rune) || Rune.IsPunctuation(rune);
        return !visible ? number : rune.IsAscii ? Quoted(text) : $"{Quoted(text)} ({number})";
    }
}
