using System.Text.RegularExpressions;
using Dent.Numerics;
using Dent.Syntax;
using Dent.Text;

namespace Dent.Analysis.Sweeps;

/// <summary>
/// Translates lists and ranges as MATLAB, PRISM, Python, R and shells write them. It is asked only about text that has
/// been refused, and its answer is only ever suggested, since <c>1:2:9</c> means one thing in MATLAB and another in
/// Python.
/// </summary>
internal static class ForeignValues
{
    // Longer text is no habit, and could keep the patterns busy.
    private const int Longest = 2000;
    private const int LongestRange = 100;

    private const string Term = @"([-+]?[\w.]*\w(?:[eE][-+]\d+|/\w+)?)";

    /// <summary>The same values as <c>--over</c> takes them, or null if they cannot be made out.</summary>
    public static string? Translate(string values)
    {
        if (values.Length > Longest)
        {
            return null;
        }

        // MATLAB and Python allow .5 for 0.5.
        var text = Regex.Replace(values.Trim().Trim('"', '\'').TrimEnd(';'), @"(?<![\w.])\.(?=\d)", "0.");
        var translated = FromCall(text) ?? FromList(Unwrapped(text));
        return Parses(translated) ? translated : null;
    }

    /// <summary>The parts of <c>a=1,2,b=3</c>, each with its name. Text with one name is one part.</summary>
    public static string[] Assignments(string text) =>
        text.Length > Longest
            ? [text]
            : Regex.Split(text, @"[,;\s]+(?=[\p{L}_]\w*(?:\[\w+\])?\s*=(?!=))(?![^(]*\))");

    /// <summary>A flag with its value, in quotes if a shell would otherwise change it.</summary>
    public static string Typed(string flag, string value) =>
        value.All(letter => char.IsLetterOrDigit(letter) || "=.,-+/_".Contains(letter))
            ? $"{flag} {value}"
            : $"{flag} \"{value}\"";

    /// <summary>The flags that <c>NAME=VALUES</c> stands for, or null if they cannot be made out.</summary>
    public static string? AsOverFlags(string axes)
    {
        List<string> flags = [];
        foreach (var axis in Assignments(axes))
        {
            if (axis.Split('=', 2, StringSplitOptions.TrimEntries) is not [var name, var values]
                || !SweepAxis.Word().IsMatch(name)
                || Translate(values) is not { } translated)
            {
                return null;
            }

            flags.Add(Typed("--over", $"{name}={translated}"));
        }

        return string.Join(' ', flags);
    }

    /// <summary>A range between two numbers, with the coarsest step that their decimals suggest.</summary>
    public static string Between(Rational first, Rational last)
    {
        const int MostPlaces = 20;
        var step = Rational.One;
        for (var places = 0; places < MostPlaces && !((last - first) / step).IsInteger; places++)
        {
            step /= 10;
        }

        return Range(first, last, ((last - first) / step).IsInteger ? step : last - first);
    }

    private static bool Parses(string values)
    {
        try
        {
            var diagnostics = new DiagnosticBag();
            Parser.ParseValues(new SourceText("--over", values), 0, diagnostics);
            diagnostics.ThrowIfAnyError();
            return true;
        }
        catch (InvalidInputException)
        {
            return false;
        }
    }

    /// <summary>Parentheses round a single value, and the braces of a random choice, are the language's own.</summary>
    private static string Unwrapped(string text)
    {
        const string Braces = @"\{([^{}:]*)\}|\{([\w.]+:[\w.:]+)\}";
        var match = Regex.Match(text, $@"^(?:{Braces}|\[([^\[\]]*)\]|c?\((?=.*(?:[,:]|\.\.))([^()]*)\))\z");
        return match.Success ? match.Groups.Values.Skip(1).First(group => group.Success).Value.Trim() : text;
    }

    private static string FromList(string text)
    {
        var items = text.Split([',', ';'], StringSplitOptions.TrimEntries);

        // Only plain values are told apart by spaces alone: "n - 1" is one, and so is "1 to 5".
        var words = text.Split([' ', '\t', '\r', '\n', ',', ';'], StringSplitOptions.RemoveEmptyEntries);
        var arePlain = !items.Contains("") && words.All(IsPlain);
        return string.Join(',', (arePlain ? words : items).Select(FromItem));
    }

