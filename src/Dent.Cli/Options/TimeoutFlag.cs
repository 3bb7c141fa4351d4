using System.CommandLine;
using System.Text.RegularExpressions;
using Dent.Cli.Hosting;
using Dent.Numerics;

namespace Dent.Cli.Options;

/// <summary><c>--timeout</c>: seconds, or a time with units such as <c>1h30m</c>, or <c>H:MM:SS</c>.</summary>
internal static partial class TimeoutFlag
{
    public const string Name = "--timeout";

    private const int MostSeconds = 1_000_000_000;

    /// <summary>Null if the flag is not given, or the command does not have it.</summary>
    public static TimeSpan? Read(ParseResult arguments)
    {
        foreach (var option in arguments.CommandResult.Command.Options)
        {
            if (option is Option<string?> { Name: Name } flag && arguments.Text(flag) is { } text)
            {
                return Parse(text);
            }
        }

        return null;
    }

    public static TimeSpan Parse(string text)
    {
        const string Expected = "a number of seconds above 0 and at most 1e9, or a time such as 30s, 5m or 1h30m";
        return Seconds(text) is { Sign: > 0 } seconds && seconds <= MostSeconds
            ? TimeSpan.FromTicks((long)(seconds * TimeSpan.TicksPerSecond).Ceiling().Numerator)
            : throw CommandErrors.BadValue(Name, text, Expected, Advice(text));
    }

    /// <summary>Null if the text is not a time.</summary>
    public static Rational? Seconds(string text) =>
        Rational.Read(text, out var seconds) == NumberSyntax.Valid ? seconds : WithUnits(text);

    private static Rational? WithUnits(string text)
    {
        var match = Parts().Match(Clock().Replace(text.Trim(), "$1h$2m$3s"));
        var (amounts, units) = (match.Groups["amount"].Captures, match.Groups["unit"].Captures);
        Rational? total = match.Success ? Rational.Zero : null;
        for (var i = 0; i < amounts.Count; i++)
        {
            var isNumber = Rational.Read(amounts[i].Value, out var amount) == NumberSyntax.Valid;
            total += isNumber ? amount * SecondsIn(units[i].Value) : null;
        }

        return total;
    }

    private static Rational? SecondsIn(string unit) => unit.ToLowerInvariant() switch
    {
        "ms" => new Rational(1, 1000),
        "s" or "sec" or "secs" or "second" or "seconds" => 1,
        "m" or "min" or "mins" or "minute" or "minutes" => 60,
        "h" or "hr" or "hrs" or "hour" or "hours" => 3600,
        "d" or "day" or "days" => 86_400,
        _ => default(Rational?),
    };

    private static string Advice(string text) => text.ToLowerInvariant() switch
    {
        "0" or "-1" or "inf" or "infinity" or "none" or "never" => $"For no limit, leave {Name} out.",
        _ when Rational.Read(text, out _) == NumberSyntax.TooLong => Flag.OnLength,
        _ when text.Contains(',') => Flag.OnCommas,
        _ when text.Split(':') is [var first, var second] && Seconds($"{first}m{second}s") is not null =>
            $"Type {Name} {first}m{second}s for minutes and seconds, "
                + $"or {Name} {first}h{second}m for hours and minutes.",
        _ => "The units are ms, s, m, h and d. A number alone is in seconds.",
    };

    [GeneratedRegex(@"^(?:(?<amount>[0-9]+(?:\.[0-9]+)?) *(?<unit>[A-Za-z]+) *)+\z")]
    private static partial Regex Parts();

    [GeneratedRegex(@"^([0-9]+):([0-5][0-9]):([0-5][0-9])\z")]
    private static partial Regex Clock();
}
