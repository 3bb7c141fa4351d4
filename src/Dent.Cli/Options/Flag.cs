using System.CommandLine;
using Dent.Cli.Hosting;
using Dent.Numerics;

namespace Dent.Cli.Options;

/// <summary>
/// Declares flags and reads their values. Values arrive as text, so that numbers are exact and free of the locale.
/// </summary>
internal static class Flag
{
    public const string OnCommas = "Write numbers without commas, and decimals with a point: 0.5, not 0,5.";

    public static string OnLength => $"A number may have at most {Views.Numbers.Count(Rational.MaxDigits)} digits.";

    public static Option<bool> Switch(string name, string description) =>
        new(name) { Description = description, Arity = ArgumentArity.Zero };

    public static Option<string?> Value(string name, string placeholder, string description, params string[] aliases) =>
        new(name, aliases) { HelpName = placeholder, Description = description, Arity = ArgumentArity.ExactlyOne };

    public static Option<string[]> Repeatable(string name, string placeholder, string description) =>
        new(name) { HelpName = placeholder, Description = description, Arity = ArgumentArity.OneOrMore };

    public static Option<bool> Json() => Switch("--json", "Print one JSON document in place of the text");

    public static void AddFlags(this Command command, IEnumerable<Option> flags, IEnumerable<Option> except)
    {
        foreach (var flag in flags.Except(except))
        {
            command.Add(flag);
        }
    }

    /// <summary>Says in their help that these flags go with a model, and not with other tools' files.</summary>
    public static void MarkForModels(IEnumerable<Option> flags) => Mark(flags, "For a model");

    /// <summary>Opens the help of each flag with the case in which it applies.</summary>
    public static void Mark(IEnumerable<Option> flags, string circumstance)
    {
        foreach (var flag in flags)
        {
            flag.Description = $"{circumstance}: {char.ToLowerInvariant(flag.Description![0])}{flag.Description[1..]}";
        }
    }

    public static bool Has(this ParseResult arguments, Option flag) => arguments.GetResult(flag) is { Implicit: false };

    /// <summary>Refuses the first of these flags that is given, so that none is silently ignored.</summary>
    public static void Forbid(this ParseResult arguments, string circumstance, params IEnumerable<Option> flags)
    {
        if (flags.FirstOrDefault(arguments.Has) is { } flag)
        {
            throw CommandErrors.Conflict(
                $"{flag.Name} does not go with {circumstance}",
                $"See 'dent {arguments.CommandResult.Command.Name} --help'.");
        }
    }

    /// <summary>The flag's value, or null if it is not given or the command does not have it.</summary>
    public static string? Text(this ParseResult arguments, Option<string?> flag) =>
        arguments.Has(flag) ? arguments.GetValue(flag) : null;

    /// <summary>The values of a flag that may be repeated.</summary>
    public static string[] All(this ParseResult arguments, Option<string[]> flag) =>
        arguments.Has(flag) ? arguments.GetRequiredValue(flag) : [];

    public static string? Choice(this ParseResult arguments, Option<string?> flag, params string[] choices)
    {
        var text = arguments.Text(flag);
        if (text is null || choices.Contains(text))
        {
            return text;
        }

        var expected = $"{string.Join(", ", choices[..^1])} or {choices[^1]}";
        throw CommandErrors.BadValue(flag.Name, text, expected, Dent.Text.Spelling.DidYouMean(text, choices));
    }

    public static int? Whole(this ParseResult arguments, Option<string?> flag, int least, int most = int.MaxValue)
    {
        var expected = $"a whole number from {Views.Numbers.Count(least)} to {Views.Numbers.Count(most)}";
        var number = arguments.Number(flag, expected, value => value.IsInteger && value >= least && value <= most);
        return (int?)number?.Numerator;
    }

    /// <summary>
    /// Reads a decimal or a fraction.
    /// <paramref name="expected"/> says in words what <paramref name="accepts"/> accepts.
    /// </summary>
    public static Rational? Number(
        this ParseResult arguments, Option<string?> flag, string expected, Func<Rational, bool> accepts)
    {
        if (arguments.Text(flag) is not { } text)
        {
            return null;
        }

        var syntax = Rational.Read(text, out var value);
        if (syntax == NumberSyntax.Valid && accepts(value))
        {
            return value;
        }

        var onCommas = text.Contains(',') ? OnCommas : null;
        var help = syntax == NumberSyntax.TooLong ? OnLength
            : FlagAdvice.OnNumber(flag.Name, text, accepts) ?? onCommas;
        throw CommandErrors.BadValue(flag.Name, text, expected, help);
    }
}