    private static bool IsPlain(string word) =>
        word is not ("to" or "by" or "step") && Regex.IsMatch(word, $"^{Term}(:{Term})*$");

    private static string FromItem(string item)
    {
        string[]? Parts(string pattern) =>
            item.Length <= LongestRange && Regex.Match(item, $"^{pattern}$") is { Success: true } match
                ? [.. match.Groups.Values.Skip(1).Select(group => group.Value)]
                : null;

        const string To = @"(?:\.\.=?|\s+to\s+)";
        if (Parts($@"{Term}\s*:\s*{Term}\s*:\s*{Term}") is [var start, var middle, var end])
        {
            return FromColons(start, middle, end);
        }

        if (Parts($@"{Term}{To}{Term}(?:\.\.|:|\s+(?:by|step)\s+){Term}") is [var from, var to, var step])
        {
            return Stepped(from, to, step);
        }

        return Parts($@"{Term}(?:\s*:\s*|\.\.=|\s+to\s+){Term}") is [var first, var last] ? $"{first}..{last}" : item;
    }

    /// <summary>The step is in the middle, unless only Python's order gives more than one value.</summary>
    private static string FromColons(string start, string middle, string end) =>
        (Number(start), Number(middle), Number(end)) is ({ } first, { } stop, { Sign: > 0 } step)
            && first + stop > step && first + step < stop
            ? Before(first, stop, step) ?? ""
            : Stepped(start, end, middle);

    private static string Stepped(string from, string to, string by) =>
        (Number(from), Number(to), Number(by)) is ({ } first, { } last, { } step)
            ? Through(first, last, step) ?? ""
            : $"{from}..{to} step {by}";

    private static string? FromCall(string text)
    {
        var call = Regex.Match(text, @"^(?:(?:np|numpy)\.)?(range|arange|linspace|logspace|seq)\((.*)\)\z");
        var arguments = call.Groups[2].Value.Split(',', StringSplitOptions.TrimEntries)
            .Select(argument => Number(Regex.Replace(argument, @"^(?:by|num)\s*=\s*", "")));
        return (call.Groups[1].Value, arguments.ToArray()) switch
        {
            ("range" or "arange", [{ } stop]) => Before(0, stop, 1),
            ("range" or "arange", [{ } first, { } stop]) => Before(first, stop, 1),
            ("range" or "arange", [{ } first, { } stop, { } step]) => Before(first, stop, step),
            ("seq", [{ } first, { } last]) => Through(first, last, 1),
            ("seq", [{ } first, { } last, { } step]) => Through(first, last, step),
            ("linspace", [{ } first, { } last, { IsInteger: true } count]) when count > 1 =>
                Through(first, last, (last - first) / (count - 1)),
            ("logspace", [{ IsInteger: true } first, { IsInteger: true } last, { IsInteger: true } count]) =>
                PowersOfTen(first, last, count),
            _ => null,
        };
    }

    private static string? PowersOfTen(Rational first, Rational last, Rational count)
    {
        const int MostListed = 30;
        return count > 1 && count <= MostListed && (last - first) / (count - 1) is { IsInteger: true } step
            ? string.Join(',', Enumerable.Range(0, (int)count.Numerator).Select(i => $"1e{first + (step * i)}"))
            : null;
    }

    /// <summary>Python's ranges stop short of their end.</summary>
    private static string? Before(Rational first, Rational stop, Rational step) =>
        step.IsZero ? null : Through(first, first + ((((stop - first) / step).Ceiling() - 1) * step), step);

    /// <summary>A range here has to hit its last value, and to rise.</summary>
    private static string? Through(Rational first, Rational bound, Rational step)
    {
        if (step.IsZero || ((bound - first) / step).Floor() is not { Sign: >= 0 } steps)
        {
            return null;
        }

        var last = first + (steps * step);
        return step.Sign > 0 ? Range(first, last, step) : Range(last, first, -step);
    }

    private static string Range(Rational first, Rational last, Rational step) =>
        $"{first.ToLiteral()}..{last.ToLiteral()}{(step.IsOne ? "" : $" step {step.ToLiteral()}")}";

    private static Rational? Number(string text) =>
        Rational.Read(text, out var value) == NumberSyntax.Valid ? value : null;
}
