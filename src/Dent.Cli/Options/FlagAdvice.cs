using System.Text.RegularExpressions;
using Dent.Analysis.Sweeps;
using Dent.Numerics;

namespace Dent.Cli.Options;

/// <summary>
/// Says what to type in place of a flag's value that has been refused, where it is written as another tool would take
/// it. A suggestion that ends a help has no full stop, so that it can be copied.
/// </summary>
internal static class FlagAdvice
{
    /// <summary>For <c>--set</c>, <c>--price</c> and <c>--over</c>. Null if the text cannot be made out.</summary>
    public static string? OnAssignments(string flag, string text)
    {
        // "n 3", "n:3" and "n in 1..3" have something else in place of the = sign.
        var assigned = Regex.Replace(text.Trim(), @"^([\p{L}_]\w*)(?:\s*:=?\s*|\s+in\s+|\s+(?=[^=\s]))", "$1=");
        var parts = ForeignValues.Assignments(assigned)
            .Select(part => part.Split('=', 2, StringSplitOptions.TrimEntries)).ToList();
        if (!parts.TrueForAll(part => part is [{ Length: > 0 }, { Length: > 0 }]))
        {
            return null;
        }

        // A shell turns n={1,2} into n=1 n=2.
        var valuesByName = parts.GroupBy(part => part[0], part => part[1]);
        List<string> merged = [.. valuesByName.Select(values => $"{values.Key}={string.Join(',', values)}")];
        if (flag == "--over")
        {
            return ForeignValues.AsOverFlags(string.Join(' ', merged)) is { } flags ? $"Type {flags}" : null;
        }

        if (merged.Exists(HasSeveralValues))
        {
            return flag == "--set" ? OnSeveralValues(merged) : null;
        }

        return $"Type {string.Join(' ', merged.Select(each => ForeignValues.Typed(flag, each)))}";
    }

    /// <summary>For a <c>--set</c> whose value is no expression. Null if the parser has the better message.</summary>
    public static string? OnSetting(string setting)
    {
        if (setting.Split('=', 2) is [var name, var value] && Percent(value) is { } share)
        {
            return $"Type --set {name}={share.ToLiteral()}";
        }

        var mayBeDecimalComma = Regex.IsMatch(setting, @"^[^=]*=\s*-?\d+,\d+\s*\z");
        var isHabit = ForeignValues.Assignments(setting).Length > 1 || HasSeveralValues(setting);
        return isHabit && !mayBeDecimalComma ? OnAssignments("--set", setting) : null;
    }

    /// <summary>For a flag that takes one number. It suggests only what the flag <paramref name="accepts"/>.</summary>
    public static string? OnNumber(string flag, string text, Func<Rational, bool> accepts)
    {
        if (flag is "--horizon" && text.ToLowerInvariant() is "inf" or "infinity" or "all" or "none")
        {
            return $"To judge all time, leave {flag} out.";
        }

        if (flag is "--horizon" or "--slots" && Ends(text) is (1, { } last) && accepts(last))
        {
            return $"It says how many slots, from slot 1 on. Type {flag} {last}";
        }

        return (Percent(text) ?? Grouped(text) ?? Scaled(text) ?? Power(text)) is { } meant && accepts(meant)
            ? $"Type {flag} {meant.ToLiteral()}"
            : null;
    }

    /// <summary>For <c>--slots M..N</c>.</summary>
    public static string? OnSlots(string flag, string text)
    {
        if (Whole(text) is > 0 and var slot)
        {
            return $"Type {flag} {slot}..{slot} for that slot alone, {flag} 1..{slot} for all up to it, "
                + $"or {flag} {slot}..inf for all from it on.";
        }

        return Ends(text) switch
        {
            ( > 0 and var first, null) => $"Type {flag} {first}..inf",
            ( > 0 and var first, { } last) when last >= first =>
                $"For slots {first} to {last}, type {flag} {first}..{last}",
            _ => null,
        };
    }

    /// <summary>The ends of a range of slots, however it is written. The last is null if it has no end.</summary>
    private static (int First, int? Last)? Ends(string text)
    {
        var inner = text.StartsWith("range(", StringComparison.Ordinal) ? ForeignValues.Translate(text) ?? "" : text;
        var ends = Regex.Match(
            inner.Trim().Trim('[', ']', '{', '}', '(', ')'),
            @"^([0-9]{0,9})\s*(?:\.{2,3}=?|[-–:,;\s]|to)\s*(?:([0-9]{1,9})|inf|infinity|end|∞|)\z",
            RegexOptions.IgnoreCase).Groups;
        return ends[0].Success && !inner.StartsWith('-') ? (Whole(ends[1].Value) ?? 1, Whole(ends[2].Value)) : null;
    }

    private static bool HasSeveralValues(string setting) =>
        setting.Split('=', 2) is [_, var values]
        && !Regex.IsMatch(values, @"\d\s+[-+]\d")
        && ForeignValues.Translate(values) is { } listed
        && (listed.Contains("..", StringComparison.Ordinal) || (listed.Contains(',') && !listed.Contains('(')));

    private static string? OnSeveralValues(List<string> settings)
    {
        var flags = settings.ConvertAll(
            each => HasSeveralValues(each) ? ForeignValues.AsOverFlags(each) : ForeignValues.Typed("--set", each));
        return flags.Contains(null)
            ? null
            : $"A constant has one value. To try several, use 'dent sweep' with {string.Join(' ', flags)}";
    }

    private static int? Whole(string text) =>
        text.Length is > 0 and < 10 && text.All(char.IsAsciiDigit) ? (int)Rational.Parse(text).Numerator : null;

    private static Rational? Number(string text) =>
        Rational.Read(text, out var value) == NumberSyntax.Valid ? value : null;

    private static Rational? Percent(string text) => text.EndsWith('%') ? Number(text[..^1].Trim()) / 100 : null;

    private static Rational? Grouped(string text) =>
        Regex.IsMatch(text, @"^[1-9][0-9]{0,2}([_,' ][0-9]{3})+\z")
            ? Number(string.Concat(text.Where(char.IsAsciiDigit)))
            : null;

    private static Rational? Scaled(string text) => text switch
    {
        [.. var count, 'k' or 'K'] => Number(count) * 1000,
        [.. var count, 'm' or 'M'] => Number(count) * 1_000_000,
        _ => null,
    };

    private static Rational? Power(string text) =>
        Regex.Match(text, @"^([1-9][0-9]?)(?:\^|\*\*)\(?(-?)([0-9]{1,2})\)?\z") is { Success: true, Groups: var parts }
            ? Number(parts[1].Value)?.Pow(Whole(parts[3].Value).GetValueOrDefault() * (parts[2].Length > 0 ? -1 : 1))
            : null;
}
